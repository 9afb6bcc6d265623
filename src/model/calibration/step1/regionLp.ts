import type { LpProblem, LpSolver, Range } from '../../../numerics/lp.ts';
import { largest, sum } from '../../../numerics/vectors.ts';
import type { Constraint } from '../../policy/conditions.ts';
import type { LandUse } from '../../rules.ts';
import { settleDuals } from './degeneracy.ts';

/** One region's grown crops, and the constraints other than land that bind at its base areas. */
export interface RegionData {
  margin: Float64Array;
  area: Float64Array;
  landUse: LandUse;
  binding: Pick<Constraint, 'coefficients' | 'sense'>[];
}

export interface RegionDuals {
  /** Land's, then those of the binding constraints. */
  duals: number[];
  /** Where the duals are not unique, the range of each. */
  ranges?: Range[];
  lambda: Float64Array;
  residual: number;
}

/** GLPK cannot see a perturbation smaller than this share of the land. */
const LEAST_SHARE = 1e-5;
/** A dual this small, against the largest margin, is zero. */
const ROUNDING = 1e-13;
const RANGES: Record<Constraint['sense'], Range> = { '<=': [-Infinity, 0], '>=': [0, Infinity], '=': [0, 0] };

/**
 * The calibration LP (1) in the limit ε → 0. Its variables are the moves (x − x⁰)/ε, which x ≥ 0 and the slack
 * constraints no longer restrict, so the least profitable crop sets the rent however small it is.
 */
export function solveRegionLp({ margin, area, landUse, binding }: RegionData, lp: LpSolver): RegionDuals | undefined {
  const money = largest(margin) || 1;
  const land = sum(area);
  // Footnote 6: where land may lie idle, a loss-making crop needs a lower bound to stay.
  const isHeldUp = (i: number): boolean => landUse === 'at-most' && margin[i] < 0;
  const rows: RegionData['binding'] = [
    { coefficients: area.map(() => 1), sense: landUse === 'at-most' ? '<=' : '=' },
    ...binding,
  ];
  const rowScale = rows.map(({ coefficients }) => largest(coefficients) || 1);
  const problem: LpProblem = {
    objective: margin.map((value) => value / money),
    bounds: Array.from(area, (x, i) => {
      const share = Math.max(x / land, LEAST_SHARE);
      return isHeldUp(i) ? [-share, Infinity] : [-Infinity, share];
    }),
    rows: rows.map(({ coefficients, sense }, k) => ({
      coefficients: coefficients.map((a) => a / rowScale[k]),
      range: RANGES[sense],
    })),
  };
  const solution = lp(problem);
  if (solution.status !== 'solved') return undefined;
  const settled = settleDuals(problem, solution, lp);
  if (!settled) return undefined;

  const duals = settled.duals.map((y, k) => (Math.abs(y) <= ROUNDING ? 0 : (y * money) / rowScale[k]));
  const surplus = margin.map((value, i) =>
    binding.reduce((rest, row, k) => rest - duals[k + 1] * row.coefficients[i], value),
  );
  // GLPK cannot tell margins apart that differ by 1e-7, so the rent is set to the marginal crop's to the last digit.
  const least = surplus.reduce((most, value, i) => (isHeldUp(i) ? most : Math.min(most, value)), Infinity);
  if (Math.abs(least - duals[0]) <= 1e-6 * money) duals[0] = least;
  const withoutRounding = (value: number): number => (Math.abs(value) <= ROUNDING * money ? 0 : value);
  return {
    duals: duals.map((y) => y + 0),
    ranges: settled.ranges?.map(([low, high], k) => [(low * money) / rowScale[k], (high * money) / rowScale[k]]),
    lambda: surplus.map((value) => withoutRounding(value - duals[0])),
    residual: Math.max(0, solution.residual),
  };
}
