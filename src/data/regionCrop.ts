// Figures by region and crop. They are flat arrays, so that they stay small and can leave a worker; the layout is here.
import type { FarmSample } from './tableFacts.ts';

/** The rows and columns of a `RegionCropTable`. A period, a simulation and an ex-post run are each one. */
export interface Grid extends FarmSample {
  regions: string[];
  crops: string[];
}

/** One figure for each cell of a grid, region by region. */
export type RegionCropTable = Float64Array;

type Columns = Pick<Grid, 'crops'>;

export const blankTable = ({ regions, crops }: Grid): RegionCropTable =>
  new Float64Array(regions.length * crops.length);

export const cellAt = ({ crops }: Columns, region: number, crop: number): number => region * crops.length + crop;
export const regionOf = ({ crops }: Columns, cell: number): number => Math.floor(cell / crops.length);
export const cropOf = ({ crops }: Columns, cell: number): number => cell % crops.length;

/** "wheat in North". */
export const cellName = (grid: Grid, cell: number): string =>
  `${grid.crops[cropOf(grid, cell)]} in ${grid.regions[regionOf(grid, cell)]}`;

/** One region's figures by crop. It is a view, so writing to it changes the table. */
export function rowOf<T extends Float64Array | Int32Array>(grid: Columns, table: T, region: number): T {
  return table.subarray(cellAt(grid, region, 0), cellAt(grid, region + 1, 0)) as T;
}

export function sumByRegion(grid: Grid, term: (cell: number) => number): Float64Array {
  const sums = new Float64Array(grid.regions.length);
  for (let r = 0, cell = 0; r < sums.length; r++) for (let i = 0; i < grid.crops.length; i++) sums[r] += term(cell++);
  return sums;
}

export function sumByCrop(grid: Grid, term: (cell: number) => number): Float64Array {
  const sums = new Float64Array(grid.crops.length);
  for (let r = 0, cell = 0; r < grid.regions.length; r++) for (let i = 0; i < sums.length; i++) sums[i] += term(cell++);
  return sums;
}
