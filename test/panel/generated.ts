import { randomLcg, randomNormal } from 'd3-random';
import { Matrix, solve } from 'ml-matrix';
import { tableFromRows } from '../../src/data/table.ts';
import { createAnalysis } from '../../src/model/analysis.ts';
import { DEFAULT_SETTINGS } from '../../src/model/settings.ts';
import { loadLpSolver } from '../../src/numerics/lp.ts';

const lp = await loadLpSolver();
export const analysisOf = (rows) => createAnalysis(tableFromRows(rows), lp);
export const span = (from, to = from) => ({ from, to });
export const settingsOf = (base, target = null, more = {}) => ({ ...DEFAULT_SETTINGS, base, target, ...more });

export const CROPS = ['wheat', 'barley', 'rape', 'maize'];
const REVENUE = [1000, 800, 1100, 1400];
/** Far from the prior, which is about 5 times revenue on the diagonal and 0 off it. */
export const TRUE_B = [
  [1500, -500, 300, 0],
  [-500, 2600, 0, 600],
  [300, 0, 1800, -400],
  [0, 600, -400, 3500],
];

/**
 * Synthetic rows from 2001 on. Each year a region solves the programming model with Q = S·TRUE_B·S, calibrated to its
 * last areas, at the prices of `delay` years before. Its d has a trend, and takes a random step of the size `noise`.
 */
export function generatedPanel({ regions = 6, years = 12, seed = 1, noise = 12, delay = 1 } = {}) {
  const random = randomLcg(seed);
  const normal = randomNormal.source(random)();
  const farms = Array.from({ length: regions }, (_, r) => ({
    region: `region ${r}`,
    area: CROPS.map(() => 1000 * Math.exp(0.8 * normal())),
    trend: CROPS.map(() => 0.3 * noise * normal()),
  }));
  const weights = CROPS.map((_, i) => farms.reduce((total, { area }) => total + area[i], 0));
  const worth = (revenue) => revenue.reduce((total, value, i) => total + weights[i] * value, 0);
  const prices = Array.from({ length: years + delay }, () => {
    const drawn = REVENUE.map((usual) => usual * Math.exp(0.1 * normal()));
    return drawn.map((value) => (value * worth(REVENUE)) / worth(drawn));
  });

  return prices.slice(delay).flatMap((revenue, t) =>
    farms.flatMap(({ region, area, trend }) => {
      const Q = TRUE_B.map((row, i) => row.map((b, j) => b / Math.sqrt(area[i] * area[j])));
      const conditions = new Matrix([...Q.map((row) => [...row, 1]), [...CROPS.map(() => 1), 0]]);
      const gain = [
        ...CROPS.map((_, i) => prices[t][i] - (prices[t - 1] ?? REVENUE)[i] - trend[i] - noise * normal()),
        0,
      ];
      const moved = solve(conditions, Matrix.columnVector(gain)).to1DArray();
      CROPS.forEach((_, i) => (area[i] += moved[i]));
      return CROPS.map((crop, i) => ({
        region,
        year: 2001 + t,
        crop,
        area: area[i],
        revenue: revenue[i],
        cost: 0.4 * REVENUE[i],
      }));
    }),
  );
}

/** An ex-post run's areas by name, over each region's land. */
export function sharesByName({ regions, crops, area }) {
  return new Map(
    regions.flatMap((region, r) => {
      const own = Array.from(area.subarray(r * crops.length, (r + 1) * crops.length));
      const land = own.reduce((a, b) => a + b);
      return crops.map((crop, i) => [`${region}: ${crop}`, own[i] / land]);
    }),
  );
}

export function largestGap(a, b) {
  const [first, second] = [sharesByName(a), sharesByName(b)];
  const names = [...new Set([...first.keys(), ...second.keys()])];
  return Math.max(...names.map((name) => Math.abs((first.get(name) ?? 0) - (second.get(name) ?? 0))));
}
