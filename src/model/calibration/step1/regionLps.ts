// The calibration LP of every region, with its results in flat tables.
import { figure } from '../../../data/findings.ts';
import { grownCrops } from '../../../data/period.ts';
import { type Grid, type RegionCropTable, blankTable, cellAt } from '../../../data/regionCrop.ts';
import type { LpSolver } from '../../../numerics/lp.ts';
import { type Work, inParts } from '../../../numerics/team/parts.ts';
import { largest, pick } from '../../../numerics/vectors.ts';
import { noSolution } from '../../findings.ts';
import type { Constraint, RegionPolicy } from '../../policy/conditions.ts';
import type { Progress } from '../../progress.ts';
import { regionPlan } from '../../regionPlan.ts';
import { LAND } from '../../settings.ts';
import { type RegionRents, givenDuals } from './givenRents.ts';
import { type RegionData, solveRegionLp } from './regionLp.ts';
import { type FragileRent, fragileRent } from './rentFindings.ts';

interface Lps extends Grid {
  area: RegionCropTable;
  margin: RegionCropTable;
  /** By region. */
  policies: RegionPolicy[];
  binding: Constraint[][];
  rents: (RegionRents | undefined)[];
  lp: LpSolver;
}

/** `duals`, `low` and `high` have land's and the binding constraints' for each region. A range of NaN is none. */
type Found = Record<'lambda' | 'residual' | 'duals' | 'low' | 'high' | 'tinyCell' | 'withoutTiny', Float64Array>;

export const solveLps: Work<Lps, Found> = (lps, found) => (r) => {
  const { regions, policies, binding, rents, lp } = lps;
  const crops = grownCrops(lps, r);
  const cells = crops.map((i) => cellAt(lps, r, i));
  const given = givenDuals(regions[r], binding[r], rents[r]);
  const data: RegionData = {
    margin: pick(lps.margin, cells),
    area: pick(lps.area, cells),
    landUse: policies[r].landUse,
    landRent: rents[r]?.get(LAND),
    binding: binding[r].map(({ coefficients, sense }, k) => ({
      coefficients: pick(coefficients, crops),
      sense,
      given: given[k],
    })),
  };
  const solved = solveRegionLp(data, lp);
  if (!solved) {
    throw noSolution(
      'step-1-failed',
      `The calibration LP of ${regions[r]} ended in numerical trouble. Look for a figure there that is far out of scale.`,
    );
  }
  const first = r * (found.duals.length / regions.length);
  solved.duals.forEach((dual, k) => (found.duals[first + k] = dual));
  solved.ranges?.forEach((range, k) => ([found.low[first + k], found.high[first + k]] = range));
  cells.forEach((cell, a) => (found.lambda[cell] = solved.lambda[a]));
  found.residual[r] = solved.residual;
  const fragile = fragileRent(data, solved, cells, lp);
  if (fragile) [found.tinyCell[r], found.withoutTiny[r]] = [fragile.cell, fragile.withoutTiny];
};

interface Duals {
  landRent: Float64Array;
  lambda: RegionCropTable;
  residual: number;
  /** Of region r's kth constraint. */
  dualOf(r: number, k: number): number;
  fragile: FragileRent[];
  /** The regions whose duals are not unique, each with their ranges in words. */
  degenerate: string[];
}

export function solveRegionLps(lps: Lps, onProgress?: Progress): Duals {
  const { regions, policies, binding } = lps;
  const width = 1 + binding.reduce((most, { length }) => Math.max(most, length), 0);
  const unknown = (each: number): Float64Array => new Float64Array(regions.length * each).fill(NaN);
  const [residual, tinyCell, withoutTiny, duals, low, high] = [1, 1, 1, width, width, width].map(unknown);
  const lambda = blankTable(lps);
  inParts(solveLps, lps, { lambda, residual, duals, low, high, tinyCell, withoutTiny }, regionPlan(lps), onProgress);

  const landRent = residual.map((_, r) => duals[r * width]);
  const [fragile, degenerate]: [FragileRent[], string[]] = [[], []];
  regions.forEach((region, r) => {
    if (tinyCell[r] >= 0) fragile.push({ cell: tinyCell[r], rent: landRent[r], withoutTiny: withoutTiny[r] });
    if (Number.isNaN(low[r * width])) return;
    const ranges = ['land rent', ...binding[r].map(({ name }) => name)].flatMap((name, k) => {
      const at = r * width + k;
      return high[at] > low[at] ? `${name} from ${figure(low[at])} to ${figure(high[at])}` : [];
    });
    degenerate.push(`${region} (${ranges.join('; ')})`);
  });
  const dualOf = (r: number, k: number): number => {
    const place = binding[r].indexOf(policies[r].constraints[k]);
    return place < 0 ? 0 : duals[r * width + 1 + place];
  };
  return { landRent, lambda, residual: largest(residual), dualOf, fragile, degenerate };
}
