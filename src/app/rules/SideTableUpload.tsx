import { type ReactNode, useState } from 'react';
import { type Finding, PmpError, inputError, note } from '../../data/findings.ts';
import { refuseOversized } from '../../data/limits.ts';
import type { SideTable } from '../../data/sideTable.ts';
import type { ReportTable } from '../../report/table.ts';
import { Button, FileButton, Findings } from '../ui/index.ts';

interface SideTableUploadProps {
  noun: 'limit' | 'path';
  /** Takes the table into the project, and completes "FILE gave …". */
  take(table: SideTable): string;
  template(): ReportTable;
  /** Further buttons, which come first. */
  children?: ReactNode;
}

/** The buttons for a small table of the user's and for its template, and what came of the last upload. */
export function SideTableUpload({ noun, take, template, children }: SideTableUploadProps): ReactNode {
  const [outcome, setOutcome] = useState<Finding>();

  async function upload([file]: File[]): Promise<void> {
    try {
      refuseOversized(file.name, file.size);
      const { readSideTable } = await import('../../data/sideTable.ts');
      const table = await readSideTable({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
      setOutcome(note(`${noun}s-read`, `${file.name} gave ${take(table)}`));
    } catch (error) {
      const unread = inputError(`bad-${noun}`, `${file.name} could not be read: ${String(error)}`);
      setOutcome((error instanceof PmpError ? error : unread).finding);
    }
  }
  const saveTemplate = async (): Promise<void> => (await import('../export/tableFiles.ts')).downloadCsv(template());

  return (
    <>
      <div className="row">
        {children}
        <FileButton small accept=".csv,.tsv,.txt,.xlsx,.xls,.ods" onFiles={(files) => void upload(files)}>
          {`Upload a table of ${noun}s`}
        </FileButton>
        <Button small variant="quiet" onClick={() => void saveTemplate()}>
          Download a template
        </Button>
      </div>
      <div role="status">
        <Findings findings={outcome ? [outcome] : []} />
      </div>
    </>
  );
}
