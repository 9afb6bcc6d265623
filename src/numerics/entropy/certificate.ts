import { dot } from '../vectors.ts';
import { entryForces } from './dualBound.ts';
import type { Objective } from './objective.ts';
import { remaindersAt } from './rows.ts';
import type { Certificate } from './solution.ts';
import { TOLERANCES } from './tolerances.ts';

/**
 * Tests the multipliers as a Farkas certificate. Weigh the rows by their tilts and add the cone's matrix: the sum is a
 * linear inequality that every feasible X obeys. The margin is the amount by which even the best corner of the
 * entries' supports breaks it. Only the multipliers enter, so the proof does not rest on the solver having converged.
 */
export function findCertificate(objective: Objective): Certificate | null {
  const { problem, rows, cone, x, last } = objective;
  const { size: n, entries, floor, observations } = problem;
  const forces = entryForces(problem, rows.tilt, cone.multiplier, x[last]);
  let constant = 0;
  let size = 0;
  for (let i = 0; i < n; i++) constant += floor[i] * cone.multiplier[i * n + i];
  for (let e = 0; e < last; e++) {
    const { lower, upper } = entries.support[e];
    constant -= forces[e] * entries.scale[e] * entries.support[e].end(forces[e]);
    size += Math.abs(forces[e]) * entries.scale[e] * Math.max(-lower, upper);
  }
  const byObservation = new Float64Array(observations.logScale.length);
  let violation = 0;
  for (let k = 0; k < rows.tilt.length; k++) {
    const force = rows.weight[k] * rows.tilt[k];
    const end = rows.support[k].end(force);
    const term = force * (problem.rows.target[k] - end);
    byObservation[problem.rows.observation[k]] += term;
    size += Math.abs(term) + Math.abs(force * objective.fitted[k]);
    violation += Math.max(force * (rows.value[k] - end), 0);
  }
  size += Math.sqrt(dot(cone.multiplier, cone.multiplier) * dot(x, x));
  constant -= TOLERANCES.certificate * size;
  const margin = byObservation.reduce((sum, term) => sum + term, constant);
  // A margin far below the violation is a proof too, but it holds for few other g and blames the wrong rows.
  if (!(margin > 0.5 * violation)) return null;

  const reach = (side: number, room: number): number =>
    provenReach(constant, byObservation, observations.logScale, side, room);
  const g = x[last];
  const remainders = remaindersAt(problem, x);
  const missed = rows.tilt.map((t, k) => Math.max(rows.weight[k] * t * (remainders[k] - rows.support[k].end(t)), 0));
  // Where the cone has given way instead of any row, the rows that pull hardest are at fault.
  const blame = missed.some((term) => term > 0) ? missed : rows.tilt.map((t, k) => rows.weight[k] * Math.abs(t));
  const total = blame.reduce((sum, term) => sum + term, 0) || 1;
  return {
    from: g - reach(-1, g - problem.exponent.lower),
    to: g + reach(1, problem.exponent.upper - g),
    blame: blame.map((term) => term / total),
    cone: cone.multiplier.slice(),
    remainders,
  };
}

/**
 * How far g can move to one side with the margin still positive; Infinity once past `room`. Dividing each row's tilt by
 * its change in scale leaves the entries' part as it is, so the margin is constant + Σ term·exp(−Δg·logScale). Positive
 * terms lie above their tangents and negative ones above their chords, which bounds the margin over a whole step.
 */
function provenReach(constant: number, terms: Float64Array, logs: Float64Array, side: number, room: number): number {
  let done = 0;
  let step = room;
  for (let count = 0; count < 200 && done < room && step > 1e-3 * done; count++) {
    let least = constant;
    for (let r = 0; r < terms.length; r++) {
      const rate = -side * logs[r];
      const here = terms[r] * Math.exp(rate * done);
      least += here > 0 ? here * (1 + rate * step) : here * Math.exp(rate * step);
    }
    if (least > 0) done += step;
    step *= least > 0 ? 2 : 0.5;
  }
  return done >= room ? Infinity : done;
}
