import { figure, listOf, warning } from '../../data/findings.ts';
import { type Grid, type RegionCropTable, sumByCrop } from '../../data/regionCrop.ts';
import { sum } from '../../numerics/vectors.ts';
import type { ModelFinding } from '../findings.ts';
import { MOST_COST } from '../supply/pricedRegionModel.ts';

/** The choice of one resource's use per area. */
export interface InputOutcome {
  name: string;
  least: number;
  most: number;
  /** Use per area over the base's; NaN where it is no choice. */
  factor: RegionCropTable;
}

export interface MarketOutcome {
  crop: string;
  /** φ, which multiplies all the crop's prices. */
  priceFactor: number;
  /** NaN where a rule changes the price, which shifts the demand curve itself. */
  consumerSurplusChange: number;
}

/** The area on which an input is held at one of its bounds. A bound of 1 only rules out a move. */
export function areaAtBound(input: InputOutcome, end: 'least' | 'most', area: RegionCropTable): RegionCropTable {
  const [bound, sign] = [input[end], end === 'least' ? 1 : -1];
  const held = new Float64Array(area.length);
  for (let cell = 0; bound !== 1 && cell < area.length; cell++)
    if (sign * input.factor[cell] <= sign * bound) held[cell] = area[cell];
  return held;
}

/** A bound that binds sets the answer in place of the yield curve, and is seldom known well. */
export function boundFindings(inputs: InputOutcome[], grid: Grid, area: RegionCropTable): ModelFinding[] {
  return inputs.flatMap((input) =>
    (['least', 'most'] as const).flatMap((end) => {
      const held = areaAtBound(input, end, area);
      const byCrop = sumByCrop(grid, (cell) => held[cell]);
      if (!(sum(byCrop) > 0)) return [];
      const share = sum(byCrop) / sum(sumByCrop(grid, (cell) => (input.factor[cell] >= 0 ? area[cell] : 0)));
      const crops = [...byCrop.keys()].filter((i) => byCrop[i] > 0).sort((a, b) => byCrop[b] - byCrop[a]);
      const message =
        `Use of ${input.name} per area is at its ${end}, ${Number((100 * input[end]).toPrecision(6))} % of the base, on ${Number((100 * share).toPrecision(2))} % of the area that uses it: ` +
        `${listOf(
          crops.map((i) => grid.crops[i]),
          3,
        )}. There the bound drives the answer, so try another value for it.`;
      return warning('input-at-bound', message);
    }),
  );
}

export function marketFindings(outcomes: MarketOutcome[], listed: string[]): ModelFinding[] {
  const unsold = listed.filter((name) => !outcomes.some(({ crop }) => crop === name));
  const worthless = outcomes.filter(({ priceFactor }) => priceFactor < 0).map(({ crop }) => crop);
  const idle = `The market for ${listOf(unsold)} has no effect, because there are no sales for its demand curve to pass through.`;
  const negative = `The price of ${listOf(worthless)} falls below 0. A straight demand curve does not hold so far from the base; choose a more elastic one, or a smaller shock.`;
  return [
    ...(unsold.length > 0 ? [warning('market-without-sales', idle)] : []),
    ...(worthless.length > 0 ? [warning('negative-price', negative)] : []),
  ];
}

/** Whether a shadow price dwarfs the region's money, so that the answer holds only to that price's digits. */
export function strainFindings(regions: string[]): ModelFinding[] {
  const message =
    `In ${listOf(regions)}, a shadow price is over ${figure(MOST_COST, 5)} times the revenue per area, because the rules force a crop far beyond its base area. ` +
    `No data support the cost function there, and the other crops' areas lose digits. Loosen the rules, or let land lie idle.`;
  return regions.length > 0 ? [warning('far-from-base', message)] : [];
}
