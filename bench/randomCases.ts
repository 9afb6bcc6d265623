// Seeded, synthetic and deliberately awkward: tables and supports for the sweep and the property tests.
import { randomLcg, randomNormal } from 'd3-random';
import type { ActivityRow } from '../src/data/table.ts';
import { PAPER_SUPPORTS, SUPPORT_RANGES, type SupportBlock, type Supports } from '../src/model/priors.ts';

export class Dice {
  readonly uniform: () => number;
  readonly normal: () => number;

  constructor(seed: number) {
    // Neighbouring seeds would otherwise begin with neighbouring numbers.
    this.uniform = randomLcg(Math.imul(seed + 1, 0x9e3779b1) >>> 1);
    this.normal = randomNormal.source(this.uniform)();
  }

  chance(probability: number): boolean {
    return this.uniform() < probability;
  }

  between(least: number, most: number): number {
    return least + (most - least) * this.uniform();
  }

  logBetween(least: number, most: number): number {
    return Math.exp(this.between(Math.log(least), Math.log(most)));
  }

  oneOf<T>(choices: readonly T[]): T {
    return choices[Math.floor(this.uniform() * choices.length)];
  }
}

/** Up to 40 regions and 18 crops, with absent crops, fallow, losses, areas from 0.0001 to millions and wide revenues. */
export function randomRows(dice: Dice): ActivityRow[] {
  const regions = dice.oneOf([1, 2, 3, 5, 8, 14, 22, 40]);
  const areaSpread = dice.oneOf([0.3, 1, 1, 2, 5]);
  const revenueRange = dice.oneOf([2, 5, 100]);
  const regionSpread = dice.oneOf([0.05, 0.2, 0.6]);
  const absent = dice.oneOf([0, 0, 0.2, 0.6]);
  const hasFallow = dice.chance(0.3);
  const crops = Array.from({ length: dice.oneOf([1, 2, 3, 4, 6, 9, 13, 18]) }, (_, i) => ({
    area: 1000 * Math.exp(areaSpread * dice.normal()),
    revenue: hasFallow && i === 1 ? 0 : 500 * dice.logBetween(1, revenueRange),
    costShare: dice.between(0.2, 0.95),
    premium: dice.chance(0.3) ? dice.between(0, 300) : 0,
  }));
  return Array.from({ length: regions }, (_, r) => {
    const level = Math.exp(regionSpread * dice.normal());
    const certain = r === 0 ? 0 : Math.floor(dice.uniform() * crops.length);
    return crops.flatMap((crop, i) => {
      if (i !== certain && dice.chance(absent)) return [];
      return {
        region: `region ${r + 1}`,
        crop: `crop ${i + 1}`,
        area: Math.min(Math.max(crop.area * Math.exp(0.7 * areaSpread * dice.normal()), 1e-4), 5e6),
        revenue: crop.revenue * level * Math.exp(0.15 * dice.normal()),
        cost: crop.revenue * level * crop.costShare * Math.exp(0.15 * dice.normal()),
        premium: crop.premium,
      };
    });
  }).flat();
}

/** Each block is the paper's, or lies anywhere in the sliders' range, ends included. Some points are uneven or repeated. */
export function randomSupports(dice: Dice): Supports {
  const points = (block: SupportBlock): number[] => {
    if (dice.chance(0.25)) return PAPER_SUPPORTS[block];
    const range = SUPPORT_RANGES[block];
    const usual = block === 'diagonal' ? dice.logBetween(0.05, 10) : 0;
    const centre = dice.chance(0.1)
      ? dice.oneOf(range.centre)
      : dice.chance(0.35)
        ? dice.between(...range.centre)
        : usual;
    const least = dice.chance(0.5) ? range.leastSpread : range.spread[1] / 100;
    const spread = dice.chance(0.15) ? dice.oneOf(range.spread) : dice.logBetween(least, range.spread[1]);
    const count = Math.floor(dice.between(range.points[0], range.points[1] + 1));
    const uneven = dice.chance(0.3);
    const places = Array.from({ length: count }, (_, k) =>
      uneven && k > 1
        ? dice.oneOf([-1, dice.between(-1, 1), dice.between(-1, 1)])
        : uneven
          ? 1 - 2 * k
          : (2 * k) / (count - 1) - 1,
    );
    return places.map((place) => centre + spread * place);
  };
  return { d: points('d'), diagonal: points('diagonal'), offDiagonal: points('offDiagonal'), g: points('g') };
}
