import { listOf, warning } from '../../data/findings.ts';
import { cellAt } from '../../data/regionCrop.ts';
import type { ModelFinding } from '../findings.ts';
import { type Conditions, NO_COST_FUNCTION } from '../policy/conditions.ts';
import type { SupplyModel } from '../supply/supplyModel.ts';

/** Where land earns less than nothing, any free way to idle it is taken. That must not pass for an effect of policy. */
export function negativeRentFindings(model: SupplyModel, { activities, limits }: Conditions): ModelFinding[] {
  const regions = activities.regions.filter((_, r) => {
    const { landUse, setAside } = limits.policies[r];
    const isSetAsideFree =
      setAside && activities.costFunction[cellAt(activities, r, setAside.voluntary)] === NO_COST_FUNCTION;
    return model.baseRent[activities.baseRegion[r]] < 0 && (landUse === 'at-most' || isSetAsideFree);
  });
  if (regions.length === 0) return [];
  const message =
    `The model was calibrated at a negative land rent in ${listOf(regions)}. Land there goes idle as soon as it may, ` +
    `under "at most" or as set-aside without costs, even when nothing else changes.`;
  if (model.whyRentIsLower) return [warning('idle-at-base', `${message} ${model.whyRentIsLower}`)];
  const fix = { label: 'Calibrate with land "at most"', settings: { land: 'at-most' } } as const;
  return [{ ...warning('idle-at-base', message), fix }];
}
