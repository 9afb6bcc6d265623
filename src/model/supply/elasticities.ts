import { cellAt } from '../../data/regionCrop.ts';
import { zeros } from '../../numerics/vectors.ts';
import type { CalibratedId } from '../methods.ts';
import { type Conditions, activitiesOf } from '../policy/conditions.ts';
import type { Progress } from '../progress.ts';
import { type SupplyModel, optimumIn } from './supplyModel.ts';

export interface Elasticities {
  /** For a region, those it grows. */
  crops: string[];
  /** Rows are supply and columns are prices. */
  values: Float64Array;
  /** The largest KKT residual among the simulations. */
  residual: number;
}

export interface ElasticityTable extends Elasticities {
  method: CalibratedId;
  /** Null for the nation. */
  region: string | null;
}

export const PRICE_RISE = 0.1;

/**
 * As the paper's Table 2: each crop's revenue rises by 10 % in turn, and the percentage change of each area is divided
 * by 10. `region` is an index, or null for the nation.
 */
export function elasticitiesOf(
  model: SupplyModel,
  conditions: Conditions,
  region: number | null,
  onProgress?: Progress,
  rise = PRICE_RISE,
): Elasticities {
  const { activities: grid, perArea } = conditions;
  const n = grid.crops.length;
  const regions = region === null ? [...grid.regions.keys()] : [region];
  const change = new Float64Array(n * n);
  const area = new Float64Array(n);
  let residual = 0;

  regions.forEach((r, done) => {
    const farmers = model.region(conditions, r);
    const { activities } = farmers;
    const before = optimumIn(grid.regions[r], farmers.solve());
    const extra = zeros(activities.length);
    for (let b = 0; b < activities.length; b++) {
      const j = activities[b];
      const cell = cellAt(grid, r, j);
      area[j] += grid.baseArea[cell];
      if (perArea.revenue[cell] === 0) continue;
      extra[b] = rise * perArea.revenue[cell];
      const after = optimumIn(grid.regions[r], farmers.solve(extra));
      extra[b] = 0;
      for (let a = 0; a < activities.length; a++) change[activities[a] * n + j] += after.x[a] - before.x[a];
      residual = Math.max(residual, before.residual, after.residual);
    }
    onProgress?.((done + 1) / regions.length);
  });

  const listed = region === null ? [...grid.crops.keys()] : activitiesOf(grid, region);
  const values = new Float64Array(listed.length ** 2);
  let at = 0;
  for (const i of listed) for (const j of listed) values[at++] = change[i * n + j] / area[i] / rise;
  return { crops: listed.map((i) => grid.crops[i]), values, residual };
}
