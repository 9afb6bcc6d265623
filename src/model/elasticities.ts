import type { CostFunctions } from './costFunctions.ts';
import { type Conditions, activitiesOf, rowOf } from './policy/conditions.ts';
import type { ElasticityTable, Progress } from './results.ts';
import { optimumIn } from './simulation/baseRun.ts';
import { RegionModel } from './simulation/regionModel.ts';

export const PRICE_RISE = 0.1;

/**
 * As the paper's Table 2: each crop's revenue rises by 10 % in turn, and the percentage change of each area is divided
 * by 10. `region` is an index, or null for the nation.
 */
export function elasticitiesOf(
  conditions: Conditions,
  costs: CostFunctions,
  region: number | null,
  onProgress?: Progress,
  rise = PRICE_RISE,
): Pick<ElasticityTable, 'crops' | 'values' | 'residual'> {
  const n = conditions.activities.length;
  const regions = region === null ? [...conditions.regions.keys()] : [region];
  const change = new Float64Array(n * n);
  const area = new Float64Array(n);
  let residual = 0;

  regions.forEach((r, done) => {
    const model = new RegionModel(conditions, costs, r);
    const { activities } = model;
    const before = optimumIn(conditions, r, model.solve());
    const gain = model.gain.slice();
    const baseArea = rowOf(conditions, conditions.baseArea, r);
    const revenue = rowOf(conditions, conditions.revenue, r);
    activities.forEach((j, b) => {
      area[j] += baseArea[j];
      if (revenue[j] === 0) return;
      gain[b] += rise * revenue[j];
      const after = optimumIn(conditions, r, model.solve(gain));
      gain[b] = model.gain[b];
      for (let a = 0; a < activities.length; a++) change[activities[a] * n + j] += after.x[a] - before.x[a];
      residual = Math.max(residual, before.residual, after.residual);
    });
    onProgress?.((done + 1) / regions.length);
  });

  const values = change.map((value, cell) => value / area[Math.floor(cell / n)] / rise);
  if (region === null) return { crops: conditions.activities, values, residual };
  const grown = activitiesOf(conditions, region);
  return {
    crops: grown.map((i) => conditions.activities[i]),
    values: Float64Array.from(grown.flatMap((i) => grown.map((j) => values[i * n + j]))),
    residual,
  };
}
