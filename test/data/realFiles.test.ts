import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { applyChange } from '../../src/data/mapping.ts';
import { unpricedIn } from '../../src/data/moneyYears.ts';
import { readFully } from '../../src/data/pipeline.ts';
import { createAnalysis } from '../../src/model/analysis.ts';
import { DEFAULT_SETTINGS } from '../../src/model/settings.ts';
import { loadLpSolver } from '../../src/numerics/lp.ts';
import { hasShared, sharedPath, sharedTable } from '../support/shared.ts';
import { file, findingOf, lines, linesOf, read } from './support.ts';

const shared = (path) => file(basename(path), new Uint8Array(readFileSync(sharedPath(`data/${path}`))));
const downloaded = (name) => shared(`as-downloaded/${name}`);
const analysisOf = async (table) => createAnalysis(table, await loadLpSolver());
const asOpenAg = async (name) =>
  read(downloaded(name), (await findingOf('missing-column', downloaded(name))).fixed('OpenAg'));

describe.skipIf(!hasShared)('real tables', () => {
  test.each([
    'paper-table-1',
    'five-crops',
    'france-2017',
    'us-states',
    'us-states-with-gaps',
    'california',
    'synthetic-22x18',
  ])('%s.csv is read as it is, without a finding', async (name) =>
    expect(await read(shared(`${name}.csv`))).toEqual({ table: sharedTable(`${name}.csv`), findings: [] }),
  );

  test.each([
    ['barley-trimmed-in-excel.csv', 'Yields and prices (or revenues), and costs are missing'],
    ['ers-corn-costs.xlsx', 'Areas are missing'],
    ['eurostat-crop-prices.tsv', 'Areas, yields (or revenues) and costs are missing'],
    ['eurostat-soya-production.xlsx', 'Areas, prices (or revenues) and costs are missing'],
    ['quickstats-rye-price.csv', 'Areas, yields (or revenues) and costs are missing'],
    ['quickstats-rye-value.csv', 'Areas and costs are missing'],
    ['faostat-export.csv', 'has no area, yield, price, revenue or cost. Its column "Element" holds "Stock Variation"'],
    ['openag-california.csv', 'an OpenAg input file'],
    ['openag-washington.csv', 'an OpenAg input file'],
  ])('%s says what it lacks', async (name, words) => {
    const errors = (await read(downloaded(name))).findings.filter(({ severity }) => severity === 'error');
    expect(errors[0].message).toContain(words);
  });

  // The second table gives what the download lacks, with areas of 1 so that its own figures show.
  test.each([
    [
      'barley-trimmed-in-excel.csv',
      'crop,revenue,cost\nbarley,2,1',
      {},
      'area',
      ['ARIZONA 1991 Barley: 22000', 'ARIZONA 1990 Barley: 17000', 'MONTANA 1990 Barley: 1600000'],
    ],
    [
      'ers-corn-costs.xlsx',
      'region,year,crop,area\nHeartland,1996,Corn,1',
      {},
      'cost',
      ['Heartland 1996 Corn: 161.91'],
    ],
    [
      'eurostat-crop-prices.tsv',
      'region,year,crop,area,yield,cost\nAT,2019,01110000,1,1,1\nHU,2015,08500000,1,1,1',
      { filters: [{ column: 'currency', keep: ['EUR'] }] },
      'price',
      ['AT 2019 01110000: 13.52', 'HU 2015 08500000: NaN'],
    ],
    [
      'eurostat-soya-production.xlsx',
      'region,year,crop,area (ha),price,cost\nFrance,2001,Soya,1,1,1\nGermany,2001,Soya,1,1,1',
      {},
      'yield',
      ['France 2001 Soya: 309700', 'Germany 2001 Soya: NaN'],
    ],
    [
      'quickstats-rye-price.csv',
      'region,year,crop,area,yield,cost\nOklahoma,2023,rye,1,1,1',
      {},
      'price',
      ['Oklahoma 2023 rye: 7.5'],
    ],
    [
      'quickstats-rye-value.csv',
      'region,year,crop,area,cost\nMinnesota,2023,rye,1,1',
      {},
      'revenue',
      ['Minnesota 2023 rye: 5663000'],
    ],
    [
      'faostat-export.csv',
      'region,year,crop,area,revenue\nEuropean Union (27),2010,Cake of soya beans,1,2\nEuropean Union (27),2011,Cake of soya beans,1,2',
      { columns: { cost: 'Stock Variation' } },
      'cost',
      ['European Union (27) 2010 Cake of soya beans: -70000', 'European Union (27) 2011 Cake of soya beans: NaN'],
    ],
  ])('%s gives its figures', async (name, rest, mapping, measure, expected) => {
    expect(await linesOf([downloaded(name), file('rest.csv', rest)], mapping, [measure])).toEqual(
      expect.arrayContaining(expected),
    );
  });

  // The figures were looked up in the files.
  test.each([
    [
      'statcan-production.csv',
      null,
      [7, 7, 6],
      'production',
      { 'Quebec 2023 Barley': 78564, 'Manitoba 2021 Canola (rapeseed)': 2800089, 'Quebec 2021 Wheat, durum': NaN },
    ],
    [
      'sidra-planted-area.csv',
      'sums of others',
      [167, 4, 11],
      'area',
      { 'Touros (RN) 2011 Abacaxi': 3000, 'Açu (RN) 2020 Melão': 100, 'Acari (RN) 2010 Abacaxi': 0 },
    ],
    [
      'genesis-yields.csv',
      null,
      [44, 10, 27],
      'yield',
      { 'Böblingen, Landkreis 2025 Winterweizen': 78.2, 'Sigmaringen, Landkreis 1999 Silomais': 406.2 },
    ],
    [
      'icrisat-districts.csv',
      'means unknown',
      [15, 29, 52],
      'area',
      { '24 Parganas 1966 RICE': 603.36, '24 Parganas 1970 WHEAT': 9.09, '24 Parganas 1966 ONION': NaN },
    ],
  ])('%s is read as it is, with at most one answer', async (name, answer, sizes, measure, spots) => {
    const fixes = (await read(downloaded(name))).findings.flatMap((finding) => finding.fixes ?? []);
    const { traced, reports } = await readFully(
      [downloaded(name)],
      answer ? fixes.find(({ label }) => label.includes(answer)).change : {},
    );
    const table = { ...traced.table, production: traced.totals.get('production') };
    expect([table.regions.length, table.crops.length, table.years.length]).toEqual(sizes);
    expect(lines(table, [measure])).toEqual(
      expect.arrayContaining(Object.entries(spots).map((spot) => spot.join(': '))),
    );
    expect(reports[0].tallies.map(({ role }) => role)).not.toContain('unread');
  });

  test.each(['brazil-states', 'california-counties', 'canada-provinces'])(
    '%s.csv has no total among its parts',
    async (name) => {
      expect((await read(shared(`${name}.csv`))).findings.map(({ code }) => code)).not.toContain('likely-total');
    },
  );

  test('OpenAg California calibrates through a mapping, to its published duals', async () => {
    const { table, findings } = await asOpenAg('openag-california.csv');
    const { table: tidy } = await read(shared('california-inputs.csv'));
    const inputs = ({ use, elasticity }) =>
      [elasticity, ...use.flatMap(({ values, price }) => [values, price])].flatMap((column) => [...column]);
    expect(inputs(table)).toEqual(inputs(tidy).map((value) => expect.closeTo(value, 5)));
    expect(findings).toMatchObject([{ severity: 'note', code: 'unused-columns' }]);
    const analysis = await analysisOf(table);
    const { base, step1 } = analysis.baseline(DEFAULT_SETTINGS);
    const published = Papa.parse(readFileSync(sharedPath('data/california-published-duals.csv'), 'utf8'), {
      header: true,
      skipEmptyLines: true,
    }).data;
    expect(published).toHaveLength(table.length);
    const gaps = published.flatMap(({ region, crop, landRent, lambda }) => {
      const r = base.regions.indexOf(region);
      return [step1.landRent[r] - landRent, step1.lambda[r * base.crops.length + base.crops.indexOf(crop)] - lambda];
    });
    expect(Math.max(...gaps.map(Math.abs))).toBeLessThan(1e-5);
    expect(analysis.calibration(DEFAULT_SETTINGS, 'me').calibrationError).toBeLessThan(1e-6);
  });

  test('OpenAg Washington calibrates through a mapping', async () => {
    const { table } = await asOpenAg('openag-washington.csv');
    expect(table.cost[0]).toBeCloseTo(414.6541255 + 1654.345388 + 1262.826468, 9);
    const settings = { ...DEFAULT_SETTINGS, base: { from: 2016, to: 2018 } };
    expect((await analysisOf(table)).calibration(settings, 'me').calibrationError).toBeLessThan(1e-6);
  });

  test('France without costs says so, and with a cost table runs ex post for the crops that have prices', async () => {
    const france = shared('france-1989-2015-no-costs.csv');
    expect((await findingOf('missing-measure', france)).message).toMatch(/^Costs are missing/);

    const costs =
      'crop,cost\nbarley,400\nsoft_wheat,450\ngrain_maize,600\nrapeseed,400\nsunflower,300\nsoya,300\npotatoes,2000\nsugar_beet,900';
    const input = [france, file('costs.csv', costs)];
    const settings = { ...DEFAULT_SETTINGS, base: { from: 1989, to: 1991 }, target: { from: 1993, to: 1995 } };
    const { fixes } = unpricedIn((await read(input)).table, [settings.base, settings.target]);
    const { table } = await read(input, applyChange({}, fixes[0].change));
    const { crops, nationalError } = (await analysisOf(table)).expost(settings, 'me');
    expect(crops.toSorted()).toEqual([
      'barley',
      'grain_maize',
      'potatoes',
      'rapeseed',
      'soft_wheat',
      'soya',
      'sugar_beet',
      'sunflower',
    ]);
    expect(nationalError).toBeGreaterThan(0);
  });
});
