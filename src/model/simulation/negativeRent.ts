import { listOf, warning } from '../../data/findings.ts';
import type { ModelFinding } from '../findings.ts';
import { type Conditions, NO_COST_FUNCTION, rowOf } from '../policy/conditions.ts';
import type { Step1 } from '../results.ts';

/** Where land earns less than nothing, any free way to idle it is taken. That must not pass for an effect of policy. */
export function negativeRentFindings(conditions: Conditions, step1: Step1): ModelFinding[] {
  const regions = conditions.regions.filter((_, r) => {
    const { landUse, setAside } = conditions.policies[r];
    const isSetAsideFree =
      setAside && rowOf(conditions, conditions.costFunction, r)[setAside.voluntary] === NO_COST_FUNCTION;
    return step1.landRent[conditions.baseRegion[r]] < 0 && (landUse === 'at-most' || isSetAsideFree);
  });
  if (regions.length === 0) return [];
  const message =
    `The model was calibrated at a negative land rent in ${listOf(regions)}. Land there goes idle as soon as it may, ` +
    `under "at most" or as set-aside without costs, even when nothing else changes.`;
  const fix = { label: 'Calibrate with land "at most"', settings: { land: 'at-most' } } as const;
  return [{ ...warning('idle-at-base', message), fix }];
}
