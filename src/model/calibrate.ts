import { figure } from '../data/findings.ts';
import { noSolution } from './findings.ts';
import { type CalibratedId, METHOD_LABELS } from './methods/ids.ts';
import { CALIBRATION_METHODS } from './methods/list.ts';
import type { Fit, MethodInput } from './methods/method.ts';
import { type Conditions, rowOf } from './policy/conditions.ts';
import type { Calibration, Progress } from './results.ts';
import { calibrationGap } from './simulation/baseRun.ts';

/** A model that misses a base area by more than this share of the region's land is not calibrated. */
export const MOST_CALIBRATION_ERROR = 1e-6;

/** Step 2, and its proof: an optimum of the calibrated model must be the base period. */
export function calibrate(
  id: CalibratedId,
  input: MethodInput,
  conditions: Conditions,
): { calibration: Calibration; fit: Fit } {
  const method = CALIBRATION_METHODS[id];
  const part = (from: number, to: number): Progress | undefined =>
    input.onProgress && ((fraction) => input.onProgress!(from + fraction * (to - from)));
  const fit = method.fit({ ...input, onProgress: part(0, 0.8) });
  const gap = calibrationGap(conditions, fit.costs, part(0.8, 1));
  if (gap.error > MOST_CALIBRATION_ERROR) {
    const land = conditions.land[gap.region];
    const observed = rowOf(conditions, conditions.baseArea, gap.region)[gap.crop];
    const idle =
      gap.landUsed < land * (1 - MOST_CALIBRATION_ERROR)
        ? `, and uses only ${figure(gap.landUsed)} of its ${figure(land)} of land`
        : '';
    const why = method.whyUncalibrated?.(input, gap.region);
    throw noSolution(
      'not-calibrated',
      `${METHOD_LABELS[id]} does not return the base areas. In ${conditions.regions[gap.region]} it gives ` +
        `${conditions.activities[gap.crop]} ${figure(gap.area, 6)} instead of ${figure(observed, 6)}${idle}.${why ? ` ${why}` : ''}`,
    );
  }
  const { costs, estimate, tables = [], findings = [] } = fit;
  return { fit, calibration: { method: id, costs, calibrationError: gap.error, estimate, tables, findings } };
}
