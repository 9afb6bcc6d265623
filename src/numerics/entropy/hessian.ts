import { inParts } from '../team/parts.ts';
import type { Objective } from './objective.ts';
import { addFolded, entryIndex, unpack } from './problem.ts';
import { type RowVectors, sumOuterProducts, sumRows } from './rows.ts';

const ROWS_PER_PART = 20_000;

/**
 * The objective's second derivatives. A row reads one line of X, so the data add one size × size block for each line,
 * and a product costs size³ however many rows there are. Held unknowns have the identity's rows and columns.
 */
export class Hessian {
  /** Size × size × size. */
  readonly blocks: Float64Array;
  /** From each unknown's own support. */
  readonly own: Float64Array;
  /** What the rows add between g and each unknown, g included. */
  readonly border: Float64Array;
  /** The rows' coefficients that the blocks were summed with. */
  private readonly inBlocks: Float64Array;
  private readonly rowVectors: RowVectors;
  private readonly byRow: Float64Array;
  private readonly matrix: Float64Array;
  private readonly image: Float64Array;

  constructor(readonly objective: Objective) {
    const { size, rows, observations } = objective.problem;
    this.rowVectors = { size, start: rows.start, observation: rows.observation, vectors: observations.vectors };
    this.blocks = new Float64Array(size ** 3);
    this.own = new Float64Array(objective.x.length);
    this.border = new Float64Array(objective.x.length);
    this.inBlocks = new Float64Array(objective.gain.length);
    this.byRow = new Float64Array(objective.gain.length);
    this.matrix = new Float64Array(size * size);
    this.image = new Float64Array(size * size);
  }

  /** At the point last evaluated. The blocks cost the most, so they stay if no row has changed by more than `tolerance`. */
  update(tolerance = 0): void {
    const { problem, parameters, rows, gain, scale } = this.objective;
    const { own, byRow, inBlocks } = this;
    for (let e = 0; e < own.length; e++) own[e] = (parameters.weight[e] * parameters.stiffness[e]) / scale[e] ** 2;
    let changed = false;
    for (let k = 0; k < byRow.length; k++) {
      byRow[k] = rows.weight[k] * rows.stiffness[k] * gain[k] * gain[k];
      if (!(Math.abs(byRow[k] - inBlocks[k]) <= tolerance * byRow[k])) changed = true;
    }
    if (changed) {
      const plan = { items: problem.size, perPart: Math.ceil((ROWS_PER_PART * problem.size) / byRow.length) };
      inParts(sumOuterProducts, this.rowVectors, { by: byRow, out: this.blocks }, plan);
      inBlocks.set(byRow);
    }
    this.updateBorder('exact');
  }

  /** The exact border may make the Hessian indefinite. That of Gauss and Newton never does. */
  updateBorder(kind: 'exact' | 'gauss-newton'): void {
    const { problem, rows, gain, fitted, held, last } = this.objective;
    const { border, byRow } = this;
    const { logScale } = problem.observations;
    const { observation } = problem.rows;
    border.fill(0);
    if (held[last]) return;
    const second = kind === 'exact' ? 1 : 0;
    let corner = 0;
    for (let k = 0; k < byRow.length; k++) {
      const log = logScale[observation[k]];
      const change = rows.weight[k] * (rows.stiffness[k] * fitted[k] - second * rows.tilt[k]) * log;
      byRow[k] = change * gain[k];
      corner += change * fitted[k] * log;
    }
    sumRows(problem, byRow, this.image);
    addFolded(this.image, problem.size, 1, border);
    border[last] = corner;
  }

  /** `direction` must be 0 for held unknowns. */
  multiply(direction: Float64Array, out: Float64Array): void {
    const { problem, cone, held, last } = this.objective;
    const { blocks, own, border, image } = this;
    const n = problem.size;
    const D = unpack(direction, n, this.matrix);
    for (let i = 0; i < n; i++) {
      for (let a = 0; a < n; a += 2) {
        const next = Math.min(a + 1, n - 1);
        const row0 = (i * n + a) * n;
        const row1 = (i * n + next) * n;
        let sum0 = 0;
        let sum1 = 0;
        for (let b = 0; b < n; b++) {
          const d = D[i * n + b];
          sum0 += blocks[row0 + b] * d;
          sum1 += blocks[row1 + b] * d;
        }
        image[i * n + a] = sum0;
        image[i * n + next] = sum1;
      }
    }
    let corner = (own[last] + border[last]) * direction[last];
    for (let e = 0; e < last; e++) {
      out[e] = own[e] * direction[e] + border[e] * direction[last];
      corner += border[e] * direction[e];
    }
    out[last] = corner;
    addFolded(image, n, 1, out);
    cone.addProduct(direction, out);
    for (let e = 0; e <= last; e++) if (held[e]) out[e] = 0;
  }

  /** Writes the lower triangle of the whole matrix. */
  writeDense(dense: Float64Array): void {
    const { problem, cone, held, last } = this.objective;
    const n = problem.size;
    const count = last + 1;
    dense.fill(0);
    for (let i = 0; i < n; i++) {
      for (let a = 0; a < n; a++) {
        const row = entryIndex(i, a) * count;
        for (let b = 0; b <= a; b++) dense[row + entryIndex(i, b)] += this.blocks[(i * n + a) * n + b];
      }
    }
    cone.addDense(dense, count);
    dense.set(this.border, last * count);
    for (let e = 0; e < count; e++) {
      dense[e * count + e] += this.own[e];
      if (!held[e]) continue;
      for (let other = 0; other < count; other++) dense[e * count + other] = dense[other * count + e] = 0;
      dense[e * count + e] = 1;
    }
  }
}
