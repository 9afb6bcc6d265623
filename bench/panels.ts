// Synthetic panels from a known B, for the benchmarks and the tests.
import { randomLcg, randomNormal } from 'd3-random';
import { Matrix, solve } from 'ml-matrix';
import type { ActivityRow } from '../src/data/table.ts';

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
 * last areas, at the prices of `delay` years before. Its d has a trend, and takes a random step of the size `noise`,
 * and one of the size `sharedNoise` that is the same in all regions.
 */
export function generatedPanel({
  regions = 6,
  years = 12,
  seed = 1,
  noise = 12,
  sharedNoise = 0,
  delay = 1,
} = {}): ActivityRow[] {
  const random = randomLcg(seed);
  const normal = randomNormal.source(random)();
  const farms = Array.from({ length: regions }, (_, r) => ({
    region: `region ${r}`,
    area: CROPS.map(() => 1000 * Math.exp(0.8 * normal())),
    trend: CROPS.map(() => 0.3 * noise * normal()),
  }));
  const weights = CROPS.map((_, i) => farms.reduce((total, { area }) => total + area[i], 0));
  const worth = (revenue: number[]): number => revenue.reduce((total, value, i) => total + weights[i] * value, 0);
  const prices = Array.from({ length: years + delay }, () => {
    const drawn = REVENUE.map((usual) => usual * Math.exp(0.1 * normal()));
    return drawn.map((value) => (value * worth(REVENUE)) / worth(drawn));
  });
  const shocks = prices.map(() => CROPS.map(() => sharedNoise && sharedNoise * normal()));

  return prices.slice(delay).flatMap((revenue, t) =>
    farms.flatMap(({ region, area, trend }) => {
      const Q = TRUE_B.map((row, i) => row.map((b, j) => b / Math.sqrt(area[i] * area[j])));
      const conditions = new Matrix([...Q.map((row) => [...row, 1]), [...CROPS.map(() => 1), 0]]);
      const gain = [
        ...CROPS.map(
          (_, i) => prices[t][i] - (prices[t - 1] ?? REVENUE)[i] - trend[i] - shocks[t][i] - noise * normal(),
        ),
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
