// A region's constraints in the form that is solved by prices.
import type { Priced } from '../../numerics/priceSearch.ts';
import { zeros } from '../../numerics/vectors.ts';
import type { Conditions, Constraint } from '../policy/conditions.ts';
import { AREA, FIRST_INPUT, type InputModel, YIELD } from './inputChoice.ts';
import type { AreaBounds } from './regionCost.ts';

/** What a region takes of a constraint: Σ weight·area·level over the variables `at`, with the level of one quantity. */
export interface Usage {
  at: number[];
  weight: number[];
  quantity: number;
}

/** Use ≤ limit + give·price, or = for an equality. A demand curve gives way as its price moves; a limit does not. */
export interface Limit extends Priced {
  limit: number;
  give: number;
}

export interface PricedRow extends Usage, Limit {
  /** Its place among the region's duals, where land is 0. */
  dual?: number;
}

export interface RegionRows extends AreaBounds {
  rows: PricedRow[];
  /** The constraints on one area alone, which have become its bounds. */
  bounds: PricedRow[];
}

/** A minimum is written as a maximum of the negative. */
export const signOf = ({ sense }: Constraint): number => (sense === '>=' ? -1 : 1);

export function usageOf(constraint: Constraint, activities: number[], inputs?: InputModel): Usage {
  const { coefficients, resource, isQuota } = constraint;
  const input = inputs?.inputs.findIndex((each) => each.resource === resource) ?? -1;
  const usage: Usage = {
    at: [],
    weight: [],
    quantity: input >= 0 ? FIRST_INPUT + input : inputs && isQuota ? YIELD : AREA,
  };
  for (let a = 0; a < activities.length; a++) {
    if (coefficients[activities[a]] === 0) continue;
    usage.at.push(a);
    usage.weight.push(signOf(constraint) * coefficients[activities[a]]);
  }
  return usage;
}

/** The size of a usage at these areas, and the area that it covers. An activity without area counts a little. */
export function extentOf({ at, weight }: Usage, area: Float64Array, land: number): [amount: number, area: number] {
  let [amount, covered] = [0, 0];
  for (let e = 0; e < at.length; e++) {
    const size = Math.max(area[at[e]], 1e-3 * land);
    amount += Math.abs(weight[e]) * size;
    covered += size;
  }
  return [amount, covered];
}

/** `scale` is the region's base areas, its land and its money per area. */
export function pricedRow(
  usage: Usage,
  { limit, give, isEquality }: Pick<Limit, 'limit' | 'give' | 'isEquality'>,
  scale: RegionScale,
  dual?: number,
): PricedRow {
  const [amount, covered] = extentOf(usage, scale.baseArea, scale.land);
  const { at, weight, quantity } = usage;
  const priceUnit = amount > 0 ? (scale.money * covered) / amount : 1;
  return {
    at,
    weight,
    quantity,
    limit,
    give,
    isEquality,
    isShut: limit === 0 && give === 0 && weight.every((each) => each > 0),
    priceUnit,
    quantityUnit: amount || Math.abs(limit) || 1,
    dual,
  };
}

export interface RegionScale {
  baseArea: Float64Array;
  land: number;
  money: number;
}

/** Land and those constraints that `isOwn` accepts. */
export function regionRows(
  { limits }: Conditions,
  r: number,
  activities: number[],
  scale: RegionScale,
  isOwn: (constraint: Constraint) => boolean,
  inputs?: InputModel,
): RegionRows {
  const { constraints, landUse } = limits.policies[r];
  const [lower, upper] = [zeros(activities.length), zeros(activities.length).fill(Infinity)];
  const everything = { at: activities.map((_, a) => a), weight: activities.map(() => 1), quantity: AREA };
  const rows = [
    pricedRow(everything, { limit: limits.land[r], give: 0, isEquality: landUse === 'fully-used' }, scale, 0),
  ];
  const bounds: PricedRow[] = [];
  constraints.forEach((constraint, k) => {
    if (!isOwn(constraint)) return;
    const limit = { limit: signOf(constraint) * constraint.limit, give: 0, isEquality: constraint.sense === '=' };
    const row = pricedRow(usageOf(constraint, activities, inputs), limit, scale, k + 1);
    if (row.at.length !== 1 || row.quantity !== AREA) return void rows.push(row);
    const [a, level] = [row.at[0], row.limit / row.weight[0]];
    if (row.isEquality || row.weight[0] > 0) upper[a] = Math.min(upper[a], level);
    if (row.isEquality || row.weight[0] < 0) lower[a] = Math.max(lower[a], level);
    bounds.push(row);
  });
  return { rows, bounds, lower, upper };
}
