import type { ReactNode } from 'react';
import type { ExPost } from '../../../model/results.ts';
import { expostTotalsTable } from '../../../report/tables/expost.ts';
import { expostVerdict } from '../../../report/verdict.ts';
import { METHOD_COLOURS } from '../../charts/colours.ts';
import { TableExport } from '../../export/TableExport.tsx';
import { type CellLook, DataTable } from '../../ui/index.ts';

export function Totals({ runs }: { runs: ExPost[] }): ReactNode {
  const table = expostTotalsTable(runs);
  const look = (r: number, c: number): CellLook =>
    c === 0
      ? { swatch: METHOD_COLOURS[runs[r].method] }
      : { strong: runs.length > 1 && table.rows.every((row) => Number(row[c]) >= Number(table.rows[r][c])) };
  return (
    <section className="card totals">
      <div className="stack tight">
        <h2>{expostVerdict(runs)}</h2>
        <p className="hint">{table.caption}</p>
      </div>
      <DataTable table={table} heading="bare" look={look} />
      <TableExport table={table} />
    </section>
  );
}
