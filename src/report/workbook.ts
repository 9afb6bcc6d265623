import { type CellObject, type WorkSheet, utils, write } from '@e965/xlsx';
import { inputError } from '../data/findings.ts';
import { SYNTHETIC_NOTICE } from './about.ts';
import { columnFormats } from './format.ts';
import { uniqueNames } from './names.ts';
import type { Cell, ReportTable } from './table.ts';

// Excel's limits.
const SHEET_NAME_LENGTH = 31;
const MOST_ROWS = 1_048_000;
const MOST_CHARACTERS = 32_767;
/** The writer holds a sheet as one string. */
const MOST_CELLS = 6e6;

/** A text cell is never a formula. The format reads `_x0041_` as "A" unless its underscore is escaped. */
const textCell = (text: string): CellObject => ({
  t: 's',
  v: text.replace(/_(?=x[0-9a-f]{4}_)/gi, '_x005F_').slice(0, MOST_CHARACTERS),
});

function sheetOf(table: ReportTable, synthetic: boolean): WorkSheet {
  const { title, caption, columns, rows } = table;
  if (rows.length > MOST_ROWS || rows.length * columns.length > MOST_CELLS) {
    throw inputError('too-large', `The table "${title}" is too large for a workbook. Export it as CSV.`);
  }
  const formats = columnFormats(table);
  const cellOf = (cell: Cell, c: number): CellObject | null => {
    if (cell === null || Number.isNaN(cell)) return null;
    if (typeof cell === 'string' || !Number.isFinite(cell)) return textCell(String(cell));
    const { digits } = formats[c];
    const hidden = cell !== 0 && columns[c].digits === undefined && Math.abs(cell) < 0.5 * 10 ** -digits;
    return { t: 'n', v: cell, z: hidden ? '0.0E+00' : `#,##0${digits > 0 ? '.' : ''}${'0'.repeat(digits)}` };
  };
  const note = [synthetic && SYNTHETIC_NOTICE, caption].filter(Boolean).join(' ');
  const head = [[textCell(title)], note ? [textCell(note)] : [], [], columns.map(({ label }) => textCell(label))];
  const sheet = utils.aoa_to_sheet([...head, ...rows.map((row) => row.map(cellOf))], { dense: true });
  sheet['!cols'] = columns.map(({ label }, c) => {
    const lengths = rows.slice(0, 500).map((row) => formats[c].format(row[c]).length);
    return { wch: Math.min(80, Math.max(12, label.length, ...lengths) + 2) };
  });
  return sheet;
}

/** A list of contents, then one sheet for each table, with its header in row 4. Cells keep every digit. */
export function workbookOf(tables: readonly ReportTable[], synthetic: boolean): Uint8Array<ArrayBuffer> {
  const plain = (title: string): string => (title.match(/[\p{L}\p{N}-]+/gu) ?? ['Table']).join(' ');
  const [contentsName, ...names] = uniqueNames(
    ['Contents', ...tables.map(({ title }) => plain(title))],
    SHEET_NAME_LENGTH,
  );
  const contents: ReportTable = {
    title: 'Contents',
    columns: [{ label: 'Sheet' }, { label: 'Table' }],
    rows: tables.map(({ title }, k) => [names[k], title]),
  };
  const book = utils.book_new();
  utils.book_append_sheet(book, sheetOf(contents, synthetic), contentsName);
  tables.forEach((table, k) => utils.book_append_sheet(book, sheetOf(table, synthetic), names[k]));
  return new Uint8Array(write(book, { type: 'array', bookType: 'xlsx', compression: true, bookSST: true }));
}
