// What the page needs to set up a bootstrap, without the solvers.
import { countOf } from '../../../data/findings.ts';

export const BOOTSTRAP_LIMITS = {
  replicates: { min: 40, max: 2000 },
  seed: { min: 1, max: 999_999_999 },
};

/** Four regions have only 35 different resamples; five have 126. */
const LEAST_REGIONS = 5;

/** Replicates are numbered from 0. */
export interface ReplicateRange {
  first: number;
  count: number;
}

/** Why a bootstrap cannot be run on this many regions, or null where it can. */
export function tooFewRegions(regions: number): string | null {
  if (regions >= LEAST_REGIONS) return null;
  return (
    `The bootstrap draws whole regions, and the base period has only ${countOf(regions, 'region')}. With fewer than ` +
    `${LEAST_REGIONS}, the same few samples come up again and again, and the intervals would mean nothing.`
  );
}

/** At most `parts` ranges of nearly equal length that cover the replicates. */
export function replicateRanges(replicates: number, parts: number): ReplicateRange[] {
  const edge = (k: number): number => Math.round((k * replicates) / parts);
  return Array.from({ length: parts }, (_, k) => ({ first: edge(k), count: edge(k + 1) - edge(k) })).filter(
    ({ count }) => count > 0,
  );
}
