import { cellAt } from '../../data/regionCrop.ts';
import { type Dual, PriceSearch, type Priced } from '../../numerics/priceSearch.ts';
import { zeros } from '../../numerics/vectors.ts';
import type { Progress } from '../progress.ts';
import { QuadraticModel } from '../supply/quadraticModel.ts';
import type { RegionModel, RegionOptimum } from '../supply/supplyModel.ts';
import type { Recorder } from './answer.ts';
import type { Setting } from './linkedRegions.ts';

/** As in the last round of `LinkedRegions`. */
const TOLERANCE = 1e-11;
/** Supply that jumps with a price has no root to find, and must not be searched for long. */
const MOST_SWEEPS = 40;
/** Supply is piecewise linear, so a difference over this part of a price is its slope. */
const NUDGE = 1e-6;
/** Slopes cost a solve for each market, so they are kept while each step cuts the miss to this part. */
const GOOD_STEP = 0.05;
/** The first slopes are taken far from the answer, so about this many regions are enough for them. */
const SAMPLED = 10_000;

interface Answer {
  farmers: RegionModel;
  /** By activity: the market that it sells in, or -1, its revenue per area, and what the market's price adds to that. */
  market: number[];
  revenue: Float64Array;
  extra: Float64Array;
  optimum: RegionOptimum;
}

/**
 * Where nothing but markets ties quadratic regions, each is solved exactly at given prices and then forgotten, which
 * suits a great many. Returns false, having recorded nothing, where that does not apply or finds no prices.
 */
export function solveMarketsAlone(setting: Setting, record: Recorder, onProgress?: Progress): boolean {
  const { model, conditions, economy, links } = setting;
  const { policies, premiumCeilings } = conditions.limits;
  const isShared = policies.some(({ constraints }) => constraints.some(({ pool }) => pool !== undefined));
  if (!(model instanceof QuadraticModel) || economy.inputs || isShared || premiumCeilings.length > 0) return false;

  const markets = new Markets(setting, onProgress);
  const miss = new PriceSearch(markets, markets.prices).run(TOLERANCE);
  if (!(miss <= TOLERANCE)) return false;
  links.markets.forEach((link, k) => (link.price = markets.prices[k]));
  return markets.sweep(({ farmers, extra, optimum: { x, duals, residual } }, r) =>
    record.answer(r, {
      activities: farmers.activities,
      x,
      duals,
      residual: Math.max(residual, miss),
      paid: zeros(x.length).fill(1),
      objective: farmers.objective(x, extra),
      baseObjective: farmers.baseObjective(),
    }),
  );
}

class Markets implements Dual {
  readonly rows: Priced[];
  readonly prices: Float64Array;
  private readonly marketOf: number[];
  private slopes?: Float64Array;
  private sweeps = 0;
  private evaluations = 0;
  private miss = Infinity;
  private lastMiss = Infinity;

  constructor(
    private readonly setting: Setting,
    private readonly onProgress?: Progress,
  ) {
    const { markets } = setting.links;
    this.prices = new Float64Array(markets.length);
    this.marketOf = setting.conditions.activities.crops.map((_, i) => markets.findIndex(({ crop }) => crop === i));
    this.rows = markets.map(({ limit, give }) => ({
      isEquality: true,
      isShut: false,
      priceUnit: 1,
      quantityUnit: Math.max(limit, 1e-4 * give),
    }));
  }

  /** Visits the optimum of each region, or of every `stride`th, at the prices. False where one has none. */
  sweep(visit: (answer: Answer, r: number) => void, stride = 1): boolean {
    const { model, conditions } = this.setting;
    const { activities: grid, perArea } = conditions;
    for (let r = 0; r < grid.regions.length; r += stride) {
      const farmers = model.region(conditions, r);
      const market = farmers.activities.map((i) => this.marketOf[i]);
      const [revenue, extra] = [zeros(market.length), zeros(market.length)];
      for (let a = 0; a < market.length; a++) {
        revenue[a] = perArea.revenue[cellAt(grid, r, farmers.activities[a])];
        if (market[a] >= 0) extra[a] = -this.prices[market[a]] * revenue[a];
      }
      const optimum = farmers.solve(extra);
      if (optimum.status !== 'solved') return false;
      visit({ farmers, market, revenue, extra, optimum }, r);
      // The number of sweeps is not known beforehand; ten is usual.
      const done = this.sweeps + (r + 1) / grid.regions.length;
      this.onProgress?.(done / (done + 4));
    }
    this.sweeps++;
    return true;
  }

  evaluate(prices: Float64Array, slack: Float64Array): number {
    let value = 0;
    this.setting.links.markets.forEach(({ limit, give }, k) => {
      slack[k] = limit + give * prices[k];
      value += prices[k] * (limit + 0.5 * give * prices[k]);
    });
    const isSolved =
      ++this.evaluations <= MOST_SWEEPS &&
      this.sweep(({ farmers, market, revenue, extra, optimum: { x } }) => {
        value += farmers.objective(x, extra);
        for (let a = 0; a < x.length; a++) if (market[a] >= 0) slack[market[a]] -= revenue[a] * x[a];
      });
    if (!isSolved) slack.fill(NaN);
    this.miss = Math.max(...this.rows.map(({ quantityUnit }, k) => Math.abs(slack[k]) / quantityUnit));
    return isSolved ? value : NaN;
  }

  curvature(H: Float64Array): void {
    if (!this.slopes || this.miss > GOOD_STEP * this.lastMiss) this.slopes = this.measureSlopes();
    this.lastMiss = this.miss;
    H.set(this.slopes);
  }

  private measureSlopes(): Float64Array {
    const { markets } = this.setting.links;
    const m = markets.length;
    const H = new Float64Array(m * m);
    const stride = this.slopes ? 1 : Math.ceil(this.setting.conditions.activities.regions.length / SAMPLED);
    this.sweep(({ farmers, market, revenue, extra, optimum: { x } }) => {
      for (let b = 0; b < x.length; b++) {
        if (market[b] < 0 || x[b] === 0) continue;
        const before = extra[b];
        extra[b] += NUDGE * revenue[b];
        const nudged = farmers.solve(extra);
        extra[b] = before;
        if (nudged.status !== 'solved') continue;
        for (let a = 0; a < x.length; a++)
          if (market[a] >= 0) H[market[b] * m + market[a]] += (stride * revenue[a] * (nudged.x[a] - x[a])) / NUDGE;
      }
    }, stride);
    for (let k = 0; k < m; k++) {
      H[k * m + k] += markets[k].give;
      for (let l = 0; l < k; l++) H[k * m + l] = H[l * m + k] = (H[k * m + l] + H[l * m + k]) / 2;
    }
    return H;
  }
}
