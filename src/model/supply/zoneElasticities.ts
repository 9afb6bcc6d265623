import { cellAt } from '../../data/regionCrop.ts';
import type { Conditions } from '../policy/conditions.ts';
import type { Progress } from '../progress.ts';
import { type Elasticities, elasticitiesOf } from './elasticities.ts';
import type { SupplyModel } from './supplyModel.ts';

/** Those of some regions together: the mean of their own, weighted by the area of the crop that responds. */
export function zoneElasticities(
  model: SupplyModel,
  conditions: Conditions,
  regions: readonly number[],
  onProgress?: Progress,
): Elasticities {
  const { activities: grid } = conditions;
  const n = grid.crops.length;
  const [change, area] = [new Float64Array(n * n), new Float64Array(n)];
  let residual = 0;
  regions.forEach((r, done) => {
    const own = elasticitiesOf(model, conditions, r);
    const crops = own.crops.map((crop) => grid.crops.indexOf(crop));
    crops.forEach((i, a) => {
      const size = grid.baseArea[cellAt(grid, r, i)];
      area[i] += size;
      crops.forEach((j, b) => (change[i * n + j] += size * own.values[a * crops.length + b]));
    });
    residual = Math.max(residual, own.residual);
    onProgress?.((done + 1) / regions.length);
  });
  const grown = [...area.keys()].filter((i) => area[i] > 0);
  const values = Float64Array.from(grown.flatMap((i) => grown.map((j) => change[i * n + j] / area[i])));
  return { crops: grown.map((i) => grid.crops[i]), values, residual };
}
