// Synthetic tables of any size for the benchmarks.
import type { ActivityRow } from '../src/data/table.ts';
import { Dice } from './randomCases.ts';

/** Every region grows every crop, with logit shares that favour high margins. More regions leave the first ones as they are. */
export function syntheticRows(regions: number, crops: number, years: readonly number[] = [2000]): ActivityRow[] {
  const dice = new Dice(crops);
  const kinds = Array.from({ length: crops }, () => ({
    revenue: dice.logBetween(500, 3000),
    costShare: dice.between(0.3, 0.6),
    appeal: 0.8 * dice.normal(),
    prices: years.map((_, k) => (k === 0 ? 1 : Math.exp(0.1 * dice.normal()))),
  }));
  return Array.from({ length: regions }, (_, r) => {
    const land = dice.logBetween(1e5, 2e6);
    const soil = Math.exp(0.15 * dice.normal());
    const local = kinds.map((kind) => ({
      revenue: kind.revenue * soil * Math.exp(0.1 * dice.normal()),
      cost: kind.revenue * kind.costShare * Math.exp(0.1 * dice.normal()),
      appeal: kind.appeal + 0.5 * dice.normal(),
      prices: kind.prices,
    }));
    return years.flatMap((year, k) => {
      const weights = local.map(({ revenue, cost, appeal, prices }) =>
        Math.exp(appeal + (revenue * prices[k] - cost) / 1500),
      );
      const total = weights.reduce((sum, weight) => sum + weight);
      return local.map(({ revenue, cost, prices }, i) => ({
        region: `region ${r + 1}`,
        crop: `crop ${i + 1}`,
        year,
        area: (land * weights[i]) / total,
        revenue: revenue * prices[k],
        cost,
        premium: 0,
      }));
    });
  }).flat();
}

/** For generated rows, whose names need no quotes. */
export function csvOf(rows: readonly ActivityRow[]): string {
  const lines = rows.map(({ region, crop, year, area, revenue, cost, premium }) =>
    [
      region,
      crop,
      year ?? 2000,
      ...[area, revenue, cost, premium].map((value = 0) => Number(value.toPrecision(8))),
    ].join(','),
  );
  return `region,crop,year,area,revenue,cost,premium\n${lines.join('\n')}\n`;
}
