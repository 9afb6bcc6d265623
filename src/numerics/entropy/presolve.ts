import { type EntropyProblem, entryIndex } from './problem.ts';
import { Support } from './support.ts';

/**
 * A diagonal entry that cannot rise above its floor must sit on it, with zeros in the rest of its line. No finite
 * multiplier enforces that, so these entries are fixed here. Where a support rules it out, the solver shows as much.
 */
export function fixLinesOnFloor(problem: EntropyProblem): EntropyProblem {
  const { size, floor, entries } = problem;
  let { support } = entries;
  const fix = (e: number, value: number): void => {
    if (support === entries.support) support = support.slice();
    support[e] = new Support([value, value]);
  };
  for (let i = 0; i < size; i++) {
    const own = entries.support[entryIndex(i, i)];
    // The allowance is for ends that were worked out as centre + spread.
    if (Math.abs(own.upper * entries.scale[entryIndex(i, i)] - floor[i]) > 1e-12 * floor[i]) continue;
    for (let j = 0; j < size; j++) {
      const e = entryIndex(i, j);
      const { lower, upper, width } = support[e];
      if (j === i) fix(e, upper);
      else if (width > 0 && lower <= 0 && upper >= 0) fix(e, 0);
    }
  }
  return support === entries.support ? problem : { ...problem, entries: { ...entries, support } };
}
