import { type ReactNode, memo, useState } from 'react';
import { Select } from './choices.tsx';

interface RegionSelectProps {
  regions: readonly string[];
  value: string | null;
  onChange(region: string | null): void;
  /** What to call null, such as "National". Without it a region must be chosen. */
  all?: string;
}

const MOST_LISTED = 300;

/** With thousands of farms, it lists the first that match a search. */
export const RegionSelect = memo(function RegionSelect({
  regions,
  value,
  onChange,
  all,
}: RegionSelectProps): ReactNode {
  const [search, setSearch] = useState('');
  const many = regions.length > MOST_LISTED;
  const sought = many ? search.trim().toLowerCase() : '';
  const listed: string[] = [];
  for (let r = 0; r < regions.length && listed.length < MOST_LISTED; r++)
    if (regions[r].toLowerCase().includes(sought)) listed.push(regions[r]);
  if (value !== null && !listed.includes(value)) listed.unshift(value);
  const options = [
    ...(all ? [{ value: null, label: all }] : []),
    ...listed.map((region) => ({ value: region, label: region })),
  ];
  return (
    <>
      <Select<string | null> label="Region" {...{ value, options, onChange }} />
      {many && (
        <input
          className="input"
          type="search"
          size={14}
          aria-label="Narrow the list of regions"
          placeholder="Narrow the list"
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
      )}
    </>
  );
});

/** The chosen region, or null once the results no longer have it. */
export function useRegion(regions: readonly string[]): [string | null, (region: string | null) => void] {
  const [region, setRegion] = useState<string | null>(null);
  return [region !== null && regions.includes(region) ? region : null, setRegion];
}
