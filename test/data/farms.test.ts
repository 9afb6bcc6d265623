import { expect, test } from 'vitest';
import { CLEAN, file, findingOf, lines, read } from './support.ts';

const FARMS = [1, 2, 3, 4, 5, 6].map((farm) => ({
  farm: `f${farm}`,
  weight: 10 * farm,
  type: farm % 2 ? 'arable' : 'mixed',
}));
const csv = (header, row) =>
  [
    header,
    ...FARMS.flatMap((farm, f) =>
      ['wheat', 'oats'].map((crop, i) => `${row(farm)},${crop},${7 + 13 * f * f + 29 * i},${900 + f},500`),
    ),
  ].join('\n');
const SAMPLE = csv('farm,SYS02,type,crop,area,revenue,cost', ({ farm, weight, type }) => `${farm},${weight},${type}`);
const FACTS = {
  weights: Float64Array.from([10, 20, 30, 40, 50, 60]),
  zonings: [{ name: 'type', zones: ['arable', 'mixed'], zoneOf: Int32Array.from([0, 1, 0, 1, 0, 1]) }],
  regionsAreFarms: true,
};

test('weights and zones are offered, and not taken up unasked', async () => {
  const { table, fixed } = await findingOf('farm-columns', SAMPLE);
  expect([table.weights, table.zonings]).toEqual([undefined, undefined]);
  const { table: weighted, findings } = await read(SAMPLE, fixed('sample of farms'));
  expect(weighted).toMatchObject(FACTS);
  expect(lines(weighted)).toEqual(lines(table));
  expect(findings.map(({ code }) => code)).toEqual(['read-as']);
});

test('they can stand in a table of the farms', async () => {
  const input = [
    file(
      'crops.csv',
      csv('farm,crop,area,revenue,cost', ({ farm }) => farm),
    ),
    file('farms.csv', ['farm,weight,type', ...FARMS.map((farm) => Object.values(farm).join())].join('\n')),
  ];
  expect((await read(input, (await findingOf('missing-column', input)).fixed('sample of farms'))).table).toMatchObject(
    FACTS,
  );
});

test('beside a column of farms, the region becomes their zone', async () => {
  const input = csv('region,farm id,crop,area,revenue,cost', ({ farm, type }) => `${type},${farm}`);
  const { table } = await read(input, (await findingOf('duplicate-key', input)).fixed('are farms'));
  expect([table.regions.length, table.zonings[0].zones]).toEqual([6, ['arable', 'mixed']]);
});

test.each([
  ['f2,20,mixed,oats', 'f2,25,mixed,oats', 'is 25 here, but 20 before'],
  ['f2,20,', 'f2,0,', 'must be above 0'],
  [/f2,20,/g, 'f2,,', 'no weight for "f2"'],
])('a weight that is not one positive figure is refused: %s', async (from, to, words) => {
  expect((await findingOf('bad-weight', SAMPLE.replace(from, to), { columns: { weight: 'SYS02' } })).message).toContain(
    words,
  );
});

test('a farm without a zone, or with two, is said', async () => {
  const mapping = { columns: { 'zone:type': 'type' } };
  expect((await findingOf('no-zone', SAMPLE.replaceAll('20,mixed', '20,'), mapping)).table.zonings[0].zones).toContain(
    '(none)',
  );
  await findingOf('two-zones', SAMPLE.replace('20,mixed', '20,dairy'), mapping);
});

test('a text of several pieces is split as one of a single piece', async () => {
  const rows = Array.from(
    { length: 30_000 },
    (_, k) => `"farm ${k >> 1}, ""north""",${k % 2 ? 'oats' : 'wheat'},${k + 1},${900 + (k % 97)},500`,
  );
  const { table } = await read(`farm,crop,area,revenue,cost\n${rows.join('\n')}`);
  expect([table.regions.length, table.regions.at(-1)]).toEqual([15_000, 'farm 14999, "north"']);
  expect(table.area.every((area, k) => area === k + 1)).toBe(true);
});

test('units are named by the headers, or by the mapping', async () => {
  const input = 'crop,area (1000 ha),yield (dt/ha),price (€/t),cost (EUR/ha),use:water (m3/ha)\nwheat,5,80,200,700,900';
  expect((await read(input)).table.units).toEqual({
    area: '1000 ha',
    mass: 't',
    money: 'EUR',
    resources: { water: 'm3' },
  });
  expect((await read(CLEAN, { unitNames: { area: 'acres' } })).table.units).toEqual({ area: 'acres' });
  expect((await read(input.replace('1000 ha', 'acres'))).table.units.area).toBeUndefined();
});

test('a use per hectare beside acres is reported, has no unit until then, and converts in one click', async () => {
  const input = 'crop,area (acres),revenue (USD/acre),cost (USD/acre),use:water (m3/ha)\nwheat,5,800,300,1000';
  const { table, findings } = await read(input);
  expect(table.units.resources).toBeUndefined();
  const { message, fixes } = findings.find(({ code }) => code === 'units-differ');
  expect(message).toMatch(/2\.47 times/);
  const converted = await read(input, fixes[0].change);
  expect(converted.table.use[0].values[0]).toBeCloseTo(404.686, 3);
  expect(converted.table.units.resources).toEqual({ water: 'm3' });
  expect(converted.findings.map(({ code }) => code)).not.toContain('units-differ');
});
