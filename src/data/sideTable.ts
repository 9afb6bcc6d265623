import { badQuotes } from './cells/delimited.ts';
import { openSource } from './cells/open.ts';
import { type Source, cellText, isBlank } from './cells/sheet.ts';
import { PmpError } from './findings.ts';
import { describeColumns } from './layout/columns.ts';
import { findHeader } from './layout/header.ts';
import { refusal, tableLabel } from './readFindings.ts';
import { FigureReader } from './records/figures.ts';
import { EMPTY, placeIn } from './records/records.ts';
import { fold } from './text/names.ts';
import { roleNamed } from './text/vocabulary.ts';

/** A small table other than the activity table, such as limits by region. Rows and columns count from 0. */
export interface SideTable {
  header: string[];
  /** The number of rows under the header, without the empty ones. */
  length: number;
  /** The first column with one of these names, in any case; `region`, `crop` and `value` also by their synonyms. Else −1. */
  column(...names: string[]): number;
  text(row: number, column: number): string;
  /** NaN for an empty cell or a flag for "unknown". Throws a `PmpError` that names the cell where it is no clear number. */
  number(row: number, column: number): number;
  /** Such as `limits.csv, row 5, column "water"`, to start a message with. */
  where(row: number, column?: number): string;
}

/** Reads the first sheet of any format that the reader takes. Throws `PmpError`. */
export async function readSideTable(source: Source): Promise<SideTable> {
  const sheets = await openSource(source, {}, []);
  const sheet = sheets.find(({ hidden, rows }) => !hidden && rows.some((row) => row.length > 1)) ?? sheets[0];
  const [broken] = sheet.badlyQuoted ?? [];
  if (broken !== undefined) throw badQuotes(source.name, broken, sheet.rows[broken].join(sheet.separator));
  const header = { ...findHeader(sheet, {}), end: sheet.rows.length };
  const columns = describeColumns(sheet, header);
  const rows = sheet.rows.flatMap((row, r) => (r >= header.firstDataRow && !row.every(isBlank) ? [r] : []));
  if (rows.length === 0) throw refusal('no-rows', `${tableLabel(sheet)} has no rows under its header.`);
  const ragged = sheet.separator && rows.find((r) => !sheet.rows[r].slice(header.labels.length).every(isBlank));
  if (ragged) {
    throw refusal(
      'ragged-row',
      `${source.name}, row ${ragged + 1} has more cells than the header. Put a name or figure that holds "${sheet.separator}" in quotation marks.`,
    );
  }

  const figures = new FigureReader(
    { sheet, header, columns },
    columns.map(({ index }) => index),
    {},
    (problem) => {
      const { code, message } = problem();
      const advice =
        code === 'ambiguous-number'
          ? message.replace('Say which is meant.', 'Write it without a thousands separator, or with a fourth decimal.')
          : message;
      throw new PmpError('input', { severity: 'error', code, message: advice });
    },
  );
  const names = columns.map(({ labels }) => labels.join(' '));
  return {
    header: names,
    length: rows.length,
    column: (...wanted) => {
      const exact = names.findIndex((name) => wanted.some((one) => fold(one) === fold(name)));
      return exact >= 0 ? exact : names.findIndex((name) => wanted.includes(roleNamed(name)?.field ?? '\n'));
    },
    text: (row, column) => cellText(sheet.rows[rows[row]][column]),
    number: (row, column) => {
      const value = figures.read(rows[row], column);
      return value === EMPTY ? NaN : value;
    },
    where: (row, column) =>
      column === undefined
        ? `${tableLabel(sheet)}, row ${rows[row] + 1}`
        : placeIn({ sheet, columns }, rows[row], column).label,
  };
}
