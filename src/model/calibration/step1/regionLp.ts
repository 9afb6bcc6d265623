import type { LpProblem, LpSolver, Range } from '../../../numerics/lp.ts';
import { largest, sum, zeros } from '../../../numerics/vectors.ts';
import type { Constraint } from '../../policy/conditions.ts';
import type { LandUse } from '../../rules.ts';
import { settleDuals } from './degeneracy.ts';

/** One region's grown crops, and the constraints other than land that bind at its base areas. */
export interface RegionData {
  margin: Float64Array;
  area: Float64Array;
  landUse: LandUse;
  binding: Row[];
  /** An observed one takes the place of the dual. */
  landRent?: number;
}

interface Row extends Pick<Constraint, 'coefficients' | 'sense'> {
  /** As `landRent`. */
  given?: number;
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
 * constraints no longer restrict, so the least profitable crop sets the rent however small it is. Given rents are paid
 * out of the margins first, and their rows drop out.
 */
export function solveRegionLp(data: RegionData, lp: LpSolver): RegionDuals | undefined {
  const { area, landUse, landRent } = data;
  const money = largest(data.margin) || 1;
  const withoutRounding = (value: number): number => (Math.abs(value) <= ROUNDING * money ? 0 : value);
  if (data.binding.length === 0 && landRent === undefined) {
    // With land as the only row, the least profitable crop sets the rent, and the LP need not be asked.
    const least = Math.min(...data.margin);
    if (landUse !== 'at-most' || least > 0) {
      const rent = withoutRounding(least) + 0;
      const lambda = zeros(area.length);
      let residual = 0;
      for (let i = 0; i < area.length; i++) {
        lambda[i] = withoutRounding(data.margin[i] - rent);
        residual = Math.max(residual, -lambda[i] / money, Math.abs(data.margin[i] - rent - lambda[i]) / money);
      }
      if (residual <= 2 * ROUNDING) return { duals: [rent], lambda, residual };
    }
  }
  const land: Row = { coefficients: area.map(() => 1), sense: landUse === 'at-most' ? '<=' : '=', given: landRent };
  const all = [land, ...data.binding];
  const less = (rents: (number | undefined)[]): Float64Array =>
    data.margin.map((value, i) => all.reduce((rest, row, k) => rest - (rents[k] ?? 0) * row.coefficients[i], value));
  const margin = less(all.map(({ given }) => given));
  // Footnote 6: where nothing keeps land in use, a loss-making crop needs a lower bound to stay.
  const isHeldUp = (i: number): boolean => (landUse === 'at-most' || landRent !== undefined) && margin[i] < 0;
  const open = all.filter(({ given }) => given === undefined);
  const solved =
    open.length === 0
      ? { duals: [], residual: 0 }
      : dualsOf(open, { margin, area, isHeldUp, money, hasLand: open[0] === land }, lp);
  if (!solved) return undefined;

  const duals = all.map((row) => row.given ?? solved.duals[open.indexOf(row)]);
  const surplus = less(duals.with(0, 0));
  // GLPK cannot tell margins apart that differ by 1e-7, so the rent is set to the marginal crop's to the last digit.
  const least = surplus.reduce((most, value, i) => (isHeldUp(i) ? most : Math.min(most, value)), Infinity);
  if (landRent === undefined && Math.abs(least - duals[0]) <= 1e-6 * money)
    duals[0] = withoutRounding(landUse === 'at-most' ? Math.max(0, least) : least);
  const { ranges } = solved;
  return {
    duals: duals.map((y) => y + 0),
    ranges: ranges && all.map((row, k) => ranges[open.indexOf(row)] ?? [duals[k], duals[k]]),
    lambda: surplus.map((value) => withoutRounding(value - duals[0])),
    residual: solved.residual,
  };
}

interface Moves extends Pick<RegionData, 'margin' | 'area'> {
  isHeldUp(i: number): boolean;
  /** The size of the margins. */
  money: number;
  /** Whether the first row is land. */
  hasLand: boolean;
}

function dualsOf(
  rows: Row[],
  { margin, area, isHeldUp, money, hasLand }: Moves,
  lp: LpSolver,
): Omit<RegionDuals, 'lambda'> | undefined {
  const land = sum(area);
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
  const settled = settleDuals(problem, solution, hasLand, lp);
  if (!settled) return undefined;

  return {
    duals: settled.duals.map((y, k) => (Math.abs(y) <= ROUNDING ? 0 : (y * money) / rowScale[k])),
    ranges: settled.ranges?.map(([low, high], k) => [(low * money) / rowScale[k], (high * money) / rowScale[k]]),
    residual: Math.max(0, solution.residual),
  };
}
