import { expect, expectAccessible, goTo, open, openTable, settled, tableText, test } from './support/index.ts';

// Forty synthetic farms that each use 145 of water. Those in Texas stand for 10 each, and those in Iowa for 30.
const FARMS = `region,crop,area,revenue,cost,use:water,weight,state\n${Array.from({ length: 40 }, (_, r) =>
  [`wheat,50,${800 + 5 * r},300,2`, 'barley,40,500,200,1', 'grass,10,200,100,0.5']
    .map((crop) => `farm ${r + 1},${crop},${r % 2 === 0 ? '10,Texas' : '30,Iowa'}\n`)
    .join(''),
).join('')}`;

test('a farm sample shares water within its zones, and shows who loses', async ({ page }) => {
  await open(page, 'data');
  await openTable(page, 'farms.csv', FARMS);
  await page.getByRole('button', { name: /It is a sample of farms/ }).click();
  await expect(page.locator('main')).toContainText('They stand for800');

  await goTo(page, 'Scenarios');
  await page.getByRole('button', { name: /^Drought with water trading/ }).click();
  const rule = page.locator('.rule-sentence').first();
  await rule.click();
  await page.getByLabel('Shared', { exact: true }).selectOption({ label: 'Within each state' });
  await expect(rule).toContainText('for the farms of each state together');

  await page.getByText('Table', { exact: true }).click();
  await page.getByLabel('Result', { exact: true }).selectOption({ label: 'Use of water' });
  await page.getByLabel('By', { exact: true }).selectOption({ label: 'Zone or farm' });
  await page.getByLabel('For each').selectOption({ label: 'state' });
  await page.getByLabel('As', { exact: true }).selectOption({ label: 'Level' });
  await settled(page);
  await expect
    .poll(async () => (await tableText(page, /use of water by state/)).slice(1).map((row) => row.slice(0, 3)))
    .toEqual([
      ['Iowa', '87,000', '60,900'],
      ['Texas', '29,000', '20,300'],
      ['Total', '116,000', '81,200'],
    ]);

  await page.getByText('Map', { exact: true }).click();
  await expect(page.locator('main')).toContainText('2 of your 2 zones');
  await page.getByRole('button', { name: 'Use these outlines' }).click();
  await expect(page.locator('main')).toContainText('2 of 2 zones matched');

  const threshold = page.getByLabel('A large loss is over');
  await page.mouse.wheel(0, 900);
  const largeLosses = async () => (await tableText(page, /who gains and who loses/))[1].at(-1);
  for (const [percent, share] of [
    ['0', '100.0'],
    ['99', '0.0'],
  ]) {
    await threshold.fill(percent);
    await threshold.press('Enter');
    await expect.poll(largeLosses).toBe(share);
  }
  await expectAccessible(page);

  await goTo(page, 'Elasticities');
  await page.getByLabel('Farm', { exact: true }).selectOption({ label: 'state: Iowa' });
  await expect(page.getByRole('heading', { name: 'Own-price elasticities: state: Iowa' })).toBeVisible();
});
