import { inputError } from '../../data/findings.ts';
import { blankTable, cellAt, cellName } from '../../data/regionCrop.ts';
import type { ChargeRule, ScaleRule, SetRule } from '../rules.ts';
import { ABSENT, activitiesOf } from './conditions.ts';
import { type Draft, makeWritable } from './draft.ts';
import { activitiesIn, coversAllCrops, farmsIn, regionsIn } from './scope.ts';

const CHANGED = {
  cost: ['cost'],
  premium: ['premium'],
  price: ['revenue', 'normalRevenue'],
  yield: ['revenue', 'yield'],
} as const;

/** Changes prices, yields, costs, premiums or land. */
export function changeFigures(draft: Draft, rule: ScaleRule | SetRule): void {
  const changed = (old: number, farms = 1): number => (rule.rule === 'scale' ? old * rule.factor : rule.value * farms);
  const regions = regionsIn(draft, rule);
  if (rule.what === 'land') {
    if (!coversAllCrops(rule)) {
      throw inputError(
        'land-of-crops',
        'A rule that changes land cannot name crops. To limit a crop\'s area, use a "bound" rule.',
      );
    }
    for (const r of regions) draft.limits.land[r] = changed(draft.limits.land[r], farmsIn(draft, r));
    return;
  }
  const { perArea, activities } = draft;
  for (const key of CHANGED[rule.what]) makeWritable(draft, perArea, key);
  const { revenue, normalRevenue, yield: yields } = perArea;
  const { crops, costFunction } = activities;
  const covered = new Set(activitiesIn(draft, rule));
  const visited = rule.what === 'cost' ? [...crops.keys()] : [...covered];
  for (const r of regions) {
    for (const i of visited) {
      const cell = cellAt(activities, r, i);
      // Set-aside that shares a crop's cost function shares a change in its costs too.
      if (!covered.has(i) && !(rule.what === 'cost' && covered.has(costFunction[cell]))) continue;
      const before = normalRevenue[cell];
      if (rule.what === 'cost' || rule.what === 'premium') perArea[rule.what][cell] = changed(perArea[rule.what][cell]);
      else if (rule.rule === 'scale') {
        revenue[cell] *= rule.factor;
        if (rule.what === 'yield') yields[cell] *= rule.factor;
        else normalRevenue[cell] *= rule.factor;
      } else if (yields[cell] > 0) {
        if (rule.what === 'price') normalRevenue[cell] = rule.value * yields[cell] * (before / revenue[cell] || 1);
        revenue[cell] = rule.what === 'price' ? rule.value * yields[cell] : (revenue[cell] / yields[cell]) * rule.value;
        if (rule.what === 'yield') yields[cell] = rule.value;
      } else if (costFunction[cell] !== ABSENT && (revenue[cell] !== 0 || rule.crops?.includes(crops[i]))) {
        throw inputError(
          'missing-yield',
          `A rule sets the ${rule.what} of ${crops[i]}, but ${draft.activities.regions[r]} has no yield for it. ` +
            `Add yields to the table, scale the ${rule.what} by a factor, or set a premium.`,
        );
      }
      if (normalRevenue[cell] !== before) perArea.repriced.add(i);
    }
  }
}

export function chargeResource(draft: Draft, rule: ChargeRule): void {
  const { activities, perArea } = draft;
  const use = perArea.use.find(({ name }) => name === rule.resource)!;
  const charge = (use.charge ??= blankTable(activities));
  const covered = activitiesIn(draft, rule);
  for (const r of regionsIn(draft, rule)) {
    for (const i of activitiesOf(activities, r, covered)) {
      const cell = cellAt(activities, r, i);
      charge[cell] = rule.value;
      if (!Number.isNaN(use.values[cell])) continue;
      throw inputError(
        'missing-coefficient',
        `The charge on ${rule.resource} needs "use:${rule.resource}" for ${cellName(activities, cell)}, which the table leaves blank. Fill it in, with 0 where there is none.`,
      );
    }
  }
}
