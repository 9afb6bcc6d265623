import { downloaded } from './downloads.ts';
import { dropFile, expect, goTo, open, openTable, settled, tableText, test } from './support/index.ts';

const button = (page, name) => page.getByRole('button', { name });
const svgText = async (page, title) =>
  String((await downloaded(page, `SVG of ${title}`)).bytes).replace(/(<[^>]*>|\s)+/g, ' ');

test('the ex-post policy is edited in sight of the errors that it changes', async ({ page }) => {
  await page.setViewportSize({ width: 1366, height: 800 });
  await open(page);
  const [, before] = await tableText(page, 'Ex-post errors');
  await button(page, 'Edit the policy').click();
  const rate = page.getByRole('textbox', { name: /^Rule 1/ });
  await rate.fill('25');
  await rate.press('Enter');
  await expect.poll(async () => Number((await tableText(page, 'Ex-post errors'))[1][1])).toBeGreaterThan(+before[1]);
  await expect(rate).toBeInViewport();
  await expect(page.getByRole('table', { name: 'Ex-post errors' })).toBeInViewport();
});

test('no digit of the simulated areas is cut off beside the chart', async ({ page }) => {
  await open(page);
  const table = page.getByRole('group', { name: 'Simulated and observed areas' });
  for (const width of [1024, 1280, 1366]) {
    await page.setViewportSize({ width, height: 800 });
    await expect.poll(() => table.evaluate((each) => each.scrollWidth - each.clientWidth)).toBe(0);
  }
});

test('an exported chart keeps its caveats, and a scenario’s long bars can be shown in full', async ({ page }) => {
  await open(page);
  expect(await svgText(page, 'Each crop')).toContain('lie on the edge');
  await goTo(page, 'Scenarios');
  expect(await svgText(page, 'Dearer wheat')).toContain('A broken bar is cut off');
  await page.getByLabel('Show long bars in full').check();
  const whole = await svgText(page, 'Dearer wheat');
  expect(whole).not.toContain('A broken bar');
  expect(whole).toContain('−80');
});

test('a negative land rent has its change as a difference, not as a percentage', async ({ page }) => {
  await open(page, 'scenarios');
  const cells = page.getByRole('row', { name: /^Land rent/ }).getByRole('cell');
  const base = Number(await cells.first().innerText());
  expect(base).toBeLessThan(0);
  for (const method of [1, 2]) {
    const [level, change] = (await cells.nth(method).innerText()).split('\n').map(Number);
    expect(Math.abs(change - (level - base))).toBeLessThan(0.15);
  }
});

test('results say when dropped files are not in them, and missing money leads to its cure', async ({ page }) => {
  await open(page);
  await dropFile(page, 'areas.csv', 'crop,area,revenue\nwheat,2,800\noats,1,600');
  await expect(page.getByRole('alert')).toContainText('Costs are missing');
  await goTo(page, 'Elasticities');
  const notice = page.getByText('Your new files are not loaded yet');
  await expect(notice).toBeVisible();

  await openTable(page, 'gaps.csv', 'crop,area,revenue,cost\nwheat,2,800,300\noats,1,600,300\nhay,1,,100');
  await goTo(page, 'Elasticities');
  await expect(notice).toBeHidden();
  await button(page, 'Mend it under Data').click();
  await button(page, /Leave these out/).click();
  await button(page, 'See the results').click();
  await expect(page.getByRole('table').first()).toContainText('oats');
});

test('on a phone every screen fits, and methods keep their whole names', async ({ page }) => {
  await open(page);
  await page.getByRole('complementary').getByText('Methods', { exact: true }).click();
  await page.getByRole('checkbox', { name: 'Given elasticities, myopic' }).check();
  await page.setViewportSize({ width: 375, height: 740 });
  await settled(page);
  const name = page.getByRole('rowheader', { name: 'Given elasticities, myopic' });
  expect(await name.evaluate((cell) => cell.scrollWidth - cell.clientWidth)).toBe(0);
  for (const section of ['Data', 'Scenarios', 'Uncertainty', 'Back-tests']) {
    await goTo(page, section);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  }
});
