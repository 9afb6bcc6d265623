import { cellAt } from '../../data/regionCrop.ts';
import type { ExPost } from '../../model/expost/run.ts';

/** By region, in percent: the error over all crops, or one crop's signed deviation where it is observed. */
export function errorsByRegion(
  { regions, crops, area, observed, errorByRegion }: ExPost,
  crop: string | null,
): number[] {
  if (crop === null) return [...errorByRegion];
  const i = crops.indexOf(crop);
  return regions.map((_, r) => {
    const cell = cellAt({ crops }, r, i);
    if (i < 0 || !(observed[cell] > 0)) return NaN;
    const deviation = (100 * (area[cell] - observed[cell])) / observed[cell];
    // A fixed crop is met exactly, but for a solver's rounding.
    return Math.abs(deviation) < 1e-7 ? 0 : deviation;
  });
}
