import Papa from 'papaparse';
import { runWindow } from '../../src/model/studies/backtest/run.ts';
import { summarise } from '../../src/model/studies/backtest/summary.ts';
import { planWindows } from '../../src/model/studies/backtest/windows.ts';
import { analysisOf, generatedPanel, settingsOf } from '../panel/generated.ts';
import { expect, expectAccessible, goTo, open, openTable, settled, tableText, test } from './support/index.ts';

test('back-tests give the engine’s figures, and show a window that fails', async ({ page }) => {
  const rows = generatedPanel({ years: 10 }).map((row) =>
    row.year <= 2003 && row.crop === 'rape' ? { ...row, cost: undefined } : row,
  );
  await open(page, 'backtests');
  await openTable(page, 'panel.csv', Papa.unparse(rows));
  await goTo(page, 'Back-tests');
  await page.getByRole('button', { name: 'Run the back-tests' }).click();
  await expect(page.getByRole('heading', { name: /^Over 4 windows.*Not judged/ })).toBeVisible({ timeout: 60_000 });

  const analysis = analysisOf(rows);
  const settings = settingsOf(null, null, { methods: ['me-panel'] });
  const [panel] = summarise(
    planWindows(analysis.table.years).windows.map((window) => runWindow(analysis, settings, window)),
  );
  const shown = (await tableText(page, 'Mean errors')).find(([name]) => name.includes('ME panel (3 of 4 windows)'));
  expect(shown.slice(1, 6)).toEqual([
    '1',
    panel.nationalError.toFixed(2),
    panel.regionalError.toFixed(2),
    panel.nationalRatio.toFixed(3),
    panel.regionalRatio.toFixed(3),
  ]);
  expect((await tableText(page, /National error by window/))[1].slice(0, 3)).toEqual([
    '2001-2003',
    '2005-2007',
    'failed',
  ]);
  await expect(page.getByText(/No result for ME-PMP, .* in 2001-2003/)).toBeVisible();

  await page.getByText('Windows and methods').click();
  await expectAccessible(page);
  await page.getByLabel('First year', { exact: true }).selectOption({ label: '2003' });
  await expect(page.getByText('made with earlier settings')).toBeVisible();
  await page.getByRole('button', { name: 'Run the back-tests' }).click();
  await expect(page.getByRole('heading', { name: /^Over 2 windows/ })).toBeVisible({ timeout: 60_000 });
  await settled(page);
});

test('a long run shows progress and can be cancelled', async ({ page }) => {
  await open(page, 'backtests');
  await openTable(page, 'long.csv', Papa.unparse(generatedPanel({ regions: 100, years: 40, noise: 2 })));
  await goTo(page, 'Back-tests');
  await page.getByRole('button', { name: 'Run the back-tests' }).click();
  await expect(page.getByRole('progressbar', { name: /Back-testing/ })).toBeVisible();
  await page.getByRole('main').getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByText('The calculation did not finish.')).toBeVisible();
  await expect(page.getByRole('button', { name: 'Run the back-tests' })).toBeEnabled();
});
