import { type ReactNode, useState } from 'react';
import { applyChange } from '../../../../data/mapping.ts';
import { changeMapping } from '../../../data/files.ts';
import type { Read } from '../../../data/tableStore.ts';
import { Button, Segmented } from '../../../ui/index.ts';
import { NameChecks } from './NameChecks.tsx';

const KINDS = [
  { value: 'crops', label: 'Crops' },
  { value: 'regions', label: 'Regions' },
] as const;

export function NameForm({ names }: Pick<Read, 'names'>): ReactNode {
  const [kind, setKind] = useState<'crops' | 'regions'>('crops');
  const [ticked, setTicked] = useState<string[]>([]);
  const [newName, setNewName] = useState('');
  const reset = (): void => {
    setTicked([]);
    setNewName('');
  };

  function rename(): void {
    changeMapping((mapping) => {
      const others = mapping.rename?.[kind]?.filter(({ from }) => !ticked.includes(from)) ?? [];
      return {
        ...mapping,
        rename: { ...mapping.rename, [kind]: [...others, ...ticked.map((from) => ({ from, to: newName.trim() }))] },
      };
    });
    reset();
  }

  function leaveOut(): void {
    changeMapping((mapping) => applyChange(mapping, { exclude: { [kind]: ticked } }));
    reset();
  }

  return (
    <>
      <div className="row">
        <Segmented
          label="Names of"
          value={kind}
          options={KINDS}
          onChange={(next) => {
            setKind(next);
            reset();
          }}
        />
        <span className="hint">
          Those that get the same name are merged: areas are added, and money is averaged by area.
        </span>
      </div>
      <NameChecks key={kind} label={`The ${kind}`} names={names[kind]} ticked={ticked} onChange={setTicked} />
      <div className="row">
        <input
          className="input"
          aria-label="New name"
          placeholder="New name"
          value={newName}
          onChange={({ target }) => setNewName(target.value)}
        />
        <Button disabled={ticked.length === 0 || newName.trim() === ''} onClick={rename}>
          {ticked.length > 1 ? 'Merge' : 'Rename'}
        </Button>
        <Button disabled={ticked.length === 0} onClick={leaveOut}>
          Leave out
        </Button>
      </div>
    </>
  );
}
