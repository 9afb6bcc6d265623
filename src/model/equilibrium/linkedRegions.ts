import { type Dual, PriceSearch, type Priced, missOf } from '../../numerics/priceSearch.ts';
import { QpSolver } from '../../numerics/qp/solver.ts';
import { dot, zeros } from '../../numerics/vectors.ts';
import type { Conditions } from '../policy/conditions.ts';
import { InputChoice } from '../supply/inputChoice.ts';
import { PricedRegion, type RegionParts, type RegionState, lastResortOf, scaleOf } from '../supply/pricedRegion.ts';
import {
  type Round,
  inRounds,
  infeasibility,
  isAccepted,
  startingState,
  strainIn,
} from '../supply/pricedRegionModel.ts';
import { extentOf, pricedRow, regionRows } from '../supply/pricedRows.ts';
import type { RegionSolution, SupplyModel } from '../supply/supplyModel.ts';
import {
  type CeilingLink,
  type Claims,
  type Economy,
  type Link,
  type Links,
  type Part,
  aimCeiling,
  isCeiling,
} from './links.ts';

export interface Setting {
  model: SupplyModel;
  conditions: Conditions;
  economy: Economy;
  links: Links;
}

export interface Member {
  region: PricedRegion;
  parts: Part[];
  /** The ceilings that are its own, whose rows come last among its own. */
  ownLinks: Link[];
  /** Where each of its other links stands among the group's. */
  places: number[];
  linkPrices: Float64Array;
}

export type GroupOutcome =
  | { status: 'solved'; residual: number }
  /** By region, those whose own constraints cannot hold. */
  | { status: 'regions-failed'; failures: Map<number, RegionSolution> }
  /** Shared constraints that cannot hold together. For one alone, the least use that the regions can reach. */
  | { status: 'infeasible'; conflict: Link[]; least: number }
  | { status: 'not-solved'; cause?: string };

/** So many regions keep their solvers between sweeps. The rest are built again each time from their small states. */
export const MOST_KEPT = 3000;
/** A shared price beyond this many of its units is reason to ask whether the constraint can hold at all. */
const SUSPECT_PRICE = 100;

/** A ceiling of one region is that region's own business. */
export const isShared = (link: Link): boolean => !isCeiling(link) || link.ceiling.claimants.length > 1;

/** Regions that links tie together, or one alone. Newton's method finds the links' prices from the regions' responses. */
export class LinkedRegions implements Dual {
  readonly rows: Priced[] = [];
  private readonly shared: Link[] = [];
  private readonly places = new Map<Link, number>();
  private readonly states: RegionState[] = [];
  private kept: Member[] = [];
  private round?: Round;
  private prices: Float64Array = zeros(0);
  private H: Float64Array = zeros(0);
  private tolerance = 0;

  constructor(
    private readonly setting: Setting,
    private readonly regions: number[],
  ) {}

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
      this.round = round;
      for (const { region } of this.kept) region.pull(round.strength, round.reluctance);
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

  firstRegion(): PricedRegion {
    return this.member(0).region;
  }

  /** Visits each region at its last answer. */
  forEachAnswer(visit: (member: Member, r: number) => void): void {
    this.regions.forEach((r, m) => visit(this.kept[m] ?? this.solved(m), r));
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
    for (let m = 0; m < this.regions.length; m++) {
      const member = this.member(m);
      const { region, places } = member;
      value += this.answer(member);
      for (let k = 0; k < places.length; k++) slack[places[k]] -= region.linkUse[k];
      if (m >= this.kept.length) region.addLinkCurvature(H, size, places);
    }
    return value;
  }

  curvature(H: Float64Array): void {
    H.set(this.H);
    // Most trials of the line search need none, so the regions that are kept are asked only now.
    for (const { region, places } of this.kept) region.addLinkCurvature(H, this.shared.length, places);
  }

  private answer({ region, places, linkPrices }: Member, tolerance = this.tolerance): number {
    for (let k = 0; k < places.length; k++) linkPrices[k] = this.prices[places[k]];
    return region.solve(tolerance, linkPrices);
  }

  /** The state holds the prices of the last answer, so one evaluation brings it back. */
  private solved(m: number): Member {
    const member = this.member(m);
    this.answer(member, Infinity);
    return member;
  }

  private member(m: number): Member {
    if (m < this.kept.length) return this.kept[m];
    const { model, conditions, economy, links } = this.setting;
    const r = this.regions[m];
    const cost = model.cost(conditions, r);
    const { activities } = cost;
    const scale = scaleOf(conditions, r, activities);
    const parts = links.partsOf(r, activities);
    const { rows, bounds, lower, upper } = regionRows(
      conditions,
      r,
      activities,
      scale,
      ({ pool }) => pool === undefined,
      economy.inputs,
    );
    const inputs = new InputChoice(economy.inputs, conditions, r, activities);
    const lastResort = lastResortOf(conditions, r, activities);
    const all: RegionParts = { rows, bounds, lower, upper, cost, scale, inputs, links: [], lastResort };
    const [ownLinks, places]: [Link[], number[]] = [[], []];
    for (const { link, usage } of parts) {
      if (isShared(link)) {
        if (!this.places.has(link)) this.places.set(link, this.shared.push(link) - 1);
        all.links.push(usage);
        places.push(this.places.get(link)!);
      } else {
        rows.push({ ...pricedRow(usage, link, scale), priceUnit: 1 });
        ownLinks.push(link);
      }
    }
    const state = (this.states[m] ??= startingState(all, model.baseRent[conditions.activities.baseRegion[r]]));
    const member = { region: new PricedRegion(all, state), parts, ownLinks, places, linkPrices: zeros(places.length) };
    if (this.round) member.region.pull(this.round.strength, this.round.reluctance);
    if (m === this.kept.length && m < MOST_KEPT) this.kept.push(member);
    return member;
  }

  /** Meets each region once: can it meet its own constraints, and how large are its parts in the links? */
  private survey(): { failures: Map<number, RegionSolution>; isFlat: boolean; claims: Map<CeilingLink, Claims> } {
    const [failures, claims] = [new Map<number, RegionSolution>(), new Map<CeilingLink, Claims>()];
    const sizes: { amount: number; money: number }[] = [];
    let isFlat = false;
    this.regions.forEach((r, m) => {
      const member = this.member(m);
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
    this.kept = [];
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
    for (let m = 0; m < this.regions.length; m++) {
      const { region, places } = this.member(m);
      const { links, scale } = region.parts;
      const gain = zeros(scale.baseArea.length);
      places.forEach(
        (place, k) =>
          weights[place] > 0 && region.leanest(links[k]).forEach((use, a) => (gain[a] -= weights[place] * use)),
      );
      const problem = { H: zeros(gain.length ** 2), rows: region.leanestRows(), size: scale.land };
      const solution = new QpSolver(problem, scale.baseArea).solve(gain);
      total -= solution.status === 'solved' ? dot(gain, solution.x) : NaN;
    }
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
