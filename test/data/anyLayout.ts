// One random table, and the many ways in which an office might lay it out.
import fc from 'fast-check';
import { file, workbook } from './support.ts';

const REGIONS = ['Aberg', 'Bedorf', 'Cehau', 'Dornau', 'Eltal'];
const CROPS = { known: ['wheat', 'barley', 'oats', 'rye'], unknown: ['fonio', 'teff', 'quinoa', 'ulluco'] };
const HEADERS = {
  en: {
    region: 'Region',
    crop: 'Crop',
    year: 'Year',
    measure: 'Variable',
    area: 'Area',
    yield: 'Yield',
    value: 'Value',
  },
  de: {
    region: 'Kreis',
    crop: 'Fruchtart',
    year: 'Jahr',
    measure: 'Merkmal',
    area: 'Anbaufläche',
    yield: 'Ertrag',
    value: 'Wert',
  },
  pt: {
    region: 'Município',
    crop: 'Cultura',
    year: 'Ano',
    measure: 'Variável',
    area: 'Área plantada',
    yield: 'Produtividade',
    value: 'Valor',
  },
};
/** Kilograms in each. */
const MASSES = {
  t: 1000,
  dt: 100,
  kg: 1,
  Mg: 1000,
  'metric tons': 1000,
  'short tons': 907.18474,
  cwt: 45.359237,
  '50 kg': 50,
  '480 lb bales': 217.7243376,
};
const DIMENSIONS = ['region', 'crop', 'year', 'measure'];

export const layouts = fc.record({
  regions: fc.integer({ min: 3, max: 5 }),
  crops: fc.integer({ min: 3, max: 4 }),
  words: fc.constantFrom('known', 'known', 'unknown'),
  figures: fc
    .infiniteStream(fc.integer({ min: 1111, max: 98765 }), { noHistory: true })
    .map((stream) => [...stream.take(80)]),
  order: fc.shuffledSubarray(DIMENSIONS, { minLength: 4 }),
  places: fc.tuple(...DIMENSIONS.map(() => fc.constantFrom('down', 'down', 'across', 'across', 'section'))),
  language: fc.constantFrom('en', 'de', 'pt'),
  merged: fc.boolean(),
  corners: fc.boolean(),
  blankFirst: fc.boolean(),
  codes: fc.constantFrom(null, 'Kreis-Id', 'FIPS', 'Dist Code'),
  total: fc.constantFrom(null, null, 'Total', 'Farland'),
  marks: fc.constantFrom(null, ' 12 13', '*', ' 1)'),
  framed: fc.boolean(),
  yieldUnit: fc.constantFrom(...Object.keys(MASSES)),
  priceUnit: fc.constantFrom(...Object.keys(MASSES)),
  format: fc.constantFrom(',', ';', '\t', 'xlsx'),
});

const product = (lists) =>
  lists.reduce((rows, list) => rows.flatMap((row) => list.map((item) => [...row, item])), [[]]);

/** The files, and the rows that they hold. */
export function layOut(style) {
  const names = HEADERS[style.language];
  const values = {
    region: REGIONS.slice(0, style.regions),
    crop: CROPS[style.words].slice(0, style.crops),
    year: [2019, 2020],
    measure: ['area', 'yield'],
  };
  const rows = product([values.region, values.crop, values.year]).map(([region, crop, year], k) => ({
    region,
    crop,
    year,
    // Far apart, so that no region or crop is the sum of others by chance.
    area: style.figures[2 * k] + 7919 * k,
    yield: 3 + (style.figures[2 * k + 1] % 400) / 100,
    revenue: 0,
    cost: 500,
  }));
  for (const row of rows) row.revenue = row.yield * 200;
  const figureOf = ({ region, crop, year, measure }) => {
    const own = rows.filter(
      (row) => row.crop === crop && row.year === year && (row.region === region || region === style.total),
    );
    return measure === 'area'
      ? own.reduce((sum, row) => sum + row.area, 0)
      : Number(((own[0].yield * 1000) / MASSES[style.yieldUnit]).toPrecision(13));
  };

  const placed = (place) => style.order.filter((key) => style.places[DIMENSIONS.indexOf(key)] === place);
  const [down, across, sections] = [placed('down'), placed('across'), placed('section')];
  if (down.length === 0) down.push(sections.pop() ?? across.pop());
  const keys = { ...values, region: style.total ? [style.total, ...values.region] : values.region };
  const combinations = (dimensions) =>
    product(dimensions.map((key) => keys[key])).map((own) =>
      Object.fromEntries(dimensions.map((key, k) => [key, own[k]])),
    );
  const label = (key, value) => {
    if (key === 'measure') return `${names[value]} (${value === 'area' ? 'ha' : `${style.yieldUnit}/ha`})`;
    return key === 'crop' && value === values.crop[1] ? `${value}${style.marks ?? ''}` : String(value);
  };
  const hasCodes = style.codes && down.includes('region');
  const start = [
    ...(hasCodes ? [style.codes] : []),
    ...down.map((key, k) => (style.blankFirst && k === 0 && !hasCodes ? '' : names[key])),
  ];
  const columns = combinations(across);
  const header = across.map((key, depth) => [
    ...(depth === across.length - 1
      ? start
      : start.map((_, c) => (style.corners && c === start.length - 1 ? names[key] : ''))),
    ...columns.map((column, c) => {
      const repeats = c > 0 && across.slice(0, depth + 1).every((upper) => column[upper] === columns[c - 1][upper]);
      return style.merged && repeats ? '' : label(key, column[key]);
    }),
  ]);
  const body = combinations(sections).flatMap((section, s, all) => [
    ...sections
      .filter((_, depth) => s === 0 || sections.slice(0, depth + 1).some((key) => section[key] !== all[s - 1][key]))
      .map((key) => [label(key, section[key])]),
    ...combinations(down).map((row) => [
      ...(hasCodes ? [`0${7110 + keys.region.indexOf(row.region)}`] : []),
      ...down.map((key) => label(key, row[key])),
      ...columns.map((column) => figureOf({ ...section, ...row, ...column })),
    ]),
  ]);
  const table = [...(across.length > 0 ? header : [[...start, names.value]]), ...body];
  const cells = style.framed
    ? [['Farm survey'], [], ...table, [], ['Footnotes:'], ['12', 'Revised in May.'], ['13', 'Without seed crops.']]
    : table;

  const mark = style.format === ';' ? ',' : '.';
  const text = (row) =>
    row
      .map((cell) =>
        typeof cell === 'number' ? cell.toFixed(Number.isInteger(cell) ? 0 : 12).replace('.', mark) : cell,
      )
      .join(style.format);
  const price = (200 * MASSES[style.priceUnit]) / 1000;
  return {
    rows,
    text: cells.map(text).join('\n'),
    files: [
      style.format === 'xlsx'
        ? workbook('survey.xlsx', [['Sheet1', cells.map((row) => row.map((cell) => cell || null))]])
        : file('survey.csv', cells.map(text).join('\n')),
      file(
        'money.csv',
        `crop,price (EUR/${style.priceUnit}),cost\n${values.crop.map((crop) => `${crop},${price.toFixed(10)},500`).join('\n')}`,
      ),
    ],
  };
}
