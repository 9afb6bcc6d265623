import { type ReactNode, useCallback, useState } from 'react';
import { applyChange } from '../../../../data/mapping.ts';
import { tableFix } from '../../../../data/readFindings.ts';
import type { LayoutReport, SheetReport } from '../../../../data/reports.ts';
import { changeMapping } from '../../../data/files.ts';
import type { Read } from '../../../data/tableStore.ts';
import { type Ask, useAnswer } from '../../../data/useAnswer.ts';
import { Button, Select } from '../../../ui/index.ts';
import { NameChecks } from './NameChecks.tsx';

export function FilterForm({
  read,
  report,
  layout,
}: {
  read: Read;
  report: SheetReport;
  layout: LayoutReport;
}): ReactNode {
  const [column, setColumn] = useState(-1);
  const [ticked, setTicked] = useState<string[]>([]);
  const { file, sheet } = report;
  const { firstDataRow, columns } = layout;
  const ask = useCallback<Ask<string[]>>(
    (session, job) => session.values(job, { file, sheet }, firstDataRow - 1, column),
    [file, sheet, firstDataRow, column],
  );
  const { value: values = [] } = useAnswer(read.input, ask);

  function add(kind: 'keep' | 'drop'): void {
    const { change } = tableFix('', report, { filters: [{ column: columns[column].name, [kind]: ticked }] });
    changeMapping((mapping) => applyChange(mapping, change));
    setTicked([]);
  }

  return (
    <>
      <Select
        label="By the column"
        value={column}
        options={columns.flatMap(({ name, sample }, c) => (sample.length > 0 ? [{ value: c, label: name }] : []))}
        onChange={(next) => {
          setColumn(next);
          setTicked([]);
        }}
      />
      {columns[column] && (
        <>
          <NameChecks
            key={column}
            label={`Values of ${columns[column].name}`}
            names={values}
            ticked={ticked}
            onChange={setTicked}
          />
          <div className="row">
            <Button disabled={ticked.length === 0} onClick={() => add('keep')}>
              Keep only these rows
            </Button>
            <Button disabled={ticked.length === 0} onClick={() => add('drop')}>
              Leave out these rows
            </Button>
          </div>
        </>
      )}
    </>
  );
}
