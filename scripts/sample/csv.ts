import { randomLcg, randomNormal } from 'd3-random';
import Papa from 'papaparse';
import { type Market, regionHistory } from './region.ts';
import { CROPS, REFORM, REGIONS, REPORTED_YEARS } from './setting.ts';

const SEED = 1992;
/** The years before the first reported one let habits settle. */
const FIRST_YEAR = 1985;

/** The synthetic sample, the same on every run. */
export function sampleCsv(): string {
  const random = randomLcg(SEED);
  const normal = randomNormal.source(random)();
  const market: Market = Array.from({ length: REPORTED_YEARS.at(-1)! - FIRST_YEAR + 1 }, (_, k) => {
    const year = FIRST_YEAR + k;
    const price = (crop: (typeof CROPS)[number]): number =>
      crop.price *
      (year >= REFORM.firstYear ? crop.reformPrice : 1) *
      Math.exp((crop.role === 'free' ? 0.08 : 0.04) * normal());
    return { year, prices: CROPS.map(price) };
  });
  const data = REGIONS.flatMap((region) =>
    regionHistory(region, market, random)
      .filter(({ year }) => REPORTED_YEARS.includes(year))
      .map((row) => [
        ...[region[0], row.year, row.crop, row.group, row.area.toFixed(0), row.yield.toFixed(2), row.price.toFixed(1)],
        ...[row.cost.toFixed(0), row.premium.toFixed(0), row.water.toFixed(0), row.elasticity],
      ]),
  );
  const fields = [
    'region',
    'year',
    'crop',
    'group',
    'area',
    'yield',
    'price',
    'cost',
    'premium',
    'use:water',
    'elasticity',
  ];
  return `${Papa.unparse({ fields, data }, { newline: '\n' })}\n`;
}
