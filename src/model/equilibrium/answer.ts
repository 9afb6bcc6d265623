import type { Failure } from './failures.ts';

/** What one region does in a simulation. Its vectors follow `activities`. */
export interface RegionAnswer {
  activities: number[];
  x: Float64Array;
  /** Land's, then those of its constraints. */
  duals: Float64Array;
  residual: number;
  /** The part of each premium that is paid. */
  paid: Float64Array;
  /** What the farmers maximise, with their trade in entitlements, and the same in the base period. */
  objective: number;
  baseObjective: number;
  /** Where inputs are chosen: each activity's factors, as `InputChoice.level` has them. */
  levels?: Float64Array;
  /** By shared constraint: its use beyond the region's entitlement, or for a minimum its shortfall. */
  bought?: Map<string, number>;
}

/** Takes each region's result as it comes, so that no solver need be kept for it. */
export interface Recorder {
  answer(r: number, answer: RegionAnswer): void;
  failure(r: number, failure: Failure): void;
}
