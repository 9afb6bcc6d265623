import { cellAt } from '../../data/regionCrop.ts';
import { type Dual, PriceSearch, missOf } from '../../numerics/priceSearch.ts';
import type { QpRow } from '../../numerics/qp/problem.ts';
import { zeros } from '../../numerics/vectors.ts';
import type { Conditions } from '../policy/conditions.ts';
import { AREA, type InputChoice, YIELD } from './inputChoice.ts';
import type { PricedRow, RegionRows, RegionScale, Usage } from './pricedRows.ts';
import type { AreaChoice, RegionCost } from './regionCost.ts';

/** All that must be kept of a region between solves. */
export interface RegionState {
  x: Float64Array;
  /** The areas from which the present round started. */
  anchor: Float64Array;
  /** Of its own rows. */
  prices: Float64Array;
  /** The size of its money per area, which grows where the prices do. */
  money: number;
}

export interface RegionParts extends RegionRows {
  cost: RegionCost;
  inputs: InputChoice;
  scale: RegionScale;
  /** Its parts in constraints whose prices it takes as given. */
  links: Usage[];
  /** The variable of voluntary set-aside, which loses every tie, or −1. */
  lastResort: number;
}

export function scaleOf(
  { activities: grid, perArea, limits }: Conditions,
  r: number,
  activities: number[],
): RegionScale {
  const baseArea = zeros(activities.length);
  let [land, money] = [0, 0];
  for (let a = 0; a < activities.length; a++) {
    const cell = cellAt(grid, r, activities[a]);
    land += baseArea[a] = grid.baseArea[cell];
    money +=
      baseArea[a] * (Math.abs(perArea.revenue[cell]) + Math.abs(perArea.premium[cell]) + Math.abs(perArea.cost[cell]));
  }
  return { baseArea, land: Math.max(land, limits.land[r]), money: money / land / 2 || 1 };
}

export function lastResortOf({ activities: grid, limits }: Conditions, r: number, activities: number[]): number {
  const voluntary = limits.policies[r].setAside?.voluntary ?? -1;
  return voluntary < 0 || grid.baseArea[cellAt(grid, r, voluntary)] > 0 ? -1 : activities.indexOf(voluntary);
}

/**
 * One region, solved through the prices of its constraints: at given prices each crop's inputs have a closed form, and
 * the areas need only keep their bounds. Where supply is flat, the areas would jump with the prices, so a spring pulls
 * them to an anchor. Rounds move the anchor to the answer until the spring is slack (the proximal point method).
 */
export class PricedRegion implements Dual {
  readonly rows: PricedRow[];
  /** Of each link, at the last solve. */
  readonly linkUse: Float64Array;
  private readonly search: PriceSearch;
  private readonly all: Usage[];
  /** By activity and quantity: the worth net of the links' prices. */
  private readonly worth: Float64Array;
  /** By activity: the income per area that no choice moves, all income at the last prices, and that with the pull. */
  private readonly steady: Float64Array;
  private readonly income: Float64Array;
  private readonly pulled: Float64Array;
  private readonly stiffness: Float64Array;
  private readonly work: Float64Array;
  private readonly inputsMoved: Float64Array;
  private choice!: AreaChoice;
  private reluctance = 0;
  private H?: Float64Array;

  constructor(
    readonly parts: RegionParts,
    readonly state: RegionState,
  ) {
    const { rows, links, inputs, cost } = parts;
    const n = cost.gain.length;
    this.rows = rows;
    this.all = links.length > 0 ? [...rows, ...links] : rows;
    this.linkUse = zeros(links.length);
    this.worth = zeros(inputs.worth.length);
    this.steady = zeros(n);
    this.income = zeros(n);
    this.pulled = zeros(n);
    this.stiffness = zeros(n);
    this.work = zeros(n);
    this.inputsMoved = zeros(inputs.worth.length);
    this.search = new PriceSearch(this, state.prices);
  }

  /** Sets the spring, in units of the region's money for a doubling of an area. */
  pull(strength: number, reluctance: number): void {
    const { cost, scale, lastResort } = this.parts;
    const { anchor, money, x } = this.state;
    const isFlat = cost.isFlat();
    if (!isFlat && this.choice) return;
    for (let a = 0; isFlat && a < x.length; a++) {
      // Crops that tie then share a change in proportion to their areas.
      const size = Math.max(scale.baseArea[a] || 0.1 * scale.land, anchor[a] / 10);
      this.stiffness[a] = (strength * money) / size;
    }
    this.reluctance = isFlat && lastResort >= 0 ? strength * money * reluctance : 0;
    this.choice = cost.choice(this.parts, this.stiffness, x);
  }

  /** Returns the most that the region earns at these prices of its links, and leaves its answer in the state. */
  solve(tolerance: number, linkPrices: ArrayLike<number> = [], extra?: Float64Array): number {
    const { cost, inputs, links } = this.parts;
    const { worth, steady } = this;
    const { stride, ownWorth } = inputs;
    for (let a = 0; a < steady.length; a++) {
      steady[a] = cost.gain[a] + (extra ? extra[a] : 0);
      for (let q = a * stride; q < (a + 1) * stride; q++) steady[a] -= worth[q] = ownWorth[q];
    }
    for (let k = 0; k < links.length; k++) this.charge(worth, links[k], linkPrices[k]);
    this.search.run(tolerance);
    for (let k = 0; k < links.length; k++) this.linkUse[k] = this.use(links[k]);
    return this.search.value;
  }

  evaluate(prices: Float64Array, slack: Float64Array): number {
    const { rows, income, pulled, stiffness, steady } = this;
    const { cost, inputs, lastResort } = this.parts;
    const { x, anchor } = this.state;
    const { worth, level, stride } = inputs;
    for (let q = 0; q < worth.length; q++) worth[q] = this.worth[q];
    for (let k = 0; k < rows.length; k++) this.charge(worth, rows[k], prices[k]);
    for (let a = 0; a < x.length; a++) {
      if (inputs.responds(a)) inputs.choose(a);
      let earned = steady[a];
      for (let q = a * stride; q < (a + 1) * stride; q++) earned += worth[q] * level[q];
      income[a] = earned;
      pulled[a] = earned + stiffness[a] * anchor[a];
    }
    if (lastResort >= 0) pulled[lastResort] -= this.reluctance;
    this.choice.choose(pulled, x);

    let value = -cost.curved(x);
    for (let a = 0; a < x.length; a++) value += x[a] * (pulled[a] - 0.5 * stiffness[a] * x[a]);
    for (let k = 0; k < rows.length; k++) {
      const { limit, give } = rows[k];
      slack[k] = limit + give * prices[k] - this.use(rows[k]);
      value += prices[k] * (limit + 0.5 * give * prices[k]);
    }
    return value;
  }

  curvature(H: Float64Array): void {
    this.responses(this.rows.length, H);
  }

  /** Adds to H, at the links' `places`, how their use falls as their prices rise while the own rows keep holding. */
  addLinkCurvature(H: Float64Array, size: number, places: readonly number[]): void {
    const { rows } = this;
    const [own, m] = [rows.length, this.all.length];
    const S = (this.H ??= zeros(m * m));
    this.responses(m, S);
    for (let k = 0; k < own; k++) {
      const { isEquality, quantityUnit, priceUnit } = rows[k];
      const pivot = S[k * m + k];
      const isNoise = !(pivot * (priceUnit + Math.abs(this.state.prices[k])) > 1e-9 * quantityUnit);
      if (isNoise || !(isEquality || this.state.prices[k] > 0)) continue;
      for (let p = k + 1; p < m; p++) {
        const factor = S[p * m + k] / pivot;
        if (factor !== 0) for (let q = k + 1; q <= p; q++) S[p * m + q] -= factor * S[q * m + k];
      }
    }
    for (let p = own; p < m; p++) {
      const place = places[p - own];
      H[place * size + place] += S[p * m + p];
      for (let q = own; q < p; q++) {
        H[place * size + places[q - own]] += S[p * m + q];
        H[places[q - own] * size + place] += S[p * m + q];
      }
    }
  }

  /** The largest relative violation of the region's conditions of optimality, with no spring. NaN anywhere gives NaN. */
  residual(): number {
    const { cost, inputs, lower, upper, scale } = this.parts;
    const { x, prices } = this.state;
    const marginal = cost.marginal(x);
    let worst = 0;
    for (let a = 0; a < x.length; a++) {
      let terms = scale.money + Math.abs(marginal[a]);
      for (let q = a * inputs.stride; q < (a + 1) * inputs.stride; q++)
        terms += Math.abs(inputs.worth[q] * inputs.level[q]);
      const slope = (this.income[a] - marginal[a]) / (terms + this.priceTerms(a));
      worst = Math.max(worst, x[a] < upper[a] ? slope : 0, x[a] > lower[a] ? -slope : 0, 0 * slope);
      worst = Math.max(worst, (lower[a] - x[a]) / scale.land, (x[a] - upper[a]) / scale.land);
      if (inputs.responds(a)) worst = Math.max(worst, inputs.residual(a, scale.money));
    }
    this.rows.forEach((row, k) => {
      worst = Math.max(worst, missOf(row, prices[k], row.limit + row.give * prices[k] - this.use(row)));
    });
    return worst;
  }

  /** Makes the last answer the next round's anchor, and returns the largest relative move. */
  moveAnchor(): number {
    const { state } = this;
    const { x, anchor } = state;
    const { scale } = this.parts;
    let move = 0;
    state.money = scale.money;
    for (let a = 0; a < x.length; a++) {
      move = Math.max(move, Math.abs(x[a] - anchor[a]) / (scale.baseArea[a] || scale.land));
      anchor[a] = x[a];
      if (x[a] > 0) state.money = Math.max(state.money, 0.1 * this.priceTerms(a));
    }
    return move;
  }

  /** Land's, then those of the region's `count` constraints, as `RegionOptimum` has them. */
  duals(count: number): Float64Array {
    const { bounds, cost, lower, upper } = this.parts;
    const duals = zeros(count + 1);
    this.rows.forEach(({ dual }, k) => dual !== undefined && (duals[dual] = this.state.prices[k]));
    if (bounds.length === 0) return duals;
    const left = cost.marginal(this.state.x).map((marginal, a) => this.income[a] - marginal);
    for (const { at, weight, limit, isEquality, dual } of bounds) {
      const [a, level] = [at[0], limit / weight[0]];
      const holds = level === (left[a] > 0 ? upper[a] : lower[a]) && level === this.state.x[a];
      if (!holds || !(isEquality || left[a] / weight[0] > 0)) continue;
      duals[dual!] = left[a] / weight[0];
      left[a] = 0;
    }
    return duals;
  }

  /** What the farmers maximise, at the last answer, before any price of a constraint. */
  objective(): number {
    const { cost, inputs } = this.parts;
    const { ownWorth, level, stride } = inputs;
    const extra = this.work.fill(0);
    for (let q = 0; q < level.length; q++) extra[Math.floor(q / stride)] += ownWorth[q] * (level[q] - 1);
    return cost.objective(this.state.x, extra);
  }

  use({ at, weight, quantity }: Usage): number {
    const { level, stride } = this.parts.inputs;
    const { x } = this.state;
    let total = 0;
    for (let e = 0; e < at.length; e++) total += weight[e] * x[at[e]] * level[at[e] * stride + quantity];
    return total;
  }

  /** The coefficients of a usage when every input is at its least. It overwrites the choice of inputs. */
  leanest({ at, weight, quantity }: Usage): Float64Array {
    const { inputs } = this.parts;
    const coefficients = zeros(this.work.length);
    at.forEach((a, e) => {
      if (quantity !== AREA && inputs.responds(a)) inputs.chooseLeast(a);
      coefficients[a] = weight[e] * inputs.level[a * inputs.stride + quantity];
    });
    return coefficients;
  }

  /** The own constraints at those inputs, where they are linear and easiest to meet, with their places among the duals. */
  leanestRows(): (QpRow & { dual: number })[] {
    return [...this.rows, ...this.parts.bounds]
      .filter(({ dual }) => dual !== undefined)
      .map((row) => ({
        coefficients: this.leanest(row),
        sense: row.isEquality ? '=' : '<=',
        limit: row.limit,
        dual: row.dual!,
      }));
  }

  private charge(worth: Float64Array, { at, weight, quantity }: Usage, price: number): void {
    const { stride } = this.parts.inputs;
    if (price !== 0) for (let e = 0; e < at.length; e++) worth[at[e] * stride + quantity] -= price * weight[e];
  }

  /** The size of the prices that activity a pays, which may cancel in its income. */
  private priceTerms(a: number): number {
    const { worth, ownWorth, stride } = this.parts.inputs;
    let terms = Math.abs(this.state.prices[0]);
    for (let q = a * stride; q < (a + 1) * stride; q++) terms += Math.abs(worth[q] - ownWorth[q]);
    return terms;
  }

  /** The dual's Hessian among the first m of the rows and links: areas move, and so do inputs on each area. */
  private responses(m: number, H: Float64Array): void {
    const { all, work, inputsMoved } = this;
    const { inputs } = this.parts;
    const { level, stride } = inputs;
    const { x } = this.state;
    const [singles, singleAt, singleWeight]: number[][] = [[], [], []];
    for (let k = 0; k < m; k++) {
      const row = all[k];
      singles.push(row.at.length === 1 ? row.at[0] * stride + row.quantity : -1);
      singleAt.push(row.at[0] ?? 0);
      singleWeight.push(row.weight[0] ?? 0);
      for (let a = 0; a < work.length; a++) work[a] = 0;
      for (let e = 0; e < row.at.length; e++) {
        const a = row.at[e];
        work[a] = row.weight[e] * level[a * stride + row.quantity];
        if (row.quantity !== AREA && x[a] > 0) inputs.respond(a, row.quantity, x[a] * row.weight[e], inputsMoved);
      }
      this.choice.respond(work);
      for (let l = 0; l <= k; l++) {
        // A market takes one crop, and there are many of them.
        const single = singles[l];
        if (single >= 0) {
          H[k * m + l] = H[l * m + k] = singleWeight[l] * (level[single] * work[singleAt[l]] + inputsMoved[single]);
          continue;
        }
        const { at, weight, quantity } = all[l];
        let total = 0;
        for (let e = 0; e < at.length; e++) {
          const q = at[e] * stride + quantity;
          total += weight[e] * (level[q] * work[at[e]] + inputsMoved[q]);
        }
        H[k * m + l] = H[l * m + k] = total;
      }
      for (let e = 0; e < row.at.length; e++)
        for (let q = YIELD; q < stride; q++) inputsMoved[row.at[e] * stride + q] = 0;
      if (k < this.rows.length) H[k * m + k] += this.rows[k].give;
    }
  }
}
