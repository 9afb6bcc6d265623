import { blankTable, cellAt } from '../../../data/regionCrop.ts';
import { sum } from '../../../numerics/vectors.ts';
import type { Change, History } from './history.ts';
import { marginChange } from './response.ts';

/** One region's data constraints for one year, scaled so that a crop's errors are of one size everywhere. */
export interface Observation {
  region: number;
  /** How many independent observations it counts for. */
  weight: number;
  crops: number[];
  /** √share. */
  root: Float64Array;
  /** Δshare / √share. */
  moved: Float64Array;
  /** Δmargin · √share. */
  incentive: Float64Array;
}

export interface Sample {
  observations: Observation[];
  /** By crop: 1 over the mean size of its errors. */
  precision: Float64Array;
}

/** Statistics are no more exact than this, and shares that never move would make the scale 0. */
const LEAST_SCALE = 1e-3;
/** The common scale counts for this many years of a crop's own errors. */
const COMMON_SCALE_YEARS = 2;

/**
 * Differences take out the effect of each region and crop, and their means take out its trend. `residuals` are the
 * changes less what an earlier estimate explains; they give the size of the errors and how far regions share them.
 * `timesDrawn` says how often a bootstrap counts a change.
 */
export function sampleOf(
  history: History,
  changes: Change[],
  margins: Float64Array[],
  residuals = changes,
  timesDrawn?: (change: Change) => number,
): Sample {
  const { weight } = history;
  const moved = lessTrend(history, changes, (change) => change.change);
  const errors = residuals === changes ? moved : lessTrend(history, residuals, (change) => change.change);
  const incentive = lessTrend(history, changes, (change) => marginChange(change, margins, history));

  const precision = errorScales(history, changes, errors).map((scale) => 1 / scale);
  const independent = freeShare(changes) / sum(weight.map((w) => w * w)) / designEffect(history, changes, errors);

  const observations = changes.map(({ region, crops, share, gap }, k): Observation => {
    const root = new Float64Array(share).map(Math.sqrt);
    const spread = Math.sqrt(gap);
    return {
      region,
      weight: weight[region] * independent * (timesDrawn?.(changes[k]) ?? 1),
      crops,
      root,
      moved: root.map((v, a) => moved[k][a] / v / spread),
      incentive: root.map((v, a) => (incentive[k][a] * v) / spread),
    };
  });
  return { observations: timesDrawn ? observations.filter((each) => each.weight > 0) : observations, precision };
}

/** A crop under contract or quota moves far less than a cereal, so each has its own scale, drawn towards that of all. */
function errorScales({ weight, crops: { length: n } }: History, changes: Change[], errors: number[][]): Float64Array {
  const [size, expected] = [new Float64Array(n), new Float64Array(n)];
  changes.forEach(({ region, crops, share, gap }, k) =>
    crops.forEach((i, a) => {
      size[i] += weight[region] * Math.abs(errors[k][a]);
      expected[i] += weight[region] * Math.sqrt(share[a] * gap);
    }),
  );
  const common = sum(expected) > 0 ? sum(size) / sum(expected) : 0;
  const years = new Set(changes.map(({ to }) => to)).size;
  const own = years / (years + COMMON_SCALE_YEARS);
  return size.map((value, i) =>
    Math.max(LEAST_SCALE, expected[i] > 0 ? (own * value) / expected[i] + (1 - own) * common : common),
  );
}

/** The share of the changes that is left to learn from, when each region's trend has used up one. */
export function freeShare(changes: Change[]): number {
  return changes.length === 0 ? 0 : 1 - new Set(changes.map(({ region }) => region)).size / changes.length;
}

function lessTrend(history: History, changes: Change[], pick: (change: Change) => number[]): number[][] {
  const [total, years] = [blankTable(history), blankTable(history)];
  const values = changes.map(pick);
  changes.forEach(({ region, crops, gap }, k) =>
    crops.forEach((i, a) => {
      total[cellAt(history, region, i)] += values[k][a];
      years[cellAt(history, region, i)] += gap;
    }),
  );
  return changes.map(({ region, crops, gap }, k) =>
    crops.map((i, a) => values[k][a] - (gap * total[cellAt(history, region, i)]) / years[cellAt(history, region, i)]),
  );
}

/** Regions share their weather and policy. This is how much more the national sum varies than it would if they did not. */
function designEffect({ years, weight, crops: { length: n } }: History, changes: Change[], errors: number[][]): number {
  const national = new Float64Array(years.length * n);
  let apart = 0;
  changes.forEach(({ region, to, crops }, k) =>
    crops.forEach((i, a) => {
      national[to * n + i] += weight[region] * errors[k][a];
      apart += (weight[region] * errors[k][a]) ** 2;
    }),
  );
  return apart > LEAST_SCALE ** 4 ? Math.max(1, sum(national.map((value) => value * value)) / apart) : 1;
}
