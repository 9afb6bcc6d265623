import { type ReactNode, useState } from 'react';
import type { CellAddress } from '../../../data/mapping.ts';
import { tableLabel } from '../../../data/readFindings.ts';
import type { Read } from '../../data/tableStore.ts';
import { Card, Select } from '../../ui/index.ts';
import { ActivityGrid } from './ActivityGrid.tsx';
import { FileGrid } from './FileGrid.tsx';
import { UndoButton } from './UndoButton.tsx';

/** The activity table, or a file's own cells where there is no table yet or the user asks. */
export function TablesCard({ read, onCorrect }: { read: Read; onCorrect(cell: CellAddress): void }): ReactNode {
  const [chosen, setChosen] = useState('');
  const { table, reports } = read;
  const report =
    reports.find((one) => tableLabel(one) === chosen) ??
    (table ? null : (reports.find(({ used }) => used) ?? reports[0]));
  const options = [
    ...(table ? [{ value: '', label: 'Activity table' }] : []),
    ...reports.map(tableLabel).map((label) => ({ value: label, label })),
  ];
  return (
    <Card
      title={report ? 'Cells of the file' : 'Activity table'}
      note="Double-click a cell, or press Enter on it, to correct it. Your file is not changed."
      actions={
        <>
          <UndoButton />
          {options.length > 1 && (
            <Select label="Show" value={report ? tableLabel(report) : ''} options={options} onChange={setChosen} />
          )}
        </>
      }
    >
      <div className="stack tight">
        {report ? (
          <FileGrid key={tableLabel(report)} read={read} report={report} onCorrect={onCorrect} />
        ) : (
          <ActivityGrid read={read} table={table!} onCorrect={onCorrect} />
        )}
      </div>
    </Card>
  );
}
