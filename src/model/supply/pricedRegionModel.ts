// Solving by prices from start to end: the test of feasibility, the rounds, and a region alone as a `RegionModel`.
import { figure } from '../../data/findings.ts';
import { conflictAmong, findFeasible } from '../../numerics/qp/feasibility.ts';
import { scaleRows } from '../../numerics/qp/scaling.ts';
import { QP_TOLERANCES } from '../../numerics/qp/tolerances.ts';
import { zeros } from '../../numerics/vectors.ts';
import type { Conditions } from '../policy/conditions.ts';
import { InputChoice } from './inputChoice.ts';
import { PricedRegion, type RegionParts, type RegionState, lastResortOf, scaleOf } from './pricedRegion.ts';
import { regionRows } from './pricedRows.ts';
import type { RegionCost } from './regionCost.ts';
import type { RegionModel, RegionSolution, StartWeight } from './supplyModel.ts';

export interface Round {
  /** Of the spring. */
  strength: number;
  /** A cost on voluntary set-aside, in units of the spring's pull. It outweighs that, and fades as the areas settle. */
  reluctance: number;
  /** How nearly the constraints must hold. */
  tolerance: number;
}

/** A stiff spring finds the neighbourhood in few steps, and a weak one then finds the answer in few rounds. */
const STRENGTHS = [1e-2, 1e-4, 1e-5, 1e-5, 1e-5, 1e-5, 1e-6];
const TOLERANCES = [1e-2, 1e-5, 1e-11];
const MOST_ROUNDS = 200;
/** Rounds aim at this residual, and settle for the accepted one when they no longer gain on it. */
const AIM = 1e-10;

/** Runs rounds until the conditions of optimality hold, and returns their residual. A round's NaN ends them. */
export function inRounds(isFlat: boolean, run: (round: Round) => { residual: number; move: number }): number {
  let [best, reluctance, stalls] = [Infinity, 10, 0];
  for (let k = 0; ; k++) {
    const strength = STRENGTHS[Math.min(k, STRENGTHS.length - 1)];
    const tolerance = isFlat ? TOLERANCES[Math.min(k, TOLERANCES.length - 1)] : TOLERANCES.at(-1)!;
    const outcome = run({ strength, reluctance, tolerance });
    const { residual } = outcome;
    stalls = residual > 0.9 * best ? stalls + 1 : 0;
    // Where a price is not unique, the conditions can hold while the spring still shifts it.
    const pull = isFlat ? 0.01 * strength * outcome.move : 0;
    if (!(Math.max(residual, pull) > AIM) || k === MOST_ROUNDS || (stalls > 3 && isAccepted(10 * residual)))
      return residual;
    [best, reluctance] = [Math.min(best, residual), Math.min(reluctance, 10 * outcome.move)];
  }
}

export const isAccepted = (residual: number): boolean => residual <= QP_TOLERANCES.accepted;

export function startingState({ rows, scale }: RegionParts, landRent: number, start?: StartWeight): RegionState {
  const [x, anchor, prices] = [scale.baseArea, scale.baseArea, rows].map(({ length }) => zeros(length));
  let total = 0;
  for (let a = 0; a < x.length; a++) total += x[a] = start ? start(scale.baseArea[a], a) : scale.baseArea[a];
  for (let a = 0; a < x.length; a++) anchor[a] = x[a] *= start ? scale.land / total : 1;
  prices[0] = rows[0].isEquality ? landRent : Math.max(0, landRent);
  return { x, anchor, prices, money: scale.money };
}

/** Why the region's own constraints cannot hold at any prices; undefined where they can. */
export function infeasibility(region: PricedRegion): Exclude<RegionSolution, { status: 'solved' }> | undefined {
  const { rows: own, bounds, scale } = region.parts;
  // Growing nothing meets most sets of limits.
  if ([...own, ...bounds].every(({ limit, isEquality }) => (isEquality ? limit === 0 : limit >= 0))) return undefined;
  const leanest = region.leanestRows();
  const { rows } = scaleRows(leanest, scale.land);
  const start = scale.baseArea.map((area) => area / scale.land);
  const { status } = findFeasible(rows, start);
  if (status !== 'infeasible') return status === 'feasible' ? undefined : { status };
  const conflict = conflictAmong(rows, start).map((k) => leanest[k].dual);
  return { status, conflict: conflict.sort((a, b) => a - b) };
}

/** Marginal costs of so many times the region's money leave no digits for its other crops. */
export const MOST_COST = 1e4;

/** The likely cause where no answer was found: a crop that the constraints drive far up its cost curve. */
export function strainIn({ parts, state }: PricedRegion, { activities }: Conditions, r: number): string | undefined {
  const marginal = parts.cost.marginal(state.x);
  const a = marginal.indexOf(Math.max(...marginal));
  if (!(marginal[a] > MOST_COST * parts.scale.money)) return undefined;
  const crop = activities.crops[parts.cost.activities[a]];
  return `the constraints force ${crop} in ${activities.regions[r]} so far beyond its base area that its marginal cost is over ${figure(MOST_COST, 5)} times the revenue, and out of reach of the arithmetic. Loosen them, or let land lie idle`;
}

/** A region at the base's inputs per area, for a form of cost that is no quadratic programme. */
export function regionByPrices(
  cost: RegionCost,
  conditions: Conditions,
  r: number,
  baseRent: Float64Array,
  start?: StartWeight,
): RegionModel {
  const { activities } = cost;
  const scale = scaleOf(conditions, r, activities);
  const parts: RegionParts = {
    ...regionRows(conditions, r, activities, scale, () => true),
    cost,
    scale,
    inputs: new InputChoice(undefined, conditions, r, activities),
    links: [],
    lastResort: lastResortOf(conditions, r, activities),
  };
  const fresh = (): PricedRegion =>
    new PricedRegion(parts, startingState(parts, baseRent[conditions.activities.baseRegion[r]], start));
  const failure = infeasibility(fresh());
  return {
    activities,
    objective: (x, extra) => cost.objective(x, extra),
    baseObjective: () => cost.baseObjective(),
    solve(extra) {
      if (failure) return failure;
      const region = fresh();
      const residual = inRounds(cost.isFlat(), ({ strength, reluctance, tolerance }) => {
        region.pull(strength, reluctance);
        region.solve(tolerance, [], extra);
        return { residual: region.residual(), move: region.moveAnchor() };
      });
      if (!isAccepted(residual)) return { status: 'numerical-trouble', cause: strainIn(region, conditions, r) };
      const duals = region.duals(conditions.limits.policies[r].constraints.length);
      return { status: 'solved', x: region.state.x, duals, residual };
    },
  };
}
