import type { Grid } from '../data/regionCrop.ts';
import { LEAST_PARTS, type Plan } from '../numerics/team/parts.ts';

const CELLS_PER_PART = 5000;

/** The parts of work that goes by region. */
export const regionPlan = ({ regions, crops }: Grid, items = regions.length): Plan => ({
  items,
  perPart: Math.ceil(CELLS_PER_PART / crops.length),
});

/** How many helpers a table is worth, where so many threads may work. A small table has none. */
export function helpersFor(grid: Grid, threads: number): number {
  const { items, perPart } = regionPlan(grid);
  return items < LEAST_PARTS * perPart ? 0 : Math.min(threads, Math.floor(items / perPart / 2)) - 1;
}
