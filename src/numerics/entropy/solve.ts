import { FREE, HELD, findBestExponent, findFeasibleExponent } from './exponentSearch.ts';
import { LocalSolver } from './localSolver.ts';
import { fixLinesOnFloor } from './presolve.ts';
import { type EntropyProblem, withoutRows } from './problem.ts';
import type { EntropySolution, Infeasible, Optimum, Start, Unsolved } from './solution.ts';
import { tiltFor } from './terms.ts';

export interface SolveOptions {
  /** Such as an earlier solution. The default is the priors' means. */
  start?: Start;
  /** Called before each Newton step. */
  onIteration?: () => void;
}

export function solveEntropy(given: EntropyProblem, { start, onIteration }: SolveOptions = {}): EntropySolution {
  const problem = fixLinesOnFloor(given);
  const solver = new LocalSolver(problem, onIteration);
  let result = findOptimum(solver, start);
  if (result.status === 'solved') result = findBestExponent(solver, result);
  if (result.status === 'solved' && problem !== given) restoreFixedEntries(given, problem, result);
  return { ...result, iterations: solver.iterations };
}

/** Any local optimum, or the proof that there is none. */
function findOptimum(solver: LocalSolver, warm?: Start): Optimum | Infeasible | Unsolved {
  const cold = priorMeans(solver.problem);
  const first = solver.solve(warm ?? cold, FREE);
  if (first.status === 'solved') return first;

  const alone = new LocalSolver(withoutRows(solver.problem)).solve(cold, HELD);
  if (alone.status === 'infeasible') return { status: 'infeasible', cause: 'cone', certificates: [alone.certificate] };
  return findFeasibleExponent(solver, cold, first.status === 'infeasible' ? [first.certificate] : []);
}

export function priorMeans({ entries, exponent }: EntropyProblem): Start {
  const x = new Float64Array(entries.scale.length + 1).fill(exponent.priorMean);
  for (let e = 0; e < entries.scale.length; e++) x[e] = entries.support[e].priorMean * entries.scale[e];
  return { x };
}

/** Gives the entries that the presolve fixed their tilts and cross entropy on the supports as given. */
function restoreFixedEntries({ entries }: EntropyProblem, solved: EntropyProblem, optimum: Optimum): void {
  entries.support.forEach((support, e) => {
    if (support === solved.entries.support[e]) return;
    const { tilt, crossEntropy } = tiltFor(support, solved.entries.support[e].upper);
    optimum.multipliers.parameters[e] = tilt;
    optimum.crossEntropy += entries.weight[e] * crossEntropy;
    optimum.coneBinds = true;
  });
}
