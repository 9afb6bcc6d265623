import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isBlank } from '../../src/data/cells/sheet.ts';
import { applyChange } from '../../src/data/mapping.ts';
import { readFully } from '../../src/data/pipeline.ts';
import { isQuestion } from '../../src/data/readFindings.ts';
import { tableFromRows } from '../../src/data/table.ts';
import { layOut, layouts } from './anyLayout.ts';
import { CLEAN, file, lines } from './support.ts';

const runs = (numRuns) => ({
  seed: Number(process.env.PMP_SEED ?? 9),
  numRuns: Number(process.env.PMP_RUNS ?? numRuns),
  endOnFailure: true,
});
/** As the user would, who knows which it is. */
const answerTo = ({ fixes }) => ({
  exclude: { regions: fixes[0].change.exclude.regions?.filter((name) => name === 'Farland') },
});
const rounded = (table) =>
  lines(table).map((line) => line.replace(/\d+\.\d+/g, (value) => String(Number(Number(value).toPrecision(8)))));
const talliesOf = ({ tallies }) => Object.fromEntries(tallies.map(({ role, cells }) => [role, cells]));

test('in any layout, a table is read as itself or ends with a question, and every cell is accounted for', async () => {
  const outcomes = { read: 0, asked: 0 };
  const sound = fc.asyncProperty(layouts, async (style) => {
    const { files, rows, text } = layOut(style);
    let reading = await readFully(files, {});
    const total = reading.findings.find(({ code }) => code === 'likely-total');
    if (total) reading = await readFully(files, answerTo(total));
    const context = `${text}\n${JSON.stringify(reading.findings, null, 1)}`;
    if (!reading.table) {
      expect(reading.findings.filter(({ severity }) => severity === 'error').every(isQuestion), context).toBe(true);
      return void outcomes.asked++;
    }
    expect(rounded(reading.table), context).toEqual(rounded(tableFromRows(rows)));
    const tallies = talliesOf(reading.reports[0]);
    expect([tallies.figure, tallies.unread], context).toEqual([2 * rows.length, undefined]);
    expect(Object.values(tallies).reduce((a, b) => a + b)).toBe(
      reading.sheets[0].rows.flat().filter((cell) => !isBlank(cell)).length,
    );
    outcomes.read++;
  });
  await fc.assert(sound, runs(250));
  // Asking about everything would pass too.
  expect(outcomes.read).toBeGreaterThan(9 * outcomes.asked);
});

test('each cell of a file has its role', async () => {
  const text = `Survey
    Kreis-Id,Kreis,wheat,oats,Total,remark
    2020
    071,Aberg,5,2,7,late
    072,Bedorf,4,3,7,

    Source: own data`;
  const { ledgers } = await readFully([file('areas.csv', text)], { exclude: { regions: ['Bedorf'] } });
  expect([0, 1, 2, 3, 4, 6].map((r) => ledgers[0].rolesInRow(r))).toEqual([
    ['title'],
    ['label', 'region', 'crop', 'crop', 'total', 'column'],
    ['year'],
    ['label', 'region', 'figure', 'figure', 'total', 'column'],
    ['mapping', 'mapping', 'mapping', 'mapping', 'mapping', null],
    ['note'],
  ]);
});

test.each([
  [
    'prices of other years',
    [file('a.csv', CLEAN), file('p.csv', 'crop,year,premium\nwheat,2001,5\nwheat,1990,4')],
    {},
    'unmatched',
    3,
  ],
  ['a filter', [file('a.csv', CLEAN)], { filters: [{ column: 'year', keep: ['2001'] }] }, 'mapping', 28],
  [
    'an excluded pair',
    [file('a.csv', CLEAN)],
    { exclude: { pairs: [{ region: 'North', crop: 'barley' }] } },
    'mapping',
    14,
  ],
  ['a duplicate', [file('a.csv', `${CLEAN}South,2001,wheat,10,3,100,50`)], { duplicates: 'first' }, 'duplicate', 7],
  [
    'production beside a yield',
    [file('a.csv', 'crop,area,yield,production,price,cost\nrye,2,5,10,100,300')],
    {},
    'rival',
    1,
  ],
])('%s: the cells are left out for that reason, and that is said', async (_, files, mapping, reason, cells) => {
  const { reports, findings } = await readFully(files, mapping);
  expect(talliesOf(reports.at(-1))[reason]).toBe(cells);
  expect(findings.find(({ code }) => code === 'left-out').message).toContain(`${cells} cell`);
});

const FLAWS = [
  (rows) => [...rows, rows[1]],
  (rows) => [
    ...rows,
    rows[2]
      .replace(/,[\d.]+,/, ',')
      .replace(/^(\w+),/, '$1,2001,')
      .replace(/,(\d+)$/, ',77'),
  ],
  (rows) => rows.with(2, rows[2].replace(/,20,/, ',-1,')),
  (rows) => rows.with(3, rows[3].replace(/,100,/, ',withheld,')),
  (rows) => rows.with(4, rows[4].replace(/,40,/, ',,')),
  (rows) => rows.with(4, rows[4].replace('barley', 'Bárley')),
  (rows) => rows.with(5, rows[5].replace('2002', '2002.5')),
  (rows) => rows.with(6, rows[6].replace(/,400$/, ',-999')),
  (rows) => [...rows, 'Total,2001,wheat,1230.5,8,100,500'],
  (rows) => [...rows, 'France,2001,wheat,1230.5,8,100,500', 'France,2001,barley,60,6,90,400'],
  (rows) => [...rows, 'North,2001,hay,12,,,100'],
  (rows) => rows.with(0, rows[0].replace('area', 'area (acres)').replace('cost', 'cost (EUR/ha)')),
  (rows) => rows.with(0, rows[0].replace('yield', 'yield (dt/ha)').replace('price', 'price (EUR/t)')),
  (rows) => rows.map((row, r) => `${row},${r === 0 ? 'seed cost' : 10 * r}`),
  (rows) => rows.map((row, r) => `${row},${r === 0 ? 'variable costs' : 300 + r}`),
];

test('applying a fix that is offered removes its finding, and does to the area what the fix says', async () => {
  let applied = 0;
  const mends = fc.asyncProperty(fc.subarray(FLAWS, { minLength: 1, maxLength: 3 }), async (flaws) => {
    const files = [file('t.csv', flaws.reduce((rows, flaw) => flaw(rows), CLEAN.trim().split('\n')).join('\n'))];
    const before = await readFully(files, {});
    const land = ({ table }) => table.area.reduce((sum, area) => sum + (area || 0), 0);
    for (const { code, message, fixes = [] } of before.findings) {
      for (const { change, effect } of fixes) {
        const after = await readFully(files, applyChange({}, change));
        expect(after.findings.filter((one) => one.code === code).map((one) => one.message)).not.toContain(message);
        expect(effect).toMatch(/area/);
        applied++;
        if (!before.table) continue;
        const [old, next] = [land(before), land(after)];
        if (!effect.startsWith('keeps an area'))
          expect(effect).toMatch(next === old ? /^keeps all/ : next < old ? /^drops/ : /^adds/);
      }
    }
  });
  await fc.assert(mends, runs(80));
  expect(applied).toBeGreaterThan(100);
});
