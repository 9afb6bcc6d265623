import type { ReactNode } from 'react';
import { type CellAddress, applyChange } from '../../../data/mapping.ts';
import type { ReadFinding } from '../../../data/readFindings.ts';
import { changeMapping } from '../../data/files.ts';
import { Button, Findings } from '../../ui/index.ts';

interface ReadFindingsProps {
  findings: ReadFinding[];
  onCorrect?(cell: CellAddress): void;
}

/** A few findings are all in sight, since each may be a guess that changes the figures. */
export function ReadFindings({ findings, onCorrect }: ReadFindingsProps): ReactNode {
  const actions = ({ fixes = [], cell }: ReadFinding): ReactNode =>
    (fixes.length > 0 || cell) && (
      <div className="row finding-fixes">
        {fixes.map(({ label, change }, k) => (
          <Button key={k} small onClick={() => changeMapping((mapping) => applyChange(mapping, change))}>
            {label}
          </Button>
        ))}
        {cell && onCorrect && (
          <Button small onClick={() => onCorrect(cell)}>
            Correct the cell
          </Button>
        )}
      </div>
    );
  return <Findings findings={findings} actions={actions} compact={findings.length > 4} />;
}
