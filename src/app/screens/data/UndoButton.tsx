import type { ReactNode } from 'react';
import { setDraft, useShown, useTable } from '../../data/tableStore.ts';
import { undo, useHistory } from '../../storage/history.ts';
import { Button } from '../../ui/index.ts';

/** Shown while the last step was a change to the mapping. Files that are not in a project yet have their own history. */
export function UndoButton(): ReactNode {
  const draft = useTable((state) => state.draft);
  const mapping = useShown('mapping');
  const earlier = useHistory((state) => state.past.at(-1)?.mapping);
  if (draft ? draft.earlier.length === 0 : !earlier || earlier === mapping) return null;
  const stepBack = (): void =>
    draft ? setDraft({ ...draft, input: draft.earlier.at(-1)!, earlier: draft.earlier.slice(0, -1) }) : undo();
  return <Button onClick={stepBack}>Undo the last change</Button>;
}
