import { cellAt } from '../../data/regionCrop.ts';
import { type Dual, PriceSearch, type Priced } from '../../numerics/priceSearch.ts';
import { type Work, inParts } from '../../numerics/team/parts.ts';
import { zeros } from '../../numerics/vectors.ts';
import { hasSharedConstraints } from '../policy/conditions.ts';
import { type Progress, sweepProgress } from '../progress.ts';
import { regionPlan } from '../regionPlan.ts';
import { QuadraticModel } from '../supply/quadraticModel.ts';
import type { RegionModel, RegionSolution } from '../supply/supplyModel.ts';
import { type Answers, noAnswers, record } from './answer.ts';
import type { Setting } from './members.ts';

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

/**
 * Where nothing but markets ties quadratic regions, each is solved exactly at given prices and then forgotten, which
 * suits a great many. Returns false, having recorded nothing, where that does not apply or finds no prices.
 */
export function solveMarketsAlone(setting: Setting, answers: Answers, onProgress?: Progress): boolean {
  const { model, conditions, economy, links } = setting;
  const { limits } = conditions;
  const isOtherwiseTied = hasSharedConstraints(limits) || limits.premiumCeilings.length > 0;
  if (!(model instanceof QuadraticModel) || economy.inputs || isOtherwiseTied) return false;

  const markets = new Markets(setting, answers, onProgress);
  const miss = new PriceSearch(markets, markets.prices).run(TOLERANCE);
  // With no market that has sales, nothing can miss.
  if (!(miss <= TOLERANCE && markets.isSolved)) {
    Object.assign(answers, noAnswers(setting));
    return false;
  }
  // The search leaves the answers at the prices that it has found.
  links.markets.forEach((link, k) => (link.price = markets.prices[k]));
  answers.residual = answers.residual.map((own) => Math.max(own, miss));
  return true;
}

interface Seller {
  farmers: RegionModel;
  /** By activity: the market that it sells in, or -1, its revenue per area, and what the market's price adds to that. */
  market: number[];
  revenue: Float64Array;
  extra: Float64Array;
  solution: RegionSolution;
}

function sellersAt({ model, conditions, links }: Setting, prices: Float64Array): (r: number) => Seller {
  const { activities: grid, perArea } = conditions;
  const marketOf = grid.crops.map((_, i) => links.markets.findIndex(({ crop }) => crop === i));
  return (r) => {
    const farmers = model.region(conditions, r);
    const market = farmers.activities.map((i) => marketOf[i]);
    const revenue = zeros(market.length);
    const extra = zeros(market.length);
    for (let a = 0; a < market.length; a++) {
      revenue[a] = perArea.revenue[cellAt(grid, r, farmers.activities[a])];
      if (market[a] >= 0) extra[a] = -prices[market[a]] * revenue[a];
    }
    return { farmers, market, revenue, extra, solution: farmers.solve(extra) };
  };
}

/** Records the answers at the prices. It sums each market's sales, and after them the earnings: NaN where one has none. */
export const sell: Work<Setting, Answers & { prices: Float64Array }> = (setting, { prices, ...answers }) => {
  const sellerIn = sellersAt(setting, prices);
  return (r, sums) => {
    const { farmers, market, revenue, extra, solution } = sellerIn(r);
    if (solution.status !== 'solved') return void (sums[prices.length] = NaN);
    const { x, duals, residual } = solution;
    const objective = farmers.objective(x, extra);
    sums[prices.length] += objective;
    for (let a = 0; a < x.length; a++) if (market[a] >= 0) sums[market[a]] += revenue[a] * x[a];
    const { activities } = farmers;
    record(setting, answers, r, { activities, x, duals, residual, objective, baseObjective: farmers.baseObjective() });
  };
};

/** Sums how sales respond to prices, markets × markets, over every `stride`th region. */
export const nudgePrices: Work<Setting, Record<'prices' | 'stride', Float64Array>> = (setting, tables) => {
  const { prices } = tables;
  const [sellerIn, m, [stride]] = [sellersAt(setting, prices), prices.length, tables.stride];
  return (k, H) => {
    const { farmers, market, revenue, extra, solution } = sellerIn(k * stride);
    if (solution.status !== 'solved') return;
    const { x } = solution;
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
  };
};

class Markets implements Dual {
  readonly rows: Priced[];
  readonly prices: Float64Array;
  /** Whether every region has an answer at the last prices. */
  isSolved = false;
  private slopes?: Float64Array;
  private sweeps = 0;
  private miss = Infinity;
  private lastMiss = Infinity;

  constructor(
    private readonly setting: Setting,
    private readonly answers: Answers,
    private readonly onProgress?: Progress,
  ) {
    const { markets } = setting.links;
    this.prices = new Float64Array(markets.length);
    this.rows = markets.map(({ limit, give }) => ({
      isEquality: true,
      isShut: false,
      priceUnit: 1,
      quantityUnit: Math.max(limit, 1e-4 * give),
    }));
  }

  evaluate(prices: Float64Array, slack: Float64Array): number {
    const { setting, answers } = this;
    const plan = { ...regionPlan(setting.conditions.activities), sums: prices.length + 1 };
    const sums =
      this.sweeps < MOST_SWEEPS
        ? inParts(sell, setting, { ...answers, prices }, plan, sweepProgress(this.onProgress, this.sweeps++))
        : [NaN];
    let value = sums.at(-1)!;
    setting.links.markets.forEach(({ limit, give }, k) => {
      slack[k] = Number.isNaN(value) ? NaN : limit + give * prices[k] - sums[k];
      value += prices[k] * (limit + 0.5 * give * prices[k]);
    });
    this.miss = Math.max(...this.rows.map(({ quantityUnit }, k) => Math.abs(slack[k]) / quantityUnit));
    this.isSolved = !Number.isNaN(value);
    return value;
  }

  curvature(H: Float64Array): void {
    if (!this.slopes || this.miss > GOOD_STEP * this.lastMiss) this.slopes = this.measureSlopes();
    this.lastMiss = this.miss;
    H.set(this.slopes);
  }

  private measureSlopes(): Float64Array {
    const { setting, prices } = this;
    const { activities: grid } = setting.conditions;
    const m = prices.length;
    const stride = this.slopes ? 1 : Math.ceil(grid.regions.length / SAMPLED);
    const plan = { ...regionPlan(grid, Math.ceil(grid.regions.length / stride)), sums: m * m };
    const H = inParts(nudgePrices, setting, { prices, stride: Float64Array.of(stride) }, plan);
    for (let k = 0; k < m; k++) {
      H[k * m + k] += setting.links.markets[k].give;
      for (let l = 0; l < k; l++) H[k * m + l] = H[l * m + k] = (H[k * m + l] + H[l * m + k]) / 2;
    }
    return H;
  }
}
