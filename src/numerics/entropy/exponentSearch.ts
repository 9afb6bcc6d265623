// The problem is convex only while g is held, so one local solve proves neither infeasibility nor the best optimum.
import { DualBound } from './dualBound.ts';
import type { LocalResult, LocalSolver } from './localSolver.ts';
import type { Certificate, Infeasible, Optimum, Start, Unsolved } from './solution.ts';
import { TOLERANCES } from './tolerances.ts';

const exponentOf = ({ x }: { x: Float64Array }): number => x[x.length - 1];

function atExponent({ x, multipliers }: Start, g: number): Start {
  return { x: x.with(-1, g), multipliers };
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
    const result = solver.solve(atExponent(start, (gap.from + gap.to) / 2), 'held');
    if (result.status === 'solved') return release(solver, result);
    if (result.status !== 'infeasible') return result;
    certificates.push(result.certificate);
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

/** From the optimum for a held g to the local optimum downhill of it. */
function release(solver: LocalSolver, held: Optimum): Optimum | Unsolved {
  const result: LocalResult = solver.solve(held, 'free');
  return result.status === 'infeasible' ? { status: 'numerical-trouble' } : result;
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
      if (bound.excludes(g, best.crossEntropy - TOLERANCES.improvement)) continue;
      const held = solver.solve(atExponent(near, g), 'held');
      if (held.status !== 'solved' && held.status !== 'infeasible') return held;
      bound = new DualBound(problem, held.multipliers, g);
      if (held.status === 'infeasible') continue;
      near = held;
      const better = held.crossEntropy < best.crossEntropy - TOLERANCES.improvement;
      if (!better && side * held.exponentSlope >= 0) continue;
      const other = release(solver, held);
      if (other.status !== 'solved') return other;
      if (other.crossEntropy < best.crossEntropy - TOLERANCES.improvement) best = other;
    }
  }
  return best;
}

/** Even steps from `from` to just short of one end. Where all rows share one scale near 1, g has little to do. */
function scanPoints({ problem }: LocalSolver, from: number, side: number): number[] {
  const { exponent, observations } = problem;
  const spread =
    observations.logScale.reduce((a, b) => Math.max(a, b), 0) -
    observations.logScale.reduce((a, b) => Math.min(a, b), 0);
  if (spread === 0 || exponent.width === 0) return [];
  const wanted = (exponent.width * spread) / TOLERANCES.scanStep;
  const step = exponent.width / Math.min(Math.max(wanted, TOLERANCES.leastScanPoints), TOLERANCES.mostScanPoints);
  const room = side * (exponent.end(side) - from) - 1e-3 * step;
  const count = Math.max(Math.round(room / step), 0);
  return Array.from({ length: count }, (_, k) => from + (side * room * (k + 1)) / count);
}
