import Papa from 'papaparse';
import { escapeMarkup } from './markup.ts';
import type { Cell, ReportTable } from './table.ts';

/** A spreadsheet would run such text as a formula. An apostrophe before it keeps it text. */
const FORMULA = /^(\s*[=+\-@]|[\t\r])/;

const asSpreadsheetText = (text: string): string => (FORMULA.test(text) ? `'${text}` : text);

/** The header and rows with every digit. Synthetic figures say so in a last column, which keeps the table plain. */
function exportedRows({ columns, rows }: ReportTable, synthetic: boolean): Cell[][] {
  const header = columns.map(({ label }) => label);
  const body = rows.map((row) => row.map((cell) => (Number.isNaN(cell) ? null : cell)));
  return synthetic ? [[...header, 'Data'], ...body.map((row) => [...row, 'synthetic'])] : [header, ...body];
}

function delimited(table: ReportTable, synthetic: boolean, delimiter: string): string {
  return `${Papa.unparse(exportedRows(table, synthetic), { delimiter, escapeFormulae: FORMULA })}\r\n`;
}

/** With a byte-order mark, without which Excel misreads accents. */
export const tableAsCsv = (table: ReportTable, synthetic: boolean): string =>
  `\ufeff${delimited(table, synthetic, ',')}`;

export const tableAsTsv = (table: ReportTable, synthetic: boolean): string => delimited(table, synthetic, '\t');

/**
 * Spreadsheets prefer this to plain text. Each cell is marked as a number or as text, for Excel and for LibreOffice,
 * so that 1.234 is not read as 1234 where the decimal sign is a comma, and a region "01" is not read as 1.
 */
export function tableAsClipboardHtml(table: ReportTable, synthetic: boolean): string {
  const cellHtml = (cell: Cell): string =>
    typeof cell === 'number'
      ? `<td x:num="${cell}" sdval="${cell}" sdnum="1033;">${cell}</td>`
      : `<td style='mso-number-format:"\\@"' sdnum="1033;0;@">${escapeMarkup(asSpreadsheetText(cell ?? ''))}</td>`;
  const rows = exportedRows(table, synthetic).map((row) => `<tr>${row.map(cellHtml).join('')}</tr>`);
  const head = '<html xmlns:x="urn:schemas-microsoft-com:office:excel"><head><meta charset="utf-8"></head>';
  return `${head}<body><table>${rows.join('')}</table></body></html>`;
}
