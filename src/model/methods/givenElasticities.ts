import type { Period } from '../../data/period.ts';
import { inputError } from '../../data/findings.ts';
import type { MethodInput } from './method.ts';

/** Regions × crops: a typed elasticity, or else the table's; NaN where there is neither. */
export function givenElasticities({ base, settings }: Pick<MethodInput, 'base' | 'settings'>): Float64Array {
  const typed = base.crops.map((crop) => settings.elasticities.findLast((given) => given.crop === crop)?.value);
  const n = base.crops.length;
  return base.elasticity.map((value, cell) => {
    const elasticity = typed[cell % n] ?? value;
    if (base.area[cell] > 0 && base.revenue[cell] > 0 && elasticity <= 0) {
      throw inputError(
        'bad-elasticity',
        `The elasticity of ${base.crops[cell % n]} in ${base.regions[Math.floor(cell / n)]} is ${elasticity}. An own-price elasticity of supply must be above 0; to hold a crop still, fix its area.`,
      );
    }
    return elasticity > 0 ? elasticity : NaN;
  });
}

/** What a crop's elasticity refers to: its revenue, or the mean revenue for a crop that has none, such as fallow. */
export function referenceRevenue(base: Period, meanRevenue: number, cell: number): number {
  return base.revenue[cell] > 0 ? base.revenue[cell] : meanRevenue;
}
