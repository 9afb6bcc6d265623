import { findCertificate } from './certificate.ts';
import { searchLine } from './lineSearch.ts';
import { NewtonStep } from './newtonStep.ts';
import { Objective } from './objective.ts';
import type { EntropyProblem } from './problem.ts';
import { Scaling } from './scaling.ts';
import type { Certificate, Multipliers, Optimum, Start, Unsolved } from './solution.ts';
import { TOLERANCES } from './tolerances.ts';

export type LocalResult =
  /** `exponentSlope` is the derivative of the least cross entropy by g. */
  | (Optimum & { exponentSlope: number })
  | { status: 'infeasible'; certificate: Certificate; multipliers: Multipliers }
  | Unsolved;

/**
 * The method of multipliers, with Newton's method inside. With g held the problem is convex, and the answer is its
 * optimum or a proof that it has none. With g free the answer is a local optimum, or a proof for some g.
 */
export class LocalSolver {
  iterations = 0;
  private readonly objective: Objective;
  private readonly scaling: Scaling;
  private readonly newton: NewtonStep;
  private readonly steepestScale: number;

  constructor(
    readonly problem: EntropyProblem,
    private readonly onIteration?: () => void,
  ) {
    this.objective = new Objective(problem);
    this.scaling = new Scaling(this.objective);
    this.newton = new NewtonStep(this.objective);
    this.steepestScale = problem.observations.logScale.reduce((most, log) => Math.max(most, Math.abs(log)), 0);
  }

  solve(start: Start, exponent: 'free' | 'held'): LocalResult {
    this.moveTo(start, exponent);
    if (this.isInside()) {
      this.scaling.stiffen();
      const result = this.iterate(TOLERANCES.mostStiffIterations, null);
      if (result.status === 'solved') return result;
      this.moveTo(start, exponent);
    }
    this.scaling.soften(TOLERANCES.softStart);
    return this.iterate(TOLERANCES.mostIterations, TOLERANCES.softStart);
  }

  /** `level` is the softness of a soft start. A stiff start has none, and ends as soon as it meets a constraint. */
  private iterate(mostIterations: number, level: number | null): LocalResult {
    const { objective, scaling, newton } = this;
    let decrement = Infinity;
    let mismatchAtUpdate = Infinity;
    objective.evaluate();
    let mismatch = scaling.mismatch();
    for (let iteration = 0; iteration < mostIterations; iteration++) {
      const before = decrement;
      decrement = newton.find(before < 1e-4 && mismatch.worst <= TOLERANCES.mismatch);
      if (!Number.isFinite(decrement + objective.value)) return { status: 'numerical-trouble' };
      const stalled = decrement > 0.5 * before && decrement <= TOLERANCES.stalledDecrement;
      const minimised = decrement <= TOLERANCES.decrement || stalled;
      if (minimised && mismatch.worst <= TOLERANCES.mismatch) return this.optimum(Math.max(decrement, mismatch.worst));

      this.iterations++;
      this.onIteration?.();
      if (decrement > 0) searchLine(objective, newton.direction, this.longestStep());
      mismatch = scaling.mismatch();
      if (level === null && objective.cone.rank > 0) break;
      if (mismatch.worst <= TOLERANCES.mismatch) continue;
      if (!minimised && decrement > TOLERANCES.innerAccuracy * mismatch.step) continue;

      const certificate = findCertificate(objective);
      if (certificate) return { status: 'infeasible', certificate, multipliers: this.multipliers() };
      this.anchorAt(this.multipliers());
      if (level !== null && mismatch.worst > TOLERANCES.progress * mismatchAtUpdate) {
        level = Math.max(level * TOLERANCES.tightening, TOLERANCES.leastSoftness);
        scaling.soften(level);
      }
      mismatchAtUpdate = mismatch.worst;
      decrement = Infinity;
      objective.evaluate();
      mismatch = scaling.mismatch();
    }
    return { status: 'iteration-limit' };
  }

  private moveTo({ x, multipliers }: Start, exponent: 'free' | 'held'): void {
    const { objective } = this;
    const { parameters, rows, cone, held, scale, last } = objective;
    for (let e = 0; e <= last; e++) {
      const { lower, upper, width } = parameters.support[e];
      objective.x[e] = Math.min(Math.max(x[e], lower * scale[e]), upper * scale[e]);
      held[e] = width === 0 || (e === last && exponent === 'held') ? 1 : 0;
    }
    if (multipliers) this.anchorAt(multipliers);
    else for (const anchor of [parameters.anchor, rows.anchor, cone.anchor]) anchor.fill(0);
    objective.place();
  }

  private isInside(): boolean {
    const { value, support } = this.objective.rows;
    for (let k = 0; k < value.length; k++)
      if (!(value[k] > support[k].lower && value[k] < support[k].upper)) return false;
    return this.objective.cone.anchor.every((entry) => entry === 0);
  }

  private longestStep(): number {
    const change = Math.abs(this.newton.direction[this.objective.last]) * this.steepestScale;
    return Math.min(TOLERANCES.exponentStep / change, 1e6);
  }

  private anchorAt(multipliers: Multipliers): void {
    const { parameters, rows, cone, held } = this.objective;
    for (let e = 0; e < held.length; e++) parameters.anchor[e] = held[e] ? 0 : multipliers.parameters[e];
    rows.anchor.set(multipliers.rows);
    cone.anchor.set(multipliers.cone);
  }

  private multipliers(): Multipliers {
    const { parameters, rows, cone } = this.objective;
    return { parameters: parameters.tilt.slice(), rows: rows.tilt.slice(), cone: cone.multiplier.slice() };
  }

  private optimum(residual: number): LocalResult {
    const { x, rows, cone, value, exponentSlope } = this.objective;
    return {
      status: 'solved',
      x: x.slice(),
      multipliers: this.multipliers(),
      remainders: rows.value.slice(),
      crossEntropy: value,
      residual,
      coneBinds: cone.rank > 0,
      exponentSlope,
    };
  }
}
