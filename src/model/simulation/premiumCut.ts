import type { QpOptimum, QpSolution } from '../../numerics/qp/problem.ts';
import { zeros } from '../../numerics/vectors.ts';
import { type BaseArea, type Conditions, rowOf } from '../policy/conditions.ts';
import type { RegionModel } from './regionModel.ts';

export interface RegionOutcome {
  model: RegionModel;
  solution: QpSolution;
  /** The factor of each base area that the region claims against, and the model's variables that it cuts. */
  cuts: Map<BaseArea, { factor: number; variables: number[] }>;
  /** The base area whose cut could not be settled, which leaves the region without an answer. */
  unsettled?: string;
}

/** The fixed point holds when factor·claims misses the base area by no more than this part of it. */
const SETTLED = 1e-9;
const MOST_ROUNDS = 100;

/** The part of each variable's premium that is paid. Base areas that overlap multiply their factors. */
export function paidShares({ model, cuts }: RegionOutcome): Float64Array {
  const paid = zeros(model.activities.length).fill(1);
  for (const { factor, variables } of cuts.values()) for (const a of variables) paid[a] *= factor;
  return paid;
}

/** Scales premiums by base area / claims, settling the base areas in turn until all hold. Changes `outcomes`. */
export function cutPremiums(conditions: Conditions, outcomes: Map<number, RegionOutcome>): void {
  const pools = conditions.baseAreas.map((baseArea) => new Pool(conditions, baseArea, outcomes));
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const open = pools.filter((pool) => pool.miss() > SETTLED);
    if (open.length === 0) break;
    for (const pool of open) pool.settle();
  }
  // A region without an answer spoils each base area that it shares, and those spoil their other regions.
  for (let spoilt = true; spoilt;)
    spoilt = pools.filter((pool) => !(pool.miss() <= SETTLED) && pool.spoil()).length > 0;
}

interface Trial {
  factor: number;
  /** factor·claims − base area. */
  excess: number;
  solutions: QpSolution[];
}

/** The regions of one base area. */
class Pool {
  private readonly members: RegionOutcome[];

  constructor(
    private readonly conditions: Conditions,
    private readonly baseArea: BaseArea,
    outcomes: Map<number, RegionOutcome>,
  ) {
    this.members = baseArea.claimants.map(({ region, activities }) => {
      const outcome = outcomes.get(region)!;
      outcome.cuts.set(baseArea, { factor: 1, variables: activities.map((i) => outcome.model.activities.indexOf(i)) });
      return outcome;
    });
  }

  /** How far the factor is from min(1, base area / claims); NaN where a region has no answer. */
  miss(): number {
    const { factor } = this.members[0].cuts.get(this.baseArea)!;
    const claims = this.claims();
    if (this.baseArea.area === 0 && claims >= 0) return factor;
    return Math.abs(factor / Math.min(1, this.baseArea.area / claims) - 1);
  }

  /** Farmers take the factor as given, and iterating on it can cycle, so the fixed point is bracketed. */
  settle(): void {
    const { area } = this.baseArea;
    let high = this.attempt(area === 0 ? 0 : 1);
    if (!(high.excess > 0)) return;
    // At a factor of 0 the excess is known without a solve. The root is above 0, so `low` moves before any mix.
    let low: Trial = { factor: 0, excess: -area, solutions: [] };
    for (let last = Infinity, stalled = false; high.factor - low.factor > 1e-13 * high.factor;) {
      // The secant crawls where claims jump.
      const weight = stalled ? 0.5 : low.excess / (low.excess - high.excess);
      const trial = this.attempt(low.factor + weight * (high.factor - low.factor));
      const miss = Math.abs(trial.excess);
      if (!(miss > 0.01 * SETTLED * area)) return;
      [last, stalled] = [Math.min(last, miss), miss > 0.5 * last];
      if (trial.excess < 0) low = trial;
      else high = trial;
    }
    this.mix(low, high);
  }

  /** Marks the regions as unanswered, and says whether any was not yet. */
  spoil(): boolean {
    const fresh = this.members.filter(({ unsettled }) => unsettled === undefined);
    for (const member of fresh) member.unsettled = this.baseArea.name;
    return fresh.length > 0;
  }

  private attempt(factor: number): Trial {
    const solutions = this.members.map((member, k) => {
      member.cuts.get(this.baseArea)!.factor = factor;
      const premium = rowOf(this.conditions, this.conditions.premium, this.baseArea.claimants[k].region);
      const { model } = member;
      const gain = paidShares(member);
      for (let a = 0; a < gain.length; a++) gain[a] = model.gain[a] - (1 - gain[a]) * premium[model.activities[a]];
      return (member.solution = model.solve(gain));
    });
    return { factor, excess: factor * this.claims() - this.baseArea.area, solutions };
  }

  private claims(): number {
    let claims = 0;
    for (const { solution, cuts, unsettled } of this.members) {
      if (solution.status !== 'solved' || unsettled !== undefined) return NaN;
      for (const a of cuts.get(this.baseArea)!.variables) claims += solution.x[a];
    }
    return claims;
  }

  /** Claims jump at a factor where crops without curvature tie. Both sides are optimal there, and so is a mix. */
  private mix(low: Trial, high: Trial): void {
    const weight = low.excess / (low.excess - high.excess);
    this.members.forEach((member, k) => {
      const [below, above] = [low.solutions[k], high.solutions[k]] as QpOptimum[];
      member.solution = {
        ...above,
        x: below.x.map((x, a) => x + weight * (above.x[a] - x)),
        residual: Math.max(below.residual, above.residual),
      };
    });
  }
}
