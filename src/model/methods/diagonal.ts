import type { Period } from '../../data/period.ts';
import { type CostFunctions, calibratedCosts } from '../costFunctions.ts';

/** A λ this small, against the crop's own money, is a tie: so flat a slope would be lost to rounding. */
const TIE = 1e-9;

export function isMarginal(base: Period, lambda: Float64Array, cell: number): boolean {
  const money = Math.abs(base.revenue[cell]) + Math.abs(base.premium[cell]) + Math.abs(base.cost[cell]);
  return base.area[cell] > 0 && Math.abs(lambda[cell]) <= TIE * money;
}

/** q = multiple·|λ|/x⁰, with d from equation (3). The absolute value keeps a loss-making crop's costs convex. */
export function costsFromDuals(base: Period, lambda: Float64Array, multiple: number): CostFunctions {
  const q = base.area.map((x, cell) =>
    x === 0 || isMarginal(base, lambda, cell) ? 0 : (multiple * Math.abs(lambda[cell])) / x,
  );
  return calibratedCosts(
    { form: 'diagonal', q },
    base,
    lambda.map((value, cell) => base.cost[cell] + value),
  );
}
