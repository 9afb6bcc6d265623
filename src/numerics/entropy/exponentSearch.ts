// The problem is convex only while g is held, so one local solve proves neither infeasibility nor the best optimum.
import { DualBound } from './dualBound.ts';
import type { LocalOptimum, LocalResult, LocalSolver, Task } from './localSolver.ts';
import type { Certificate, Infeasible, Optimum, Start, Unsolved } from './solution.ts';
import { TOLERANCES } from './tolerances.ts';

const exponentOf = ({ x }: { x: Float64Array }): number => x[x.length - 1];

export const FREE: Task = { exponent: 'free', mostIterations: TOLERANCES.mostFreeIterations };
export const HELD: Task = { exponent: 'held', mostIterations: TOLERANCES.mostIterations };

/** Multipliers from another g usually help. Where they do not, it starts again without them. */
function solveHeld(solver: LocalSolver, from: Start, g: number, cutoff?: Task['cutoff']): LocalResult {
  const x = from.x.with(-1, g);
  if (from.multipliers) {
    const warm = solver.solve({ ...from, x }, { ...HELD, cutoff, mostIterations: TOLERANCES.mostFreeIterations });
    if (!isUnsolved(warm)) return warm;
  }
  return solver.solve({ x }, { ...HELD, cutoff });
}

function isUnsolved(result: LocalResult): result is Unsolved {
  return result.status === 'iteration-limit' || result.status === 'numerical-trouble';
}

/** Holds g in each stretch that no certificate covers yet, until one is feasible or none is left. */
export function findFeasibleExponent(
  solver: LocalSolver,
  start: Start,
  certificates: Certificate[],
): Optimum | Infeasible | Unsolved {
  const { lower, upper } = solver.problem.exponent;
  while (certificates.length < TOLERANCES.mostCertificates) {
    const gap = widestGap(certificates, lower, upper);
    if (!gap) return { status: 'infeasible', cause: 'rows', certificates };
    const g = (gap.from + gap.to) / 2;
    const result = solveHeld(solver, start, g);
    if (result.status === 'solved') return release(solver, result);
    if (result.status === 'infeasible') certificates.push(result.certificate);
    // A fixed row can leave a single feasible g. No held solve would hit it, but a free one from close by does.
    if (result.status !== 'infeasible' || gap.to - gap.from < TOLERANCES.narrowGap * (upper - lower)) {
      const { mostIterations } = isUnsolved(result) ? HELD : FREE;
      const free = solver.solve({ x: start.x.with(-1, g) }, { ...FREE, mostIterations });
      if (free.status === 'solved') return free;
    }
    if (isUnsolved(result)) return result;
  }
  return { status: 'iteration-limit' };
}

function widestGap(certificates: Certificate[], lower: number, upper: number): { from: number; to: number } | null {
  if (certificates.length === 0) return { from: lower, to: upper };
  let widest: { from: number; to: number } | null = null;
  let covered = -Infinity;
  for (const next of [...certificates.toSorted((a, b) => a.from - b.from), { from: Infinity, to: Infinity }]) {
    const gap = { from: Math.max(covered, lower), to: Math.min(next.from, upper) };
    if (gap.from < gap.to && (!widest || gap.to - gap.from > widest.to - widest.from)) widest = gap;
    covered = Math.max(covered, next.to);
  }
  return widest;
}

/**
 * From the optimum for a held g to the local optimum downhill of it. Newton's method with g free is tried first. In a
 * narrow, curved valley it crawls, and then the zero of the slope is bracketed by further solves with g held.
 */
function release(solver: LocalSolver, from: LocalOptimum): Optimum | Unsolved {
  const { exponent } = solver.problem;
  const side = from.exponentSlope > 0 ? -1 : 1;
  let near = from;
  let far = { g: exponent.end(side), slope: NaN };
  let best = from;
  for (let count = 0; count < TOLERANCES.mostBrackets; count++) {
    if (count % 3 === 0) {
      const free = solver.solve(best, { exponent: 'free', mostIterations: TOLERANCES.mostFreeIterations / 2 });
      if (free.status === 'solved' && free.crossEntropy <= best.crossEntropy + TOLERANCES.improvement) return free;
    }
    const span = far.g - exponentOf(near);
    const residual = Math.max(best.residual, Math.abs(span) / exponent.width);
    if (Math.abs(span) <= TOLERANCES.mismatch * exponent.width) return { ...best, residual };

    const secant = near.exponentSlope / (near.exponentSlope - far.slope);
    const share = secant > 0 && count % 3 !== 2 ? Math.min(Math.max(secant, 0.01), 0.99) : 0.5;
    const g = exponentOf(near) + side * Math.min(share * Math.abs(span), scanStep(solver));
    const held = solveHeld(solver, near, g);
    if (held.status === 'infeasible') {
      const edge = side > 0 ? held.certificate.from : held.certificate.to;
      far = { g: side * (edge - exponentOf(near)) > 0 ? edge : exponentOf(near), slope: NaN };
      continue;
    }
    if (held.status !== 'solved') return { status: 'iteration-limit' };
    if (side * held.exponentSlope < 0) near = held;
    else far = { g, slope: held.exponentSlope };
    if (held.crossEntropy <= best.crossEntropy + TOLERANCES.improvement) best = held;
  }
  return { status: 'iteration-limit' };
}

/**
 * Walks from a local optimum to both ends of the support of g. Most points are ruled out by a dual bound. The rest are
 * solved with g held, and followed downhill where they are better or slope away.
 */
export function findBestExponent(solver: LocalSolver, first: Optimum): Optimum | Unsolved {
  const { problem } = solver;
  const own = new DualBound(problem, first.multipliers, exponentOf(first));
  let best = first;
  for (const side of [-1, 1]) {
    let bound = own;
    let near: Start = first;
    for (const g of scanPoints(solver, exponentOf(first), side)) {
      const level = best.crossEntropy - TOLERANCES.improvement;
      if (bound.excludes(g, level)) continue;
      const held = solveHeld(solver, near, g, { level, side });
      if (isUnsolved(held)) return held;
      bound = new DualBound(problem, held.multipliers, g);
      if (held.status !== 'solved') continue;
      near = held;
      const leadsOn = side * held.exponentSlope < 0 && side * (exponentOf(best) - g) <= 0;
      if (held.crossEntropy >= level && !leadsOn) continue;
      const other = release(solver, held);
      if (other.status !== 'solved') return other;
      if (other.crossEntropy < level) best = other;
    }
  }
  return best;
}

/** Even steps from `from` to just short of one end. */
function scanPoints(solver: LocalSolver, from: number, side: number): number[] {
  const step = scanStep(solver);
  const room = side * (solver.problem.exponent.end(side) - from) - 1e-3 * step;
  const count = step > 0 ? Math.max(Math.round(room / step), 0) : 0;
  const points = Array.from({ length: count }, (_, k) => from + (side * room * (k + 1)) / count);
  // Steps downhill never end on a saddle, but symmetric data can put one at the start.
  const { priorMean } = solver.problem.exponent;
  const unmoved = count > 0 && Math.abs(from - priorMean) < 1e-6 * step;
  return unmoved ? [from + (side * step) / 16, ...points] : points;
}

/** The further the observations' scales lie apart, the more g changes, and the finer it is searched. */
function scanStep({ problem: { exponent, observations } }: LocalSolver): number {
  const spread =
    observations.logScale.reduce((a, b) => Math.max(a, b), 0) -
    observations.logScale.reduce((a, b) => Math.min(a, b), 0);
  const wanted = (exponent.width * spread) / TOLERANCES.scanStep;
  return exponent.width / Math.min(Math.max(wanted, TOLERANCES.leastScanPoints), TOLERANCES.mostScanPoints);
}
