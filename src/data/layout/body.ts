import { type Cell, cellText, isBlank, isFigure } from '../cells/sheet.ts';
import { calendarYear } from '../text/yearLabels.ts';

/** Where the figures under a header are, as the cells themselves show, before any name is understood. */
export interface Body {
  /** The columns before it hold names, years and codes. */
  firstFigureColumn: number;
  /** The first row of the notes under the table, or else the number of rows. */
  end: number;
}

const ROWS_SAMPLED = 30;
const ROWS_SEARCHED = 200;

const NOTES =
  /^(sources?|(foot)?notes?|quellen?|anmerkung(en)?|hinweis|fuentes?|notas?|fonte|champ|remarques?|n\.?b\.?|legend[ae]?) ?(:|$)/i;

export function startsNote(row: Cell[]): boolean {
  const first = row.find((cell) => cell !== undefined && cell !== '');
  return typeof first === 'string' && NOTES.test(first) && (first.includes(':') || row.slice(1).every(isBlank));
}

const isYear = (cell: Cell): boolean => calendarYear(cellText(cell)) !== null;
const filledIn = (row: Cell[]): number => row.filter((cell) => !isBlank(cell)).length;
export const isProse = (cell: Cell): boolean => !isFigure(cell) && /\S+ \S+ \S+/.test(cellText(cell));

export function findBody(rows: Cell[][], headerRow: number): Body {
  const near = rows.slice(headerRow + 1, headerRow + ROWS_SEARCHED);
  const firstData = near.findIndex((row) => row.some((cell) => isFigure(cell) && !isYear(cell)));
  const start = near.slice(Math.max(0, firstData), Math.max(0, firstData) + ROWS_SAMPLED);
  const gap = start.findIndex((row, r) => r > 0 && (filledIn(row) === 0 || startsNote(row)));
  const sample = start.slice(0, gap < 0 ? undefined : gap).filter((row) => filledIn(row) > 1);

  const kinds = Array.from({ length: Math.max(0, ...sample.map(({ length }) => length)) }, (_, c) => {
    const cells = sample.map((row) => row[c]).filter((cell) => !isBlank(cell));
    if (cells.length === 0) return 'blank';
    if (firstData >= 0 && cells.every(isYear)) return 'years';
    if (cells.filter(isFigure).length >= cells.length / 2) return 'figures';
    return c > 1 && cells.every((cell) => /^[a-z]{1,2}$/.test(cellText(cell))) ? 'flags' : 'text';
  });
  const figures = kinds.flatMap((kind, c) => (kind === 'figures' ? [c] : []));
  // Numbers before the names are codes, but a comment after the figures is no name.
  const lastName = kinds.slice(0, figures[Math.floor(figures.length / 2)] ?? 0).lastIndexOf('text');
  const columns = figures.filter((c) => c > lastName);
  if (columns.length === 0) return { firstFigureColumn: kinds.length, end: rows.length };

  const isData = (row: Cell[]): boolean =>
    columns.some((c) => isFigure(row[c])) && !columns.some((c) => isProse(row[c])) && !startsNote(row);
  let end = Math.max(headerRow, rows.findLastIndex(isData)) + 1;
  while (end < rows.length && filledIn(rows[end]) > 1 && !startsNote(rows[end])) end++;
  // Areas of 2000 look like years, so the first figures are those that the header shows them to be.
  let firstFigureColumn = columns[0];
  const header = rows[headerRow] ?? [];
  const isHeadedAsFigures = (c: number): boolean => kinds[c] === 'blank' || (kinds[c] === 'years' && isYear(header[c]));
  while (firstFigureColumn > lastName + 1 && firstFigureColumn > 1 && isHeadedAsFigures(firstFigureColumn - 1))
    firstFigureColumn--;
  return { firstFigureColumn, end };
}
