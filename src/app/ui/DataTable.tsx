import { useVirtualizer } from '@tanstack/react-virtual';
import { type CSSProperties, type ReactNode, memo, useMemo, useRef } from 'react';
import { type ColumnFormat, columnFormats } from '../../report/format.ts';
import type { ReportTable } from '../../report/table.ts';
import { TableExport } from '../export/TableExport.tsx';
import { PanelHead, Swatch } from './Card.tsx';
import { classes } from './classes.ts';

export interface CellLook {
  /** A second line. Set `twoLines` on the table. */
  below?: string;
  strong?: boolean;
  /** A colour, shown before a row's name. */
  swatch?: string;
  style?: CSSProperties;
}

export interface DataTableProps {
  table: ReportTable;
  /** What the export buttons give, where it differs from what is shown. */
  exported?: ReportTable;
  /** 2 where the table is all of a card, 3 under another heading, `none` for only the export buttons, `bare` for nothing. */
  heading?: 2 | 3 | 'none' | 'bare';
  actions?: ReactNode;
  look?(row: number, column: number): CellLook | undefined;
  twoLines?: boolean;
  /** Narrow cells, for crops × crops. */
  matrix?: boolean;
  maxHeight?: number;
}

/** Past this many cells, only the rows in sight are drawn. */
const MOST_CELLS = 700;
const MOST_NAME_CHARACTERS = 30;

/** Widths from the longest text and the largest figure, so that columns hold still while rows come and go. */
function widthsOf({ rows }: ReportTable, formats: ColumnFormat[]): number[] {
  return formats.map(({ format }, c) => {
    let [longest, largest] = [0, 0];
    for (const row of rows) {
      const cell = row[c];
      if (typeof cell === 'string') longest = Math.max(longest, cell.length);
      else if (cell !== null && Math.abs(cell) > largest) largest = Math.abs(cell);
    }
    return Math.max(Math.min(0.9 * longest, MOST_NAME_CHARACTERS), format(-largest).length) + 2;
  });
}

export const DataTable = memo(function DataTable(props: DataTableProps): ReactNode {
  const { table, exported = table, heading = 2, actions, look, twoLines, matrix, maxHeight = 600 } = props;
  const { title, caption, columns, rows, rowHeaders = 1 } = table;
  const formats = useMemo(() => columnFormats(table), [table]);
  const long = rows.length * columns.length > MOST_CELLS && rows.length > 24;
  const widths = useMemo(() => (long ? widthsOf(table, formats) : null), [long, table, formats]);
  const scroller = useRef<HTMLDivElement>(null);
  const rowHeight = twoLines ? 42 : 28;
  const virtual = useVirtualizer({
    enabled: long,
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    initialRect: { width: 0, height: maxHeight },
    overscan: 2,
    useFlushSync: false,
  });
  const shown = long ? virtual.getVirtualItems().map((item) => item.index) : rows.map((_, r) => r);
  const spacer = (count: number): ReactNode =>
    count > 0 && (
      <tr className="spacer" aria-hidden>
        <td colSpan={columns.length} style={{ height: count * rowHeight }} />
      </tr>
    );

  const cell = (r: number, c: number): ReactNode => {
    const { below, strong, swatch, style } = look?.(r, c) ?? {};
    const text = formats[c].format(rows[r][c]);
    const className = classes(formats[c].numeric && 'number', strong && 'strong') || undefined;
    return c < rowHeaders ? (
      <th key={c} scope="row" className={className} style={style} title={text}>
        {swatch && <Swatch color={swatch} />} {text}
      </th>
    ) : (
      <td key={c} className={className} style={style}>
        {below === undefined ? text : [text, <small key="below">{below}</small>]}
      </td>
    );
  };

  return (
    <div className="stack tight">
      {heading !== 'bare' && (
        <PanelHead
          {...(heading !== 'none' && { title, note: caption, level: heading })}
          actions={
            <>
              {actions}
              <TableExport table={exported} />
            </>
          }
        />
      )}
      <div ref={scroller} className="table-scroll" style={{ maxHeight }} tabIndex={0} role="group" aria-label={title}>
        <table
          className={classes('table', twoLines && 'two-lines', matrix && 'matrix')}
          aria-label={title}
          aria-rowcount={rows.length + 1}
        >
          <thead>
            <tr aria-rowindex={1}>
              {columns.map(({ label }, c) => (
                <th
                  key={c}
                  scope="col"
                  className={formats[c].numeric ? 'number' : undefined}
                  style={widths ? { minWidth: `${widths[c]}ch`, width: `${widths[c]}ch` } : undefined}
                >
                  {label}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {spacer(shown[0] ?? 0)}
            {shown.map((r) => (
              <tr key={r} aria-rowindex={r + 2}>
                {columns.map((_, c) => cell(r, c))}
              </tr>
            ))}
            {spacer(rows.length - 1 - (shown.at(-1) ?? -1))}
          </tbody>
        </table>
      </div>
    </div>
  );
});
