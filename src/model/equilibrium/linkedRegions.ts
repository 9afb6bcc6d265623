import { type Dual, PriceSearch, type Priced, missOf } from '../../numerics/priceSearch.ts';
import { QpSolver } from '../../numerics/qp/solver.ts';
import { type Work, inParts } from '../../numerics/team/parts.ts';
import { dot, zeros } from '../../numerics/vectors.ts';
import { type Progress, sweepProgress } from '../progress.ts';
import { regionPlan } from '../regionPlan.ts';
import { inRounds, infeasibility, isAccepted, strainIn } from '../supply/pricedRegionModel.ts';
import { extentOf } from '../supply/pricedRows.ts';
import type { RegionSolution } from '../supply/supplyModel.ts';
import { type CeilingLink, type Claims, type Link, aimCeiling, isCeiling } from './links.ts';
import { type Group, type Member, Members, type Setting, answerAt, visitStored } from './members.ts';

export type GroupOutcome =
  | { status: 'solved'; residual: number }
  /** By region, those whose own constraints cannot hold. */
  | { status: 'regions-failed'; failures: Map<number, RegionSolution> }
  /** Shared constraints that cannot hold together. For one alone, the least use that the regions can reach. */
  | { status: 'infeasible'; conflict: Link[]; least: number }
  | { status: 'not-solved'; cause?: string };

/** A shared price beyond this many of its units is reason to ask whether the constraint can hold at all. */
const SUSPECT_PRICE = 100;

/** A large group's sweep. It sums the links' curvature, links × links, then their use, and then the earnings. */
export const answerLinks: Work<Group, Record<'states' | 'prices' | 'tolerance', Float64Array>> =
  (group, { states, prices, tolerance }) =>
  (m, sums) =>
    visitStored(group, states, m, (member) => {
      const { region, places } = member;
      const size = prices.length;
      sums[size * size + size] += answerAt(member, prices, tolerance[0]);
      for (let k = 0; k < places.length; k++) sums[size * size + places[k]] += region.linkUse[k];
      region.addLinkCurvature(sums, size, places);
    });

/** Regions that links tie together, or one alone. Newton's method finds the links' prices from the regions' responses. */
export class LinkedRegions implements Dual {
  readonly rows: Priced[] = [];
  private readonly members: Members;
  private shared: Link[] = [];
  private prices: Float64Array = zeros(0);
  private H: Float64Array = zeros(0);
  private tolerance = 0;
  private sweeps = 0;

  constructor(
    private readonly setting: Setting,
    regions: number[],
    private readonly onProgress?: Progress,
  ) {
    this.members = new Members(setting, regions);
  }

  solve(): GroupOutcome {
    const { failures, isFlat, claims } = this.survey();
    if (failures.size > 0) return { status: 'regions-failed', failures };
    this.aim(claims, true);
    this.prices = Float64Array.from(this.shared, ({ price }) => price);
    this.H = zeros(this.shared.length ** 2);
    const search = new PriceSearch(this, this.prices);
    let [mostPrice, conflict]: [number, GroupOutcome?] = [SUSPECT_PRICE];
    let pending: Map<CeilingLink, Claims> | undefined;

    const residual = inRounds(isFlat, (round) => {
      if (pending) this.aim(pending, false);
      this.members.startRound(round);
      this.tolerance = this.shared.length > 0 ? round.tolerance / 10 : round.tolerance;
      while (search.run(round.tolerance, mostPrice) > round.tolerance && this.isBeyond(mostPrice)) {
        conflict = this.conflict();
        if (conflict) return { residual: NaN, move: NaN };
        mostPrice *= 100;
      }
      this.shared.forEach((link, k) => (link.price = this.prices[k]));
      const checked = this.check(search.slack);
      pending = checked.claims;
      return checked;
    });
    if (conflict || isAccepted(residual)) return conflict ?? { status: 'solved', residual };
    let cause: string | undefined;
    this.forEachAnswer(({ region }, r) => (cause ??= strainIn(region, this.setting.conditions, r)));
    return { status: 'not-solved', cause };
  }

  /** Visits each region at its last answer. */
  forEachAnswer(visit: (member: Member, r: number) => void): void {
    this.members.forEach((member, r) => {
      if (this.members.states) {
        // One evaluation at the stored prices brings back the inputs. The areas must stay, though the anchor has moved.
        const { x } = member.region.state;
        const checked = zeros(x.length);
        checked.set(x);
        answerAt(member, this.prices, Infinity);
        x.set(checked);
      }
      visit(member, r);
    });
  }

  /** The one sum over regions in the search: their earnings, use and responses at these prices. */
  evaluate(prices: Float64Array, slack: Float64Array): number {
    const { shared, H } = this;
    const size = shared.length;
    let value = 0;
    H.fill(0);
    shared.forEach(({ limit, give }, k) => {
      slack[k] = limit + give * prices[k];
      value += prices[k] * (limit + 0.5 * give * prices[k]);
      H[k * size + k] = give;
    });
    const { group, states } = this.members;
    if (!states) {
      this.members.forEach((member) => {
        value += answerAt(member, prices, this.tolerance);
        member.places.forEach((place, k) => (slack[place] -= member.region.linkUse[k]));
      });
      return value;
    }
    const plan = { ...regionPlan(this.setting.conditions.activities, group.regions.length), sums: H.length + size + 1 };
    const tables = { states, prices, tolerance: Float64Array.of(this.tolerance) };
    const sums = inParts(answerLinks, group, tables, plan, sweepProgress(this.onProgress, this.sweeps++));
    for (let at = 0; at < H.length; at++) H[at] += sums[at];
    for (let k = 0; k < size; k++) slack[k] -= sums[H.length + k];
    return value + sums.at(-1)!;
  }

  curvature(H: Float64Array): void {
    H.set(this.H);
    // Most trials of the line search need none, so regions that are kept are asked only now.
    if (!this.members.states)
      this.members.forEach(({ region, places }) => region.addLinkCurvature(H, this.shared.length, places));
  }

  /** Meets each region once: can it meet its own constraints, and how large are its parts in the links? */
  private survey(): { failures: Map<number, RegionSolution>; isFlat: boolean; claims: Map<CeilingLink, Claims> } {
    const [failures, claims] = [new Map<number, RegionSolution>(), new Map<CeilingLink, Claims>()];
    const sizes: { amount: number; money: number }[] = [];
    let isFlat = false;
    this.members.forEach((member, r) => {
      const { cost, scale, links } = member.region.parts;
      const failure = infeasibility(member.region);
      if (failure) failures.set(r, failure);
      isFlat ||= cost.isFlat();
      addClaims(claims, member);
      member.places.forEach((place, k) => {
        const [amount, area] = extentOf(links[k], scale.baseArea, scale.land);
        const size = (sizes[place] ??= { amount: 0, money: 0 });
        size.amount += amount;
        size.money += area * scale.money;
      });
    });
    this.shared = [...this.members.group.places.keys()];
    this.shared.forEach(({ kind, isEquality, limit, give }, k) => {
      const { amount, money } = sizes[k];
      const priceUnit = kind === 'shared' && amount > 0 ? money / amount : 1;
      // Very elastic demand turns the last digit of a price into a visible quantity.
      this.rows.push({
        isEquality,
        isShut: kind === 'shared' && limit === 0,
        priceUnit,
        quantityUnit: Math.max(amount, 1e-4 * give) || Math.abs(limit) || 1,
      });
    });
    return { failures, isFlat, claims };
  }

  private aim(claims: Map<CeilingLink, Claims>, isFirst: boolean): void {
    if (claims.size === 0) return;
    claims.forEach((claimed, link) => aimCeiling(link, claimed, isFirst));
    this.members.rebuild();
  }

  /** The conditions of optimality of the whole, and the ceilings' own. It also moves the anchors. */
  private check(slack: Float64Array): { residual: number; move: number; claims: Map<CeilingLink, Claims> } {
    const claims = new Map<CeilingLink, Claims>();
    let [residual, move] = [0, 0];
    this.rows.forEach((row, k) => (residual = Math.max(residual, missOf(row, this.prices[k], slack[k]))));
    this.forEachAnswer((member) => {
      const { region, ownLinks } = member;
      ownLinks.forEach((link, k) => (link.price = region.state.prices.at(k - ownLinks.length)!));
      addClaims(claims, member);
      residual = Math.max(residual, region.residual());
      move = Math.max(move, region.moveAnchor());
    });
    claims.forEach((claimed, link) => (residual = Math.max(residual, aimCeiling({ ...link }, claimed, false))));
    return { residual, move, claims };
  }

  private isBeyond(mostPrice: number): boolean {
    return mostPrice < 1e30 && this.rows.some(({ priceUnit }, k) => Math.abs(this.prices[k]) > mostPrice * priceUnit);
  }

  /** Tries each shared constraint alone, and then all of them weighted by their prices (Farkas' lemma). */
  private conflict(): GroupOutcome | undefined {
    const priced = [...this.shared.keys()].filter((k) => this.shared[k].kind === 'shared' && this.prices[k] > 0);
    for (const among of [...priced.map((k) => [k]), ...(priced.length > 1 ? [priced] : [])]) {
      const weights = this.prices.map((price, k) => (among.includes(k) ? (among.length > 1 ? price : 1) : 0));
      const least = this.leastUse(weights);
      const allowed = among.reduce(
        (sum, k) => sum + weights[k] * (this.shared[k].limit + 1e-10 * this.rows[k].quantityUnit),
        0,
      );
      if (least > allowed) return { status: 'infeasible', conflict: among.map((k) => this.shared[k]), least };
    }
    return undefined;
  }

  /** The least weighted use of the links that the regions' own constraints allow. NaN where it is not found. */
  private leastUse(weights: Float64Array): number {
    let total = 0;
    this.members.forEach(({ region, places }) => {
      const { links, scale } = region.parts;
      const gain = zeros(scale.baseArea.length);
      places.forEach(
        (place, k) =>
          weights[place] > 0 && region.leanest(links[k]).forEach((use, a) => (gain[a] -= weights[place] * use)),
      );
      const problem = { H: zeros(gain.length ** 2), rows: region.leanestRows(), size: scale.land };
      const solution = new QpSolver(problem, scale.baseArea).solve(gain);
      total -= solution.status === 'solved' ? dot(gain, solution.x) : NaN;
    });
    return total;
  }
}

function addClaims(claims: Map<CeilingLink, Claims>, { region, parts }: Member): void {
  for (const { link, usage } of parts) {
    if (!isCeiling(link)) continue;
    if (!claims.has(link)) claims.set(link, { area: 0, premiums: 0, size: 0 });
    const claimed = claims.get(link)!;
    usage.at.forEach((a, e) => {
      const area = region.state.x[a];
      claimed.area += area;
      claimed.premiums += area * usage.weight[e];
      claimed.size += area * Math.abs(usage.weight[e]);
    });
  }
}
