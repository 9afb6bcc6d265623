import { inputError } from '../../data/findings.ts';
import type { ScaleRule, SetRule } from '../rules.ts';
import { ABSENT, type Conditions } from './conditions.ts';
import { activitiesIn, coversAllCrops, regionsIn } from './scope.ts';

/** Changes prices, yields, costs, premiums or land. */
export function changeFigures(conditions: Conditions, rule: ScaleRule | SetRule): void {
  const changed = (old: number): number => (rule.rule === 'scale' ? old * rule.factor : rule.value);
  const regions = regionsIn(conditions, rule);
  if (rule.what === 'land') {
    if (!coversAllCrops(rule)) {
      throw inputError(
        'land-of-crops',
        'A rule that changes land cannot name crops. To limit a crop\'s area, use a "bound" rule.',
      );
    }
    for (const r of regions) conditions.land[r] = changed(conditions.land[r]);
    return;
  }
  const { revenue, yield: yields, activities } = conditions;
  const covered = new Set(activitiesIn(conditions, rule));
  for (const r of regions) {
    for (let i = 0; i < activities.length; i++) {
      const cell = r * activities.length + i;
      // Set-aside that shares a crop's cost function shares a change in its costs too.
      if (!covered.has(i) && !(rule.what === 'cost' && covered.has(conditions.costFunction[cell]))) continue;
      if (rule.what === 'cost' || rule.what === 'premium')
        conditions[rule.what][cell] = changed(conditions[rule.what][cell]);
      else if (rule.rule === 'scale') {
        revenue[cell] *= rule.factor;
        if (rule.what === 'yield') yields[cell] *= rule.factor;
      } else if (yields[cell] > 0) {
        revenue[cell] = rule.what === 'price' ? rule.value * yields[cell] : (revenue[cell] / yields[cell]) * rule.value;
        if (rule.what === 'yield') yields[cell] = rule.value;
      } else if (
        conditions.costFunction[cell] !== ABSENT &&
        (revenue[cell] !== 0 || rule.crops?.includes(activities[i]))
      ) {
        throw inputError(
          'missing-yield',
          `A rule sets the ${rule.what} of ${activities[i]}, but ${conditions.regions[r]} has no yield for it. ` +
            `Add yields to the table, scale the ${rule.what} by a factor, or set a premium.`,
        );
      }
    }
  }
}
