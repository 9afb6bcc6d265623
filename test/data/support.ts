import { utils, write } from '@e965/xlsx';
import { expect } from 'vitest';
import { applyChange } from '../../src/data/mapping.ts';
import { readTable } from '../../src/data/reader.ts';

export const file = (name, content) => ({
  name,
  bytes: typeof content === 'string' ? new TextEncoder().encode(content.replace(/\n +/g, '\n')) : content,
});

/** `sheets` is a list of [name, rows, edit?]. */
export function workbook(name, sheets) {
  const book = utils.book_new();
  for (const [title, rows, edit] of sheets) {
    const sheet = utils.aoa_to_sheet(rows);
    utils.book_append_sheet(book, sheet, title);
    edit?.(sheet, book);
  }
  return file(name, new Uint8Array(write(book, { type: 'array', bookType: name.split('.').at(-1) })));
}

/** Takes a CSV text, a file, or a list of files. */
export const read = (input, mapping = {}) =>
  readTable(typeof input === 'string' ? [file('data.csv', input)] : [input].flat(), mapping);

/** Lines such as `North 2001 wheat: 10 800 500`, sorted, with these measures. */
export function lines(table, measures = ['area', 'revenue', 'cost']) {
  return Array.from({ length: table.length }, (_, row) => {
    const keys = [table.regions[table.region[row]], table.year[row], table.crops[table.crop[row]]].filter(Boolean);
    return `${keys.join(' ')}: ${measures.map((measure) => Number(table[measure][row].toPrecision(12))).join(' ')}`;
  }).sort();
}

export async function linesOf(input, mapping = {}, measures = undefined) {
  const { table, findings } = await read(input, mapping);
  expect(findings.filter(({ severity }) => severity === 'error').map(({ message }) => message)).toEqual([]);
  return lines(table, measures);
}

/** The finding with this code, which must be there; `fixed` gives the mapping after one of its fixes. */
export async function findingOf(code, input, mapping = {}) {
  const { table, findings } = await read(input, mapping);
  const found = findings.find((finding) => finding.code === code);
  expect(found, JSON.stringify(findings)).toBeDefined();
  const fixed = (label) => {
    const fix = found.fixes.find((one) => one.label.includes(label));
    expect(fix, JSON.stringify(found.fixes)).toBeDefined();
    return applyChange(mapping, fix.change);
  };
  return { ...found, table, fixed };
}

export const CLEAN = `region,year,crop,area,yield,price,cost
  North,2001,wheat,1200.5,8,100,500
  North,2001,barley,20,6.5,90,400
  South,2001,wheat,30,7,100,450
  South,2001,barley,40,5,90,350
  North,2002,wheat,1100,8.5,110,500
  North,2002,barley,25,6,95,400
  South,2002,wheat,35,7.5,110,450
  South,2002,barley,45,5.5,95,350
`.replace(/\n +/g, '\n');

export const CLEAN_LINES = [
  'North 2001 barley: 20 585 400',
  'North 2001 wheat: 1200.5 800 500',
  'North 2002 barley: 25 570 400',
  'North 2002 wheat: 1100 935 500',
  'South 2001 barley: 40 450 350',
  'South 2001 wheat: 30 700 450',
  'South 2002 barley: 45 522.5 350',
  'South 2002 wheat: 35 825 450',
];

/** The cells of a CSV text without quotes, with its figures as numbers. */
export const cellsOf = (text) =>
  text
    .trim()
    .split(/\n */)
    .map((line) =>
      line.split(',').map((cell) => (cell === '' ? null : Number.isNaN(Number(cell)) ? cell : Number(cell))),
    );
