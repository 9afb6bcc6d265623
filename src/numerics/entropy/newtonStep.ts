import { abovePivotNoise, factorise, solveFactorised } from '../cholesky.ts';
import { ConjugateGradient } from '../conjugateGradient.ts';
import { dot } from '../vectors.ts';
import { Hessian } from './hessian.ts';
import type { Objective } from './objective.ts';
import { Preconditioner } from './preconditioner.ts';
import { TOLERANCES } from './tolerances.ts';

/** Solves for Newton's direction: by conjugate gradients, or by Cholesky once that has proved to be cheaper. */
export class NewtonStep {
  readonly direction: Float64Array;
  private readonly downhill: Float64Array;
  private readonly hessian: Hessian;
  private readonly preconditioner: Preconditioner;
  private readonly iterative: ConjugateGradient;
  private dense: Float64Array | null = null;

  constructor(private readonly objective: Objective) {
    const count = objective.x.length;
    this.direction = new Float64Array(count);
    this.downhill = new Float64Array(count);
    this.hessian = new Hessian(objective);
    this.preconditioner = new Preconditioner(this.hessian);
    this.iterative = new ConjugateGradient(
      count,
      (vector, out) => this.hessian.multiply(vector, out),
      (vector, out) => this.preconditioner.apply(vector, out),
    );
  }

  /**
   * Sets `direction`, and returns Newton's decrement: the step's length in the Hessian's norm, which no scaling changes.
   * After a very short step the last Hessian is as good as a new one.
   */
  find(keepHessian: boolean): number {
    const { gradient } = this.objective;
    for (let e = 0; e < gradient.length; e++) this.downhill[e] = -gradient[e];
    if (!keepHessian) this.hessian.update(this.dense ? 0 : TOLERANCES.staleBlocks);
    if (this.dense) this.solveDirectly(this.dense, keepHessian);
    else if (!this.solveIteratively(keepHessian)) {
      this.dense = new Float64Array(gradient.length ** 2);
      this.solveDirectly(this.dense, false);
    }
    return Math.sqrt(Math.abs(dot(this.downhill, this.direction)));
  }

  /** False where a factorisation would be cheaper than going on. */
  private solveIteratively(keepHessian: boolean): boolean {
    const { problem, cone, x } = this.objective;
    const canFactorise = x.length <= TOLERANCES.mostDenseUnknowns;
    const productCost = problem.size ** 2 * (2 * problem.size + 4 * cone.rank);
    const budget = canFactorise ? Math.max(20, x.length ** 3 / 10 / productCost) : TOLERANCES.mostProducts;
    const target = (first: number): number =>
      Math.max(
        first * Math.min(TOLERANCES.forcing, first),
        Math.min(first * TOLERANCES.forcing, 0.1 * TOLERANCES.decrement),
      );
    const run = (): string => this.iterative.solve(this.downhill, this.direction, target, budget);
    if (!keepHessian) this.preconditioner.update();
    let status = run();
    if (status === 'indefinite') {
      this.hessian.updateBorder('gauss-newton');
      status = run();
    }
    return status === 'solved' || !canFactorise;
  }

  private solveDirectly(dense: Float64Array, keepFactor: boolean): void {
    const { last } = this.objective;
    if (!keepFactor) {
      this.hessian.writeDense(dense);
      // g comes last, so its pivot is the only one that can truly be negative. Its size still gives a step downhill.
      factorise(dense, last + 1, (pivot, diagonal, row) =>
        Math.max(abovePivotNoise(pivot, diagonal), row === last ? 0.01 * this.hessian.own[last] : 0),
      );
    }
    this.direction.set(this.downhill);
    solveFactorised(dense, last + 1, this.direction);
  }
}
