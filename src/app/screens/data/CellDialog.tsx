import { type FormEvent, type ReactNode, useCallback } from 'react';
import { columnLetter } from '../../../data/cells/sheet.ts';
import { type CellAddress, applyChange, sameCell, sameTable } from '../../../data/mapping.ts';
import { tableLabel } from '../../../data/readFindings.ts';
import type { LayoutReport } from '../../../data/reports.ts';
import type { ShownRow } from '../../../data/session.ts';
import { changeMapping } from '../../data/files.ts';
import type { Read } from '../../data/tableStore.ts';
import { type Ask, useAnswer } from '../../data/useAnswer.ts';
import { Dialog } from '../../storage/Dialog.tsx';
import { Button } from '../../ui/index.ts';
import { focusOnOpen } from './focus.ts';

/** This column, and those that are summed with it. Counted from 1. */
function columnsToEdit(layout: LayoutReport | null | undefined, column: number): number[] {
  const measureOf = (name?: string): string | undefined =>
    layout?.series.find((series) => series.name === name)?.measures[0];
  const measure = measureOf(layout?.columns[column - 1]?.name);
  return measure ? layout!.columns.flatMap(({ name }, c) => (measureOf(name) === measure ? [c + 1] : [])) : [column];
}

export function CellDialog({ read, cell, onClose }: { read: Read; cell: CellAddress; onClose(): void }): ReactNode {
  const ask = useCallback<Ask<ShownRow[]>>((session, job) => session.rows(job, cell, cell.row - 1, cell.row), [cell]);
  const texts = useAnswer(read.input, ask).value?.[0]?.texts;
  const layout = read.reports.find((report) => sameTable(report, cell))?.layout;
  const columns = columnsToEdit(layout, cell.column);
  const isMine = (other: CellAddress): boolean => columns.some((column) => sameCell(other, { ...cell, column }));

  function save(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    const corrections = columns
      .map((column) => ({ ...cell, column, value: String(form.get(`column-${column}`)).trim() }))
      .filter(({ column, value }) => value !== (texts![column - 1] ?? ''));
    if (corrections.length > 0) changeMapping((mapping) => applyChange(mapping, { corrections }));
    event.currentTarget.closest('dialog')!.close();
  }

  function restore(): void {
    changeMapping((mapping) => ({ ...mapping, corrections: mapping.corrections?.filter((other) => !isMine(other)) }));
    onClose();
  }

  // The dialog opens with its field, so that typing can start at once.
  if (!texts) return null;
  const keys = layout?.columns.flatMap(({ role }, c) => (role && role !== 'value' && texts[c]) || []) ?? [];
  return (
    <Dialog title="Correct a cell" onClose={onClose}>
      <form className="stack" onSubmit={save}>
        <p>
          {tableLabel(cell)}, row {cell.row}
          {keys.length > 0 && `: ${keys.join(', ')}`}
        </p>
        {columns.map((column) => (
          <label key={column} className="field">
            {layout?.columns[column - 1]?.name ?? `column ${columnLetter(column - 1)}`}
            <input
              className="input"
              name={`column-${column}`}
              autoComplete="off"
              ref={column === cell.column ? focusOnOpen : undefined}
              defaultValue={texts[column - 1] ?? ''}
              onFocus={({ target }) => target.select()}
            />
          </label>
        ))}
        <p className="hint">
          Write it as the file writes the others, in the file’s unit. An empty cell is unknown. Your file is not
          changed.
        </p>
        <div className="row">
          <Button type="submit" variant="primary">
            Correct
          </Button>
          {read.input.mapping.corrections?.some(isMine) && <Button onClick={restore}>Restore the file’s value</Button>}
        </div>
      </form>
    </Dialog>
  );
}
