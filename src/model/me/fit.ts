import { Matrix, QrDecomposition } from 'ml-matrix';
import { factorise } from '../../numerics/cholesky.ts';
import { spectrumOf } from '../../numerics/entropy/cone.ts';
import { unpack } from '../../numerics/entropy/problem.ts';
import type { Multipliers, Start } from '../../numerics/entropy/solution.ts';
import { solveEntropy } from '../../numerics/entropy/solve.ts';
import { type CostFunctions, calibratedCosts } from '../costFunctions.ts';
import { type ModelFinding, noSolution } from '../findings.ts';
import type { Progress } from '../results.ts';
import type { MeEstimate } from './estimate.ts';
import { infeasibleSupports } from './infeasible.ts';
import { type MeInput, type MeProblem, meProblem } from './problem.ts';
import { summarise } from './summary.ts';

export interface MeFit {
  costs: CostFunctions;
  estimate: MeEstimate;
  findings: ModelFinding[];
}

/** Kept beside the estimates, which stay small plain data. A warm start works without them, but takes longer. */
const multipliersOf = new WeakMap<MeEstimate, Multipliers>();

/** Cross-sectional ME-PMP, equations (8) to (13). Throws a `PmpError` unless it is solved. */
export function fitMe(input: MeInput & { previous?: MeEstimate; onProgress?: Progress }): MeFit {
  const { base, step1, previous, onProgress } = input;
  const problem = meProblem(input);
  let steps = 0;
  const solution = solveEntropy(problem.entropy, {
    start: previous && warmStart(problem, previous),
    // The number of steps is not known beforehand; ten is usual.
    onIteration: onProgress && ((): void => onProgress(steps / (++steps + 5))),
  });
  if (solution.status === 'infeasible') throw infeasibleSupports(input, problem, solution);
  if (solution.status !== 'solved') {
    throw noSolution(
      'not-converged',
      `The entropy estimate did not converge (${solution.status.replace('-', ' ')} after ${solution.iterations} ` +
        `iterations), so there is no result. Try a wider support of d or a narrower one of g.`,
    );
  }

  const n = base.crops.length;
  const { unit } = problem;
  const X = unpack(solution.x, n, new Float64Array(n * n));
  const g = solution.x[solution.x.length - 1];
  const { entropy, blocks, findings } = summarise(base, problem, solution);
  const estimate: MeEstimate = {
    status: 'solved',
    iterations: solution.iterations,
    residual: solution.residual,
    entropy,
    g,
    B: X.map((x, at) => x * (unit[Math.floor(at / n)] * unit[at % n])),
    L: slackFactor(X, problem.entropy.floor).map((l, at) => l * unit[Math.floor(at / n)]),
    curvatureBinds: solution.coneBinds,
    blocks,
  };
  multipliersOf.set(estimate, solution.multipliers);
  const factor = problem.entropy.observations.logScale.map((log) => Math.exp(g * log));
  const costs = calibratedCosts({ form: 'scaled', B: estimate.B, factor }, base, step1.marginalCost);
  onProgress?.(1);
  return { costs, estimate, findings: [...problem.findings, ...findings] };
}

/** The solver's unknowns at an estimate for the same crops. */
export function unknownsAt({ unit }: MeProblem, { B, g }: MeEstimate): Float64Array {
  const n = unit.length;
  const x = new Float64Array((n * (n + 1)) / 2 + 1).fill(g);
  for (let i = 0, e = 0; i < n; i++) for (let j = 0; j <= i; j++) x[e++] = B[i * n + j] / (unit[i] * unit[j]);
  return x;
}

function warmStart(problem: MeProblem, previous: MeEstimate): Start | undefined {
  if (previous.B.length !== problem.unit.length ** 2) return undefined;
  const multipliers = multipliersOf.get(previous);
  const sameRows = multipliers?.rows.length === problem.entropy.rows.target.length;
  return { x: unknownsAt(problem, previous), multipliers: sameRows ? multipliers : undefined };
}

/** The lower triangular L with LL′ = X − diag(floor). */
function slackFactor(X: Float64Array, floor: Float64Array): Float64Array {
  const n = floor.length;
  const slack = X.slice();
  for (let i = 0; i < n; i++) slack[i * n + i] -= floor[i];
  const L = slack.slice();
  if (factorise(L, n, (pivot, diagonal) => (pivot > 1e-6 * diagonal ? pivot : 0))) {
    for (let i = 0; i < n; i++) L.fill(0, i * n + i + 1, (i + 1) * n);
    return L;
  }
  // Cholesky breaks down on a singular matrix, but the QR decomposition of its square root does not.
  const { values, vectors } = spectrumOf(slack, n);
  const root = vectors.map((entry, at) => entry * Math.sqrt(Math.max(values[Math.floor(at / n)], 0)));
  const R = new QrDecomposition(Matrix.from1DArray(n, n, root)).upperTriangularMatrix;
  return L.map((_, at) => R.get(at % n, Math.floor(at / n)) * (R.get(at % n, at % n) < 0 ? -1 : 1) + 0);
}
