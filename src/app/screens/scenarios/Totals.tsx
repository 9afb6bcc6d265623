import { type ReactNode, memo } from 'react';
import { type Pair, sidesOf } from '../../../model/scenario/compare.ts';
import { type Filter, select } from '../../../model/scenario/selection.ts';
import { formatNumber, formatPercent, isFigure } from '../../../report/format.ts';
import type { Cell } from '../../../report/table.ts';
import type { Wording } from '../../../model/scenario/wording.ts';
import { totalsTables, withCoverageColumn } from '../../../report/tables/scenario.ts';
import { Card, DataTable } from '../../ui/index.ts';

function changeText(change: Cell, { form }: Wording): string | undefined {
  if (!isFigure(change)) return undefined;
  return (change > 0 ? '+' : '') + (form === 'difference' ? formatNumber(change) : formatPercent(change, 2));
}

/** On the page each change stands under its level, to save width; an export has it in a column. */
export const Totals = memo(function Totals({
  pairs,
  filter,
  wording,
}: {
  pairs: Pair[];
  filter: Filter;
  wording: Wording;
}): ReactNode {
  const { failed } = select(sidesOf(pairs), filter);
  const tables = totalsTables(pairs, filter, wording);
  if (tables.length === 0) return null;
  return (
    <Card className="scenario-totals">
      {tables.map(({ changes, ...full }, k) => {
        const kept = [...full.columns.keys()].filter((c) => !changes.includes(c));
        const shown = <T,>(cells: T[]): T[] => kept.map((c) => cells[c]);
        return (
          <DataTable
            key={k}
            twoLines
            table={{ ...full, columns: shown(full.columns), rows: full.rows.map(shown) }}
            exported={withCoverageColumn(full, { filter, failed })}
            look={(r, c) =>
              changes.includes(kept[c] + 1) ? { below: changeText(full.rows[r][kept[c] + 1], wording) } : undefined
            }
          />
        );
      })}
    </Card>
  );
});
