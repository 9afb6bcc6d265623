import { dot } from '../vectors.ts';
import type { Objective } from './objective.ts';
import { TOLERANCES } from './tolerances.ts';

interface LinePoint {
  length: number;
  value: number;
  slope: number;
}

/**
 * Moves the objective along `direction` to where the slope has mostly gone, and returns the step's length. It goes by
 * slopes, which stay exact near the optimum where differences in value are lost to rounding.
 */
export function searchLine(objective: Objective, direction: Float64Array, longest: number): number {
  const { x, gradient } = objective;
  const from = x.slice();
  const moveTo = (length: number): LinePoint => {
    for (let e = 0; e < x.length; e++) x[e] = from[e] + length * direction[e];
    objective.place();
    objective.evaluate();
    return { length, value: objective.value, slope: dot(gradient, direction) };
  };
  const start: LinePoint = { length: 0, value: objective.value, slope: dot(gradient, direction) };
  const noise = TOLERANCES.valueNoise * (1 + Math.abs(start.value));
  const flat = -TOLERANCES.slopeLeft * start.slope;
  let short = start;
  let long: LinePoint | null = null;
  let length = Math.min(1, longest);
  for (let count = 0; count < TOLERANCES.mostTrials; count++) {
    const trial = moveTo(length);
    const lower = trial.value <= start.value + noise;
    if (lower && (Math.abs(trial.slope) <= flat || (trial.slope < 0 && length === longest))) return length;
    if (lower && trial.slope < 0) short = trial;
    else long = trial;
    length = long ? between(short, long, count) : Math.min(2 * length, longest);
  }
  return moveTo(short.length).length;
}

/** The minimum of a line that turns into a parabola, which is how the objective meets the end of a support. */
function between(short: LinePoint, long: LinePoint, count: number): number {
  const span = long.length - short.length;
  const rise = long.slope - short.slope;
  const curved = (2 * (long.value - short.value - short.slope * span)) / rise;
  const back = ((curved > 0 && curved < span ? curved : span) * long.slope) / rise;
  const usable = back > 0 && back < span && count % 4 !== 3;
  return usable ? Math.max(long.length - back, short.length + 1e-3 * span) : short.length + span / 2;
}
