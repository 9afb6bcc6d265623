import { type EntropyProblem, type Rows, addFolded, entryCount } from './problem.ts';
import { sumRows } from './rows.ts';
import type { Multipliers } from './solution.ts';
import { tiltFor } from './terms.ts';

/** One vector of the rows' length for each problem, since a new one costs a large problem more than its use. */
const pulls = new WeakMap<Rows, Float64Array>();

/** How hard the rows' tilts and the cone's matrix pull on each entry of X. */
export function entryForces(problem: EntropyProblem, tilts: Float64Array, cone: Float64Array, g: number): Float64Array {
  const { size, rows } = problem;
  const power = problem.observations.logScale.map((log) => Math.exp(g * log));
  if (!pulls.has(rows)) pulls.set(rows, new Float64Array(tilts.length));
  const pull = pulls.get(rows)!;
  for (let k = 0; k < pull.length; k++)
    pull[k] = rows.weight[k] * tilts[k] * rows.factor[k] * power[rows.observation[k]];
  const matrix = new Float64Array(size * size);
  const forces = new Float64Array(entryCount(size));
  sumRows(problem, pull, matrix);
  addFolded(matrix, size, 1, forces);
  addFolded(cone, size, 1, forces);
  return forces;
}

/** Lower bounds on the least cross entropy at any g, from the multipliers found at one g (weak duality). */
export class DualBound {
  private readonly rowPart: number;
  private entryPart: number | undefined;

  constructor(
    private readonly problem: EntropyProblem,
    private readonly multipliers: Multipliers,
    private readonly g: number,
  ) {
    this.rowPart = this.ofRows(g);
  }

  /** True if nothing at this g has a cross entropy below `level`. */
  excludes(g: number, level: number): boolean {
    const needed = level - tiltFor(this.problem.exponent, g).crossEntropy;
    // Either the tilts stay and the entries answer the new scales, or the tilts undo the new scales.
    if (needed <= 0 || this.rowPart + this.ofEntries(g) >= needed) return true;
    this.entryPart ??= this.ofEntries(this.g);
    return this.entryPart + this.ofRows(g) >= needed;
  }

  private ofRows(g: number): number {
    const { support, weight, target, observation } = this.problem.rows;
    const undo = this.problem.observations.logScale.map((log) => Math.exp((this.g - g) * log));
    let sum = 0;
    for (let k = 0; k < weight.length; k++) {
      const t = this.multipliers.rows[k] * undo[observation[k]];
      sum += weight[k] * (t * target[k] + support[k].conjugate(t));
    }
    return sum;
  }

  private ofEntries(g: number): number {
    const { size, floor, entries } = this.problem;
    const { rows, cone } = this.multipliers;
    const forces = entryForces(this.problem, rows, cone, g);
    let sum = 0;
    for (let i = 0; i < size; i++) sum += floor[i] * cone[i * size + i];
    for (let e = 0; e < forces.length; e++) {
      sum += entries.weight[e] * entries.support[e].conjugate((forces[e] * entries.scale[e]) / entries.weight[e]);
    }
    return sum;
  }
}
