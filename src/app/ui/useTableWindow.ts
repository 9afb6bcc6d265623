import { useVirtualizer } from '@tanstack/react-virtual';
import { type RefObject, useCallback, useMemo } from 'react';
import type { ColumnFormat } from '../../report/format.ts';
import type { ReportTable } from '../../report/table.ts';

/** The rows or columns to draw, and the room in pixels of those left out before and after them. */
export interface Stretch {
  shown: number[];
  before: number;
  after: number;
}

export interface TableWindow {
  rows: Stretch;
  /** Those after the row headers. */
  columns: Stretch;
  /** In pixels, where something is left out, so that columns hold still while cells come and go. */
  widths: number[] | null;
}

const MOST_CELLS = 700;
const MOST_MATRIX_COLUMNS = 22;
const CHARACTER = 7;

/** In characters: the longest text, or the largest figure. */
function lengthsOf({ rows }: ReportTable, formats: ColumnFormat[]): number[] {
  return formats.map(({ format }, c) => {
    let [longest, largest] = [0, 0];
    for (const row of rows) {
      const cell = row[c];
      if (typeof cell === 'string') longest = Math.max(longest, cell.length);
      else if (cell !== null && Math.abs(cell) > largest) largest = Math.abs(cell);
    }
    return Math.max(Math.min(longest, 30), format(-largest).length);
  });
}

function widthsOf(table: ReportTable, formats: ColumnFormat[], even: boolean): number[] {
  const lengths = lengthsOf(table, formats);
  const { columns, rowHeaders = 1 } = table;
  const words = columns
    .slice(rowHeaders)
    .flatMap(({ label }) => label.split(' ').map((word) => Math.min(word.length, 13)));
  const common = Math.max(...lengths.slice(rowHeaders), ...words);
  return lengths.map((length, c) => CHARACTER * (even && c >= rowHeaders ? common : length) + (even ? 14 : 20));
}

function useStretch(
  scroller: RefObject<HTMLElement | null>,
  enabled: boolean,
  first: number,
  end: number,
  size: number,
  horizontal: boolean,
): Stretch {
  const virtual = useVirtualizer({
    enabled,
    horizontal,
    count: end - first,
    getScrollElement: () => scroller.current,
    estimateSize: () => size,
    // A new key for each size makes it forget the old one.
    getItemKey: useCallback((index: number) => index * size, [size]),
    initialRect: { width: 1000, height: 600 },
    useFlushSync: false,
  });
  const shown = enabled
    ? virtual.getVirtualItems().map(({ index }) => first + index)
    : Array.from({ length: end - first }, (_, k) => first + k);
  return { shown, before: ((shown[0] ?? first) - first) * size, after: (end - 1 - (shown.at(-1) ?? first - 1)) * size };
}

/** Of a long table only the rows in sight are drawn, and of a wide matrix only the columns. */
export function useTableWindow(
  scroller: RefObject<HTMLElement | null>,
  table: ReportTable,
  formats: ColumnFormat[],
  rowHeight: number,
  matrix = false,
): TableWindow {
  const { rows, columns, rowHeaders = 1 } = table;
  const wide = matrix && columns.length > MOST_MATRIX_COLUMNS;
  const long = wide || (rows.length * columns.length > MOST_CELLS && rows.length > 24);
  const widths = useMemo(() => (long ? widthsOf(table, formats, wide) : null), [long, wide, table, formats]);
  return {
    rows: useStretch(scroller, long, 0, rows.length, rowHeight, false),
    columns: useStretch(
      scroller,
      wide,
      Math.min(rowHeaders, columns.length),
      columns.length,
      widths?.at(-1) ?? 0,
      true,
    ),
    widths,
  };
}
