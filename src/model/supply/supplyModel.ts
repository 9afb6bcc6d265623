// What every calibration method returns. All that comes after it asks the model, and never which method made it.
import type { RegionCropTable } from '../../data/regionCrop.ts';
import { noSolution } from '../findings.ts';
import type { Conditions } from '../policy/conditions.ts';
import type { RegionCost } from './regionCost.ts';

export interface RegionOptimum {
  status: 'solved';
  /** The areas of the model's activities. */
  x: Float64Array;
  /** Land's, then those of the region's constraints. Each is the gain from one more unit of a limit that is written ≤ or =. */
  duals: Float64Array;
  /** The largest relative violation of the conditions of optimality. */
  residual: number;
}

export type RegionSolution =
  | RegionOptimum
  /** The rows that cannot hold together, numbered as the duals are. */
  | { status: 'infeasible'; conflict: number[] }
  | { status: 'unbounded' | 'iteration-limit' | 'numerical-trouble'; cause?: string };

/** One region's farmers under given conditions. Its vectors follow `activities`. */
export interface RegionModel {
  readonly activities: number[];
  /** `extra` is income per area on top of the conditions', as from a price rise. Solving again is cheap. */
  solve(extra?: Float64Array): RegionSolution;
  /** What the farmers maximise, at these areas: revenue and premiums less the cost function. */
  objective(x: Float64Array, extra?: Float64Array): number;
  /** The same in the base period, with its areas and its money. */
  baseObjective(): number;
}

/** A parameter of the cost functions, with a figure for each crop that a region grows or for each pair of them. */
export interface CostParameter {
  symbol: string;
  meaning: string;
  /** A diagonal matrix has a figure for each crop, and its tables name it in lower case. */
  by: 'crop' | 'diagonal' | 'pair';
  valuesIn(baseRegion: number): Float64Array;
}

/** The cost functions as tables and exports state them. */
export interface CostStatement {
  /** Names the parameters, such as "d and Q". */
  title: string;
  formula: string;
  /** The linear term, on the base period's grid. It holds the accounting cost, and shifts with it. */
  d: RegionCropTable;
  parameters: CostParameter[];
  /** Crop i's cost beyond d, in the notation of GAMS: `now` is the region, z the area costed, and x0 the base area. */
  algebra: string;
}

/** An activity's weight in the areas from which the search for the optimum starts. The default is its base area. */
export type StartWeight = (baseArea: number, index: number) => number;

export interface SupplyModel {
  /** By region of the base period, the land rent at which the model chooses the base areas. */
  readonly baseRent: Float64Array;
  /** Where the method itself took that rent below Step 1's: a sentence on how, and on what would raise it. */
  readonly whyRentIsLower?: string;

  /** Region r's objective, for an equilibrium in which inputs or prices respond. */
  cost(conditions: Conditions, r: number): RegionCost;
  /** Region r alone, at given prices and inputs. Of a shared constraint it has its entitlement. */
  region(conditions: Conditions, r: number, start?: StartWeight): RegionModel;
  statement(): CostStatement;
}

/** For work that has no result unless every region has one. */
export function optimumIn(region: string, solution: RegionSolution): RegionOptimum {
  if (solution.status === 'solved') return solution;
  throw noSolution(
    'simulation-failed',
    `The model of ${region} was not solved: the solver stopped with the status "${solution.status}".`,
  );
}
