import { cellAt } from '../../data/regionCrop.ts';
import { zeros } from '../../numerics/vectors.ts';
import type { Conditions, PremiumCeiling } from '../policy/conditions.ts';
import type { RegionModel, RegionOptimum, RegionSolution } from '../supply/supplyModel.ts';

export interface RegionOutcome {
  farmers: RegionModel;
  solution: RegionSolution;
  /** The factor of each base area that the region claims against, and the model's variables that it cuts. */
  cuts: Map<PremiumCeiling, { factor: number; variables: number[] }>;
  /** The base area whose cut could not be settled, which leaves the region without an answer. */
  unsettled?: string;
}

/** The fixed point holds when factor·claims misses the base area by no more than this part of it. */
const SETTLED = 1e-9;
const MOST_ROUNDS = 100;

/** The part of each variable's premium that is paid. Base areas that overlap multiply their factors. */
export function paidShares({ farmers, cuts }: RegionOutcome): Float64Array {
  const paid = zeros(farmers.activities.length).fill(1);
  for (const { factor, variables } of cuts.values()) for (const a of variables) paid[a] *= factor;
  return paid;
}

/** What the cuts take from each variable's income per area, as a negative figure. */
export function lostPremiums({ activities, perArea }: Conditions, r: number, outcome: RegionOutcome): Float64Array {
  const lost = paidShares(outcome);
  outcome.farmers.activities.forEach((i, a) => (lost[a] = (lost[a] - 1) * perArea.premium[cellAt(activities, r, i)]));
  return lost;
}

/** Scales premiums by base area / claims, settling the base areas in turn until all hold. Changes `outcomes`. */
export function cutPremiums(conditions: Conditions, outcomes: Map<number, RegionOutcome>): void {
  const pools = conditions.limits.premiumCeilings.map((ceiling) => new Pool(conditions, ceiling, outcomes));
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const open = pools.filter((pool) => pool.miss() > SETTLED);
    if (open.length === 0) break;
    for (const pool of open) pool.settle();
  }
  // A region without an answer leaves the cut unknown for all that share a base area with it, and so on from those.
  for (let spreading = true; spreading;)
    spreading = pools.filter((pool) => !(pool.miss() <= SETTLED) && pool.markUnsettled()).length > 0;
}

interface TriedCut {
  factor: number;
  /** factor·claims − base area. */
  excess: number;
  solutions: RegionSolution[];
}

/** The regions of one base area. */
class Pool {
  private readonly members: RegionOutcome[];

  constructor(
    private readonly conditions: Conditions,
    private readonly ceiling: PremiumCeiling,
    outcomes: Map<number, RegionOutcome>,
  ) {
    this.members = ceiling.claimants.map(({ region, activities }) => {
      const outcome = outcomes.get(region)!;
      outcome.cuts.set(ceiling, { factor: 1, variables: activities.map((i) => outcome.farmers.activities.indexOf(i)) });
      return outcome;
    });
  }

  /** How far the factor is from min(1, base area / claims); NaN where a region has no answer. */
  miss(): number {
    const { factor } = this.members[0].cuts.get(this.ceiling)!;
    const claims = this.claims();
    if (this.ceiling.area === 0 && claims >= 0) return factor;
    return Math.abs(factor / Math.min(1, this.ceiling.area / claims) - 1);
  }

  /** Farmers take the factor as given, and iterating on it can cycle, so the fixed point is bracketed. */
  settle(): void {
    const { area } = this.ceiling;
    let high = this.attempt(area === 0 ? 0 : 1);
    if (!(high.excess > 0)) return;
    // At a factor of 0 the excess is known without a solve. The root is above 0, so `low` moves before any mix.
    let low: TriedCut = { factor: 0, excess: -area, solutions: [] };
    for (let last = Infinity, stalled = false; high.factor - low.factor > 1e-13 * high.factor;) {
      // The secant crawls where claims jump.
      const weight = stalled ? 0.5 : low.excess / (low.excess - high.excess);
      const tried = this.attempt(low.factor + weight * (high.factor - low.factor));
      const miss = Math.abs(tried.excess);
      if (!(miss > 0.01 * SETTLED * area)) return;
      [last, stalled] = [Math.min(last, miss), miss > 0.5 * last];
      if (tried.excess < 0) low = tried;
      else high = tried;
    }
    this.mix(low, high);
  }

  /** Marks the regions as unanswered, and says whether any was not yet. */
  markUnsettled(): boolean {
    const fresh = this.members.filter(({ unsettled }) => unsettled === undefined);
    for (const member of fresh) member.unsettled = this.ceiling.name;
    return fresh.length > 0;
  }

  private attempt(factor: number): TriedCut {
    const solutions = this.members.map((member, k) => {
      member.cuts.get(this.ceiling)!.factor = factor;
      return (member.solution = member.farmers.solve(
        lostPremiums(this.conditions, this.ceiling.claimants[k].region, member),
      ));
    });
    return { factor, excess: factor * this.claims() - this.ceiling.area, solutions };
  }

  private claims(): number {
    let claims = 0;
    for (const { solution, cuts, unsettled } of this.members) {
      if (solution.status !== 'solved' || unsettled !== undefined) return NaN;
      for (const a of cuts.get(this.ceiling)!.variables) claims += solution.x[a];
    }
    return claims;
  }

  /** Claims jump at a factor where crops without curvature tie. Both sides are optimal there, and so is a mix. */
  private mix(low: TriedCut, high: TriedCut): void {
    const weight = low.excess / (low.excess - high.excess);
    this.members.forEach((member, k) => {
      const [below, above] = [low.solutions[k], high.solutions[k]] as RegionOptimum[];
      member.solution = {
        ...above,
        x: below.x.map((x, a) => x + weight * (above.x[a] - x)),
        residual: Math.max(below.residual, above.residual),
      };
    });
  }
}
