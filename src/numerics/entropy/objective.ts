import { Cone } from './cone.ts';
import { type EntropyProblem, addFolded, entryCount, unpack } from './problem.ts';
import { multiplyRows, sumRows } from './rows.ts';
import { Terms } from './terms.ts';

/** The augmented Lagrangian at the point `x`: the smoothed cross entropy of parameters and rows, and the cone's term. */
export class Objective {
  /** The index of g in `x`, after the entries. */
  readonly last: number;
  readonly x: Float64Array;
  /** What each unknown is divided by to give its parameter. */
  readonly scale: Float64Array;
  /** 1 for an unknown that stays where it is. */
  readonly held: Uint8Array;
  readonly parameters: Terms;
  readonly rows: Terms;
  readonly cone: Cone;

  // What `evaluate` found.
  value = NaN;
  /** 0 for held unknowns. */
  readonly gradient: Float64Array;
  /** The derivative by g, even where g is held. */
  exponentSlope = NaN;
  /** For each row, factor · exp(g · logScale), and that times (X · vector). */
  readonly gain: Float64Array;
  readonly fitted: Float64Array;

  private readonly power: Float64Array;
  private readonly pull: Float64Array;
  private readonly matrix: Float64Array;

  constructor(readonly problem: EntropyProblem) {
    const { size, entries, rows } = problem;
    const last = (this.last = entryCount(size));
    const withExponent = (values: Float64Array): Float64Array => {
      const all = new Float64Array(last + 1).fill(1);
      all.set(values);
      return all;
    };
    this.x = new Float64Array(last + 1);
    this.gradient = new Float64Array(last + 1);
    this.held = new Uint8Array(last + 1);
    this.scale = withExponent(entries.scale);
    this.parameters = new Terms([...entries.support, problem.exponent], withExponent(entries.weight));
    this.rows = new Terms(rows.support, rows.weight);
    this.cone = new Cone(size, problem.floor);
    this.gain = new Float64Array(rows.target.length);
    this.fitted = new Float64Array(rows.target.length);
    this.pull = new Float64Array(rows.target.length);
    this.power = new Float64Array(problem.observations.logScale.length);
    this.matrix = new Float64Array(size * size);
  }

  /** Works out the value of every term from `x`. */
  place(): void {
    const { problem, x, scale, gain, fitted, power } = this;
    const { observation, factor, target } = problem.rows;
    const { logScale } = problem.observations;
    for (let e = 0; e < x.length; e++) this.parameters.value[e] = x[e] / scale[e];
    for (let r = 0; r < power.length; r++) power[r] = Math.exp(x[this.last] * logScale[r]);
    multiplyRows(problem, unpack(x, problem.size, this.matrix), fitted);
    const { value } = this.rows;
    for (let k = 0; k < gain.length; k++) {
      gain[k] = factor[k] * power[observation[k]];
      fitted[k] *= gain[k];
      value[k] = target[k] - fitted[k];
    }
  }

  /** The value and the gradient, after `place`. */
  evaluate(): void {
    const { problem, parameters, rows, gradient, gain, fitted, pull, last } = this;
    const { observation, weight } = problem.rows;
    const { logScale } = problem.observations;
    this.value = parameters.evaluate() + rows.evaluate();
    for (let e = 0; e <= last; e++) gradient[e] = (parameters.weight[e] * parameters.tilt[e]) / this.scale[e];
    let slope = gradient[last];
    for (let k = 0; k < pull.length; k++) {
      const force = weight[k] * rows.tilt[k];
      pull[k] = force * gain[k];
      slope -= force * fitted[k] * logScale[observation[k]];
    }
    gradient[last] = this.exponentSlope = slope;
    sumRows(problem, pull, this.matrix);
    addFolded(this.matrix, problem.size, -1, gradient);
    this.value += this.cone.evaluate(this.x, gradient);
    for (let e = 0; e <= last; e++) if (this.held[e]) gradient[e] = 0;
  }
}
