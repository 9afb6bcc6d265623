import { type ReactNode, useCallback, useState } from 'react';
import { addressOf, columnLetter } from '../../../data/cells/sheet.ts';
import { type CellAddress, sameTable } from '../../../data/mapping.ts';
import { tableLabel } from '../../../data/readFindings.ts';
import type { SheetReport } from '../../../data/reports.ts';
import type { Read } from '../../data/tableStore.ts';
import { type Ask, useAnswer } from '../../data/useAnswer.ts';
import { Grid, type GridCell } from './Grid.tsx';

interface FileGridProps {
  read: Read;
  report: SheetReport;
  onCorrect(cell: CellAddress): void;
}

/** Rows come from the worker in blocks: the one in sight and those on either side. */
const BLOCK = 50;
const MOST_COLUMNS = 200;

/** A file's own cells, with the corrections made to them. */
export function FileGrid({ read, report, onCorrect }: FileGridProps): ReactNode {
  const [block, setBlock] = useState(0);
  const { file, sheet, layout } = report;
  const ask = useCallback<Ask<{ from: number; rows: string[][] }>>(
    async (session, job) => {
      const from = Math.max(0, block - 1) * BLOCK;
      return { from, rows: await session.rows(job, { file, sheet }, from, from + 3 * BLOCK) };
    },
    [file, sheet, block],
  );
  const { value: loaded, fresh } = useAnswer(read.input, ask);
  const onScroll = useCallback((row: number) => setBlock(Math.floor(row / BLOCK)), []);

  const columns = Array.from({ length: Math.min(report.width, MOST_COLUMNS) }, (_, c) => {
    const texts = [layout?.columns[c]?.name ?? '', ...(layout?.columns[c]?.sample ?? [])];
    return { label: columnLetter(c), width: Math.min(24, Math.max(6, ...texts.map(({ length }) => length + 1))) };
  });
  const marked = (cells: (CellAddress | undefined)[]): Set<string> =>
    new Set(cells.filter((one) => one && sameTable(one, report)).map((one) => `${one!.row} ${one!.column}`));
  const corrected = marked(read.input.mapping.corrections ?? []);
  const faulty = marked(read.findings.map(({ cell }) => cell));

  function cell(r: number, c: number): GridCell {
    if (c === 0) return { text: String(r + 1), className: 'muted' };
    const place = `${r + 1} ${c}`;
    const className = faulty.has(place)
      ? 'unknown'
      : corrected.has(place)
        ? 'corrected'
        : r + 1 === layout?.headerRow
          ? 'strong'
          : undefined;
    return { text: loaded?.rows[r - loaded.from]?.[c - 1] ?? '', className };
  }

  return (
    <div className="stack tight" aria-busy={!fresh}>
      <Grid
        label={tableLabel(report)}
        columns={[{ label: 'Row', width: String(report.rows).length + 1 }, ...columns]}
        rows={report.rows}
        cell={cell}
        onOpen={(r, c) => c > 0 && onCorrect(addressOf(report, r, c - 1))}
        onScroll={onScroll}
      />
      {report.width > MOST_COLUMNS && (
        <p className="hint">
          The first {MOST_COLUMNS} of {report.width} columns are shown; all are read.
        </p>
      )}
    </div>
  );
}
