import type { QpOptimum, QpSolution } from '../../numerics/qp/problem.ts';
import type { CostFunctions } from '../costFunctions.ts';
import { noSolution } from '../findings.ts';
import { type Conditions, rowOf } from '../policy/conditions.ts';
import type { Progress } from '../results.ts';
import { RegionModel } from './regionModel.ts';

export interface CalibrationGap {
  /** The largest |x − x⁰| over a region's land, and where it is. */
  error: number;
  region: number;
  crop: number;
  area: number;
  landUsed: number;
}

export function optimumIn(conditions: Conditions, r: number, solution: QpSolution): QpOptimum {
  if (solution.status === 'solved') return solution;
  throw noSolution(
    'simulation-failed',
    `The model of ${conditions.regions[r]} was not solved: the solver stopped with the status "${solution.status}".`,
  );
}

/** Solves the base period again, from areas that are not the base's, and measures how far the answer is from them. */
export function calibrationGap(conditions: Conditions, costs: CostFunctions, onProgress?: Progress): CalibrationGap {
  let worst: CalibrationGap = { error: 0, region: 0, crop: 0, area: NaN, landUsed: NaN };
  for (let r = 0; r < conditions.regions.length; r++) {
    const model = new RegionModel(conditions, costs, r, (baseArea, a) => Math.sqrt(baseArea) * (1 + (a % 2) * Math.E));
    const { x } = optimumIn(conditions, r, model.solve());
    const baseArea = rowOf(conditions, conditions.baseArea, r);
    model.activities.forEach((crop, a) => {
      const error = Math.abs(x[a] - baseArea[crop]) / conditions.land[r];
      if (error > worst.error)
        worst = { error, region: r, crop, area: x[a], landUsed: x.reduce((sum, value) => sum + value) };
    });
    onProgress?.((r + 1) / conditions.regions.length);
  }
  return worst;
}
