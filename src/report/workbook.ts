import { type CellObject, type WorkSheet, utils, write } from '@e965/xlsx';
import type { TableUnits } from '../data/tableFacts.ts';
import { SYNTHETIC_NOTICE } from './about.ts';
import { columnFormats } from './format.ts';
import { rowCountOf } from './longTable.ts';
import { uniqueNames } from './names.ts';
import type { Cell, ReportTable } from './table.ts';
import { withUnits } from './units.ts';

// Excel's limits.
const SHEET_NAME_LENGTH = 31;
const MOST_CHARACTERS = 32_767;
/** Of all sheets together, since the writer holds them all in memory. It also keeps a sheet within Excel's rows. */
const MOST_CELLS = 1.5e6;

/** A text cell is never a formula. The format reads `_x0041_` as "A" unless its underscore is escaped. */
const textCell = (text: string): CellObject => ({
  t: 's',
  v: text.replace(/_(?=x[0-9a-f]{4}_)/gi, '_x005F_').slice(0, MOST_CHARACTERS),
});

function sheetOf(table: ReportTable, synthetic: boolean): WorkSheet {
  const { title, caption, columns, rows } = table;
  // A sheet shows whole figures, and its columns must be wide enough for them.
  const formats = columnFormats({ title, rows, columns: columns.map(({ label, digits }) => ({ label, digits })) });
  const patterns = formats.map(({ digits }) => `#,##0${digits > 0 ? '.' : ''}${'0'.repeat(digits)}`);
  const cellOf = (cell: Cell, c: number): CellObject | null => {
    if (cell === null || Number.isNaN(cell)) return null;
    if (typeof cell === 'string' || !Number.isFinite(cell)) return textCell(String(cell));
    const { digits } = formats[c];
    const hidden = cell !== 0 && columns[c].digits === undefined && Math.abs(cell) < 0.5 * 10 ** -digits;
    return { t: 'n', v: cell, z: hidden ? '0.0E+00' : patterns[c] };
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

/** The largest tables, as far as they must go for the rest to fit. */
function tooLarge(tables: readonly ReportTable[]): ReportTable[] {
  const size = (table: ReportTable): number => rowCountOf(table) * table.columns.length;
  let total = 0;
  return tables.toSorted((a, b) => size(a) - size(b)).filter((table) => (total += size(table)) > MOST_CELLS);
}

/** A list of contents, then one sheet for each table, with its header in row 4. Cells keep every digit. */
export function workbookOf(
  tables: readonly ReportTable[],
  synthetic: boolean,
  units?: TableUnits,
): { bytes: Uint8Array<ArrayBuffer>; leftOut: string[] } {
  const leftOut = tooLarge(tables);
  const kept = tables.filter((table) => !leftOut.includes(table));
  const plain = (title: string): string => (title.match(/[\p{L}\p{N}-]+/gu) ?? ['Table']).join(' ');
  const [contentsName, ...names] = uniqueNames(
    ['Contents', ...kept.map(({ title }) => plain(title))],
    SHEET_NAME_LENGTH,
  );
  const contents: ReportTable = {
    title: 'Contents',
    columns: [{ label: 'Sheet' }, { label: 'Table' }],
    rows: [
      ...kept.map(({ title }, k) => [names[k], title]),
      ...leftOut.map(({ title }) => ['Too large: pmp run --out writes it as CSV', title]),
    ],
  };
  const book = utils.book_new();
  utils.book_append_sheet(book, sheetOf(contents, synthetic), contentsName);
  kept.forEach((table, k) => utils.book_append_sheet(book, sheetOf(withUnits(table, units), synthetic), names[k]));
  // An array is made by way of a string, which takes far more memory; a browser has no other kind.
  const type = 'Buffer' in globalThis ? 'buffer' : 'array';
  const bytes = new Uint8Array(write(book, { type, bookType: 'xlsx', compression: true, bookSST: true }));
  return { bytes, leftOut: leftOut.map(({ title }) => title) };
}
