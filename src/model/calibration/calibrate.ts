import { figure } from '../../data/findings.ts';
import { cellAt, cropOf, regionOf } from '../../data/regionCrop.ts';
import { type Work, inParts } from '../../numerics/team/parts.ts';
import { largest, sum } from '../../numerics/vectors.ts';
import { type ModelFinding, noSolution } from '../findings.ts';
import { type CalibratedId, METHOD_LABELS } from '../methods.ts';
import type { Conditions } from '../policy/conditions.ts';
import { type Progress, partOf } from '../progress.ts';
import { regionPlan } from '../regionPlan.ts';
import { type SupplyModel, optimumIn } from '../supply/supplyModel.ts';
import type { Estimate } from './estimate.ts';
import type { Fit, MethodInput, MethodTable } from './method.ts';
import { CALIBRATION_METHODS } from './methodList.ts';

/** What is reported of a method's supply model. It is plain data, so it can leave a worker. */
export interface Calibration {
  method: CalibratedId;
  /** The largest |x − x⁰| over a region's land, when the base period is solved again. */
  calibrationError: number;
  /** From the methods that estimate one B. */
  estimate?: Estimate;
  tables: MethodTable[];
  findings: ModelFinding[];
}

/** A model that misses a base area by more than this share of the region's land is not calibrated. */
const MOST_CALIBRATION_ERROR = 1e-6;

/** Step 2, and its proof: an optimum of the calibrated model must be the base period. Otherwise it throws. */
export function calibrate(id: CalibratedId, input: MethodInput): { calibration: Calibration; fit: Fit } {
  const method = CALIBRATION_METHODS[id];
  const fit = method.fit({ ...input, onProgress: partOf(input.onProgress, 0, 0.8) });
  const { error, cell, area, landUsed } = largestGap(fit.model, input.conditions, partOf(input.onProgress, 0.8, 1));
  if (error > MOST_CALIBRATION_ERROR) {
    const { activities, limits } = input.conditions;
    const r = regionOf(activities, cell);
    const idle =
      landUsed < limits.land[r] * (1 - MOST_CALIBRATION_ERROR)
        ? `, and uses only ${figure(landUsed)} of its ${figure(limits.land[r])} of land`
        : '';
    const why = method.whyUncalibrated?.(input, r);
    throw noSolution(
      'not-calibrated',
      `${METHOD_LABELS[id]} does not return the base areas. In ${activities.regions[r]} it gives ` +
        `${activities.crops[cropOf(activities, cell)]} ${figure(area, 6)} instead of ${figure(activities.baseArea[cell], 6)}${idle}.${why ? ` ${why}` : ''}`,
    );
  }
  const { estimate, tables = [], findings = [] } = fit;
  return { fit, calibration: { method: id, calibrationError: error, estimate, tables, findings } };
}

type Gap = Record<'error' | 'cell' | 'area' | 'landUsed', number>;

/** Solves the base period again, from areas that are not the base's. Each region's worst gap goes into the tables. */
export const measureGaps: Work<{ model: SupplyModel; conditions: Conditions }, Record<keyof Gap, Float64Array>> =
  ({ model, conditions }, worst) =>
  (r) => {
    const { activities, limits } = conditions;
    const farmers = model.region(conditions, r, (baseArea, a) => Math.sqrt(baseArea) * (1 + (a % 2) * Math.E));
    const { x } = optimumIn(activities.regions[r], farmers.solve());
    worst.landUsed[r] = sum(x);
    farmers.activities.forEach((i, a) => {
      const cell = cellAt(activities, r, i);
      const error = Math.abs(x[a] - activities.baseArea[cell]) / limits.land[r];
      if (error > worst.error[r]) [worst.error[r], worst.cell[r], worst.area[r]] = [error, cell, x[a]];
    });
  };

function largestGap(model: SupplyModel, conditions: Conditions, onProgress?: Progress): Gap {
  const plan = regionPlan(conditions.activities);
  const [error, cell, area, landUsed] = Array.from({ length: 4 }, () => new Float64Array(plan.items));
  inParts(measureGaps, { model, conditions }, { error, cell, area, landUsed }, plan, onProgress);
  const r = error.indexOf(largest(error));
  return { error: error[r], cell: cell[r], area: area[r], landUsed: landUsed[r] };
}
