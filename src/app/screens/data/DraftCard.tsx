import type { ReactNode } from 'react';
import { TABLE_FILES, joinToProject, openFiles } from '../../data/files.ts';
import { type Draft, setDraft, useTable } from '../../data/tableStore.ts';
import { useProject } from '../../store.ts';
import { Button, Card, FileButton } from '../../ui/index.ts';
import { FileList } from './FileList.tsx';

/** Files that do not give a table yet, with the ways on: mend them, add more, or go back. */
export function DraftCard({ draft, children }: { draft: Draft; children: ReactNode }): ReactNode {
  const name = useProject((state) => state.project.name);
  const hasTable = useTable((state) => state.table !== null);
  const lacksAreas = draft.read?.findings.some(
    ({ code, message }) => code === 'missing-measure' && message.startsWith('Areas'),
  );
  const actions = (
    <>
      {!draft.joins && hasTable && lacksAreas && <Button onClick={joinToProject}>Add to the open project</Button>}
      <FileButton multiple accept={TABLE_FILES} onFiles={openFiles}>
        Choose other files
      </FileButton>
      <Button onClick={() => setDraft(null)}>Discard</Button>
    </>
  );
  return (
    <Card
      className="draft"
      title={draft.read ? 'These files are not loaded yet' : 'Reading your files'}
      note={name && `“${name}” stays as it is until they give a table.`}
      actions={actions}
    >
      <div className="stack">
        {draft.input.sources.length > 0 && <FileList />}
        {children}
      </div>
    </Card>
  );
}
