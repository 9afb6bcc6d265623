import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { applyChange } from '../../src/data/mapping.ts';
import { tableFromRows } from '../../src/data/table.ts';
import { mappingSchema } from '../../src/project/mappingSchema.ts';
import { CLEAN, CLEAN_LINES, cellsOf, file, lines, read, workbook } from './support.ts';

const SEED = 2000;
const runs = (numRuns) => ({ seed: SEED, numRuns });
const MEASURES = ['area', 'revenue', 'cost'];
const NAMES = [
  '01',
  '1',
  'Île-de-France',
  'a, b',
  'x;y',
  'say "hi"',
  '=1+1',
  '<b>',
  '__proto__',
  'constructor',
  'NA',
  "l'Orne",
  'Zone 3',
  'C1110',
];
const names = fc.uniqueArray(fc.constantFrom(...NAMES), { minLength: 1, maxLength: 4 });
const amount = fc
  .tuple(fc.integer({ min: 1, max: 9_999_999 }), fc.integer({ min: 0, max: 5 }))
  .map(([digits, places]) => Number(`${digits}e-${places}`));

const tables = fc.tuple(names, names, fc.infiniteStream(amount)).map(([regions, crops, amounts]) =>
  regions.flatMap((region) =>
    [2004, 2005].flatMap((year) =>
      crops.map((crop) => ({
        region,
        year,
        crop,
        ...Object.fromEntries(MEASURES.map((name) => [name, amounts.next().value])),
      })),
    ),
  ),
);

const LAYOUTS = {
  long: (rows) => [
    ['region', 'year', 'crop', ...MEASURES],
    ...rows.map((row) => [row.region, String(row.year), row.crop, ...MEASURES.map((name) => row[name])]),
  ],
  melted: (rows) => [
    ['Crop', 'Variable', 'Year', 'Region', 'Value'],
    ...MEASURES.flatMap((name) => rows.map((row) => [row.crop, name, String(row.year), row.region, row[name]])),
  ],
  wide: (rows) => {
    const [first, second] = [2004, 2005].map((year) => rows.filter((row) => row.year === year));
    return [
      ['region', 'crop', 'variable', '2004/05', '2005/06'],
      ...first.flatMap((row, r) => MEASURES.map((name) => [row.region, row.crop, name, row[name], second[r][name]])),
    ];
  },
};

const styles = fc.record({
  layout: fc.constantFrom(...Object.keys(LAYOUTS)),
  format: fc.constantFrom('utf8', 'utf8', 'latin1', 'utf16le', 'xlsx', 'ods', 'xls'),
  separator: fc.constantFrom(',', ';', '\t', '|'),
  marks: fc.constantFrom(['.', ''], ['.', ','], [',', ''], [',', '.'], [',', '\u00a0']),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  framed: fc.boolean(),
});

function written(rows, { layout, format, separator, marks: [decimal, thousands], lineEnd, framed }) {
  const cells = framed
    ? [['Farm survey'], [], ...LAYOUTS[layout](rows), [], ['Source: own data']]
    : LAYOUTS[layout](rows);
  if (/^(xls|ods)/.test(format)) return workbook(`t.${format}`, [['Data', cells]]);
  const figure = (value) =>
    String(value)
      .split('.')
      .map((part, p) => (p ? part : part.replace(/\B(?=(\d{3})+$)/g, thousands)))
      .join(decimal);
  const quote = (text) => (text.includes(separator) || text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text);
  const text = cells
    .map((row) => row.map((cell) => quote(typeof cell === 'number' ? figure(cell) : cell)).join(separator))
    .join(lineEnd);
  return file('t.csv', new Uint8Array(Buffer.from(format === 'utf16le' ? `\ufeff${text}` : text, format)));
}

test('a table comes back as it was written, at most after the question of its decimal mark', async () => {
  const roundTrip = fc.asyncProperty(tables, styles, async (rows, style) => {
    const input = written(rows, style);
    let { table, findings } = await read(input);
    if (findings[0]?.code === 'ambiguous-number')
      ({ table, findings } = await read(input, { decimal: style.marks[0] }));
    expect(table && lines(table), JSON.stringify(findings)).toEqual(lines(tableFromRows(rows)));
  });
  await fc.assert(roundTrip, runs(200));
});

/** Whatever the bytes, there is a sound table or an error, and each fix that is offered is a valid mapping. */
async function readSoundly(input) {
  const reading = await read(input);
  const { table, findings } = reading;
  expect(table === null).toBe(findings.some(({ severity }) => severity === 'error'));
  for (const { message, fixes = [] } of findings) {
    expect(message).not.toMatch(/undefined|\[object/);
    for (const { change } of fixes) {
      const after = await read(input, mappingSchema.parse(applyChange({}, change)));
      expect(after.findings.filter(({ code }) => code === 'bad-mapping')).toEqual([]);
    }
  }
  if (table) {
    expect(new Set(lines(table, [])).size).toBe(table.length);
    expect(table.area.some((area) => area < 0)).toBe(false);
    for (const name of MEASURES) expect(table[name].some((value) => Math.abs(value) === Infinity)).toBe(false);
  }
  return reading;
}

test('grids of likely and unlikely cells never crash the reader', async () => {
  const header = fc.constantFrom(
    'region',
    'crop',
    'crop',
    'year',
    'area',
    'area',
    'yield',
    'price',
    'revenue',
    'cost',
    'cost',
    'group',
    'variable',
    'value',
    'unit',
    'production',
    'use:w',
    '2001',
    '2002',
    'area 2001',
    'x',
    '',
  );
  const cell = fc.constantFrom(
    '',
    '1',
    '0',
    '2.5',
    '1,234',
    '-3',
    '1e308',
    '2001',
    ':',
    '-',
    'a',
    'A',
    'b',
    'area',
    'cost',
    'Total',
    't/ha',
    'fallow',
    '5 kg',
  );
  const grid = fc.integer({ min: 1, max: 7 }).chain((width) => {
    const row = (of) => fc.array(of, { minLength: width, maxLength: width });
    return fc.tuple(
      row(header),
      fc.array(fc.oneof({ arbitrary: row(cell), weight: 9 }, fc.array(fc.oneof(cell, header))), { maxLength: 5 }),
    );
  });
  const partner = file('p.csv', 'region,crop,area,revenue,cost\na,a,1,2,1\nb,b,1,2,1');
  const sound = fc.asyncProperty(grid, fc.boolean(), async ([top, rows], joined) => {
    const own = file('prices.csv', [top, ...rows].map((row) => row.join(';')).join('\n'));
    await readSoundly(joined ? [own, partner] : own);
  });
  await fc.assert(sound, runs(600));
});

test('a stray or lost separator, quotation mark or line end never changes a figure in silence', async () => {
  const marks = [...CLEAN.matchAll(/[,\n]/g)].map(({ index }) => CLEAN.slice(0, index) + CLEAN.slice(index + 1));
  const strays = [...CLEAN].flatMap((_, at) =>
    [',', '"', '\n'].map((mark) => CLEAN.slice(0, at) + mark + CLEAN.slice(at)),
  );
  const silent = [];
  for (const text of [...marks, ...strays]) {
    const { table, findings } = await read(file('t.csv', new TextEncoder().encode(text)));
    const figures = (all) =>
      all
        .map((line) => line.split(': ')[1])
        .sort()
        .join();
    if (
      table &&
      figures(lines(table)) !== figures(CLEAN_LINES) &&
      findings.every(({ severity }) => severity === 'note')
    )
      silent.push(text);
  }
  expect(silent).toEqual([]);
});

test('damaged bytes never crash or hang the reader', async () => {
  vi.spyOn(console, 'error').mockImplementation(() => {}); // The spreadsheet library logs each unknown record.
  const originals = [
    file('t.csv', CLEAN),
    ...['xlsx', 'xls', 'ods'].map((type) => workbook(`t.${type}`, [['S', cellsOf(CLEAN)]])),
  ];
  const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 6 });
  const sound = fc.asyncProperty(
    fc.constantFrom(...originals),
    damage,
    fc.option(fc.nat(), { freq: 2 }),
    async ({ name, bytes }, changes, cut) => {
      const damaged = bytes.slice(0, cut === null ? undefined : cut % bytes.length);
      for (const [at, byte] of changes) damaged[at % damaged.length] = byte;
      const { table } = await readSoundly(file(name, damaged));
      // An archive has checksums, so damage to it must not reach the figures.
      if (table && /xlsx|ods/.test(name)) expect(lines(table)).toEqual(CLEAN_LINES);
    },
  );
  await fc.assert(sound, runs(200));
});
