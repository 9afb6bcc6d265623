import type { ActivityTable } from '../../data/table.ts';

/** What rules can name. */
export interface Names {
  regions: string[];
  crops: string[];
  groups: string[];
  resources: string[];
}

export function namesOf({ regions, crops, groups, use }: ActivityTable): Names {
  const named = groups.filter((group) => group !== null);
  return { regions, crops, groups: [...new Set(named)], resources: use.map(({ name }) => name) };
}
