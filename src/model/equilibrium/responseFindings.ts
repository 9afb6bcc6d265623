import { figure, listOf, note, warning } from '../../data/findings.ts';
import type { RegionCropTable } from '../../data/regionCrop.ts';
import type { ModelFinding } from '../findings.ts';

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

/** A bound that binds sets the answer in place of the yield curve, and is seldom known well. */
export function boundFindings(inputs: InputOutcome[], area: RegionCropTable): ModelFinding[] {
  return inputs.flatMap(({ name, least, most, factor }) => {
    let [all, atLeast, atMost] = [0, 0, 0];
    for (let cell = 0; cell < area.length; cell++) {
      if (!(area[cell] > 0 && factor[cell] >= 0)) continue;
      all += area[cell];
      if (factor[cell] <= least && least < 1) atLeast += area[cell];
      if (factor[cell] >= most && most > 1) atMost += area[cell];
    }
    const said = (held: number, end: string, bound: number): ModelFinding[] => {
      const message =
        `On ${figure((100 * held) / all, 2)} % of the area that uses ${name}, its use per area is at the ${end} allowed, ` +
        `${figure(100 * bound)} % of the base. That bound drives the answer there, so try another.`;
      return held > 0 ? [note('input-at-bound', message)] : [];
    };
    return [...said(atLeast, 'least', least), ...said(atMost, 'most', most)];
  });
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
