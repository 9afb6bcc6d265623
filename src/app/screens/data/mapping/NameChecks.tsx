import { type ReactNode, useMemo, useState } from 'react';
import { fold } from '../../../../data/text/names.ts';
import { Checkbox } from '../../../ui/index.ts';

interface NameChecksProps {
  label: string;
  names: string[];
  ticked: string[];
  onChange(ticked: string[]): void;
}

const MOST_SHOWN = 200;
const SEARCH_FROM = 30;

export function NameChecks({ label, names, ticked, onChange }: NameChecksProps): ReactNode {
  const [search, setSearch] = useState('');
  const found = useMemo(
    () => (search ? names.filter((name) => fold(name).includes(fold(search))) : names),
    [names, search],
  );
  return (
    <div className="stack tight" role="group" aria-label={label}>
      {names.length > SEARCH_FROM && (
        <div className="row">
          <input
            className="input"
            type="search"
            aria-label={`Find among ${label}`}
            placeholder="Find"
            value={search}
            onChange={({ target }) => setSearch(target.value)}
          />
          <span className="hint">
            {ticked.length} ticked
            {found.length > MOST_SHOWN && `; the first ${MOST_SHOWN} of ${found.length} are shown`}
          </span>
        </div>
      )}
      <div className="name-checks">
        {found.slice(0, MOST_SHOWN).map((name) => (
          <Checkbox
            key={name}
            label={name}
            checked={ticked.includes(name)}
            onChange={(on) => onChange(on ? [...ticked, name] : ticked.filter((other) => other !== name))}
          />
        ))}
      </div>
    </div>
  );
}
