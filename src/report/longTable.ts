import type { Period } from '../data/period.ts';
import type { Cell, ReportTable } from './table.ts';

/** The files that grow as regions × crops², among which a user can choose. */
export const LARGE_PARTS = ['elasticities', 'costs', 'gams'] as const;
export type LargePart = (typeof LARGE_PARTS)[number];

/** It has a row for each region and crop, so a file takes it region by region. Its `rows` are made only if they are read. */
interface LongTable extends ReportTable {
  rowCount: number;
  parts(): Iterable<ReportTable>;
}

/** `rowsIn` gives a row for each crop that the region grows. */
export function longTable(head: Omit<ReportTable, 'rows'>, base: Period, rowsIn: (r: number) => Cell[][]): LongTable {
  let rows: Cell[][] | undefined;
  return {
    ...head,
    rowCount: base.area.reduce((count, area) => count + Number(area > 0), 0),
    get rows(): Cell[][] {
      return (rows ??= base.regions.flatMap((_, r) => rowsIn(r)));
    },
    *parts(): Generator<ReportTable> {
      for (let r = 0; r < base.regions.length; r++) yield { ...head, rows: rowsIn(r) };
    },
  };
}

const isLong = (table: ReportTable): table is LongTable => 'parts' in table;

export const rowCountOf = (table: ReportTable): number => (isLong(table) ? table.rowCount : table.rows.length);

/** Tables whose rows follow each other. The first has the columns, and `annotate` may add some to it. */
export function* partsOf(table: ReportTable, annotate: (first: ReportTable) => ReportTable): Generator<ReportTable> {
  let isFirst = true;
  for (const part of isLong(table) ? table.parts() : [table]) {
    yield isFirst ? annotate(part) : part;
    isFirst = false;
  }
}
