const CONVERGED = 1e-10;
const MOST_SWEEPS = 5000;
/** A crop with less than this share of the response that it wants is held still by the constraints. */
export const PINNED = 1e-12;

/** Own slopes that can be moved, in units in which 1 would give each crop its elasticity if no rent moved. */
export interface Slopes {
  readonly slope: Float64Array;
  /** Crop i's own response over the one that it wants, and how fast the inverse of that grows with its slope. */
  response(i: number): { share: number; steepness: number };
  move(i: number, change: number): void;
}

/**
 * Newton's method on one slope at a time, in the order given. In the end each of these crops has the response that it
 * wants, or its least slope and the most that is possible. The caller compares the result with the targets.
 */
export function matchElasticities(slopes: Slopes, crops: number[], leastSlope: (i: number) => number): void {
  for (let sweep = 0, moved = Infinity; sweep < MOST_SWEEPS && moved > CONVERGED; sweep++) {
    moved = 0;
    for (const i of crops) {
      const { share, steepness } = slopes.response(i);
      if (share <= PINNED) continue;
      const change = Math.max(leastSlope(i) - slopes.slope[i], (1 - 1 / share) / steepness);
      slopes.move(i, change);
      moved = Math.max(moved, Math.abs(change));
    }
  }
}
