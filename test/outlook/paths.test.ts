import { expect, test } from 'vitest';
import { readSideTable } from '../../src/data/sideTable.ts';
import { pathsFromTable } from '../../src/model/studies/outlook/pathTable.ts';
import { pathRules } from '../../src/model/studies/outlook/paths.ts';
import { expectClose, failureOf } from '../engine/support.ts';

const NAMES = { regions: ['North'], crops: ['Wheat', 'Maïs'], groups: ['cereals'], resources: [] };
const read = async (text) =>
  pathsFromTable(await readSideTable({ name: 'paths.csv', bytes: Buffer.from(text) }), NAMES);
const figures = (unit, years) =>
  [2021, 2022, 2023, 2024, 2025].map((year) => {
    const [rule] = pathRules([{ what: 'price', unit, years }], 2020, year);
    return rule?.factor ?? rule?.value ?? NaN;
  });

test('a path runs straight between its years, and stays level after them', () => {
  expectClose(figures('factor', { 2022: 1.2, 2024: 0.8 }), [1.1, 1.2, 1, 0.8, 0.8]);
  expectClose(figures('index', { 2019: 7, 2020: 200, 2022: 240 }), [1.1, 1.2, 1.2, 1.2, 1.2]);
  expectClose(figures('value', { 2022: 100, 2024: 200 }), [NaN, 100, 150, 200, 200]);
});

test.each([
  ['index', { 2022: 240 }, 'needs a figure above 0 for 2020'],
  ['factor', { 2022: 110 }, 'a factor of 110 in 2022'],
  ['factor', { 2020: 5, 2022: 6 }, 'make it an index'],
  ['value', { 2015: 1 }, 'no figure for a year after 2020'],
])('a path of the unit %s with %j is refused', (unit, years, words) =>
  expect(failureOf(() => figures(unit, years)).message).toContain(words),
);

test.each([
  'what,crop,2020,2021,2022\nprice,wheat,200,,240.5\n',
  'what;crop;source;2020/21;2022/23\nPrice;Wheat;an outlook;200;240,5\n',
  'year,crop,price\n2020,Wheat,200\n2022,Wheat,240.5\n',
  'crop,what,year,value\nWheat,price,2022,240.5\nWheat,price,2020,200\n',
])('reads %j', async (text) =>
  expect(await read(text)).toEqual([
    { what: 'price', crops: ['Wheat'], unit: 'index', years: { 2020: 200, 2022: 240.5 } },
  ]),
);

test('reads groups, regions, units and several subjects', async () => {
  expect(await read('year,crop,region,unit,premium,land\n2022,cereals,,value,50,\n2022,,North,factor,,0.9\n')).toEqual([
    { what: 'premium', groups: ['cereals'], unit: 'value', years: { 2022: 50 } },
    { what: 'land', regions: ['North'], unit: 'factor', years: { 2022: 0.9 } },
  ]);
});

test.each([
  ['year,crop,price\n2022,Weat,1\n', /row 2.*no crop "Weat".*Wheat/],
  ['year,crop,price\n2022,Wheat,1\n2022,Wheat,2\n', /row 3.*already has a figure for 2022/],
  ['year,crop,price,stocks\n2022,Wheat,1,5\n', /"stocks".*not clear what/],
  ['crop,2021,2022\nWheat,1,2\n', /not clear what/],
])('refuses %j', (text, words) => expect(read(text)).rejects.toThrow(words));
