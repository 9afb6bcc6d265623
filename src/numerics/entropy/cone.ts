import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { factorise } from '../cholesky.ts';
import { addFolded, unpack } from './problem.ts';

export interface Spectrum {
  /** Ascending. */
  values: number[];
  /** One eigenvector a row. */
  vectors: Float64Array;
}

export function spectrumOf(symmetric: Float64Array, n: number): Spectrum {
  const found = new EigenvalueDecomposition(Matrix.from1DArray(n, n, symmetric), { assumeSymmetric: true });
  const columns = found.eigenvectorMatrix;
  const vectors = new Float64Array(n * n);
  for (let a = 0; a < n; a++) for (let i = 0; i < n; i++) vectors[a * n + i] = columns.get(i, a);
  return { values: found.realEigenvalues, vectors };
}

/**
 * The constraint X − diag(floor) ⪰ 0 in the method of multipliers. With the slack S = X − diag(floor) − softness·anchor,
 * the multiplier is the negative part of S over the softness. Where S is positive definite the term costs one Cholesky test.
 */
export class Cone {
  softness = 1;
  /** Size × size, and positive semidefinite. */
  readonly anchor: Float64Array;
  readonly multiplier: Float64Array;
  /** The number of negative eigenvalues of S. */
  rank = 0;
  private spectrum: Spectrum = { values: [], vectors: new Float64Array(0) };
  private readonly matrix: Float64Array;
  private readonly image: Float64Array;
  private readonly line: Float64Array;
  private readonly mixed: Float64Array;

  constructor(
    private readonly size: number,
    private readonly floor: Float64Array,
  ) {
    this.anchor = new Float64Array(size * size);
    this.multiplier = new Float64Array(size * size);
    this.matrix = new Float64Array(size * size);
    this.image = new Float64Array(size * size);
    this.line = new Float64Array(size);
    this.mixed = new Float64Array(size);
  }

  /** Returns the term's value, and adds its gradient. */
  evaluate(x: Float64Array, gradient: Float64Array): number {
    const { size: n, anchor, multiplier, softness } = this;
    const slack = unpack(x, n, this.matrix);
    let value = 0;
    for (let i = 0; i < n; i++) slack[i * n + i] -= this.floor[i];
    for (let at = 0; at < n * n; at++) {
      slack[at] -= softness * anchor[at];
      value -= 0.5 * softness * anchor[at] * anchor[at];
    }
    multiplier.fill(0);
    this.rank = 0;
    this.image.set(slack);
    if (factorise(this.image, n)) return value;
    if (!slack.every(Number.isFinite)) return NaN;

    const { values, vectors } = (this.spectrum = spectrumOf(slack, n));
    for (let a = 0; a < n && values[a] < 0; a++, this.rank++) {
      value += (0.5 * values[a] * values[a]) / softness;
      const size = -values[a] / softness;
      for (let i = 0; i < n; i++) {
        for (let j = 0; j < n; j++) multiplier[i * n + j] += size * (vectors[a * n + i] * vectors[a * n + j]);
      }
    }
    addFolded(multiplier, n, -1, gradient);
    return value;
  }

  /** How far X misses the constraint, or misses touching it where the multiplier is not 0, in Frobenius' norm. */
  mismatch(): number {
    let sum = 0;
    for (let at = 0; at < this.anchor.length; at++) sum += (this.multiplier[at] - this.anchor[at]) ** 2;
    return Math.sqrt(sum) * this.softness;
  }

  /** Adds the Hessian times `direction`, at a cost of 4·rank·size². */
  addProduct(direction: Float64Array, out: Float64Array): void {
    if (this.rank === 0) return;
    const { size: n, image, line, mixed } = this;
    const { vectors } = this.spectrum;
    const D = unpack(direction, n, this.matrix);
    image.fill(0);
    for (let a = 0; a < this.rank; a++) {
      for (let i = 0; i < n; i++) {
        let sum = 0;
        for (let j = 0; j < n; j++) sum += D[i * n + j] * vectors[a * n + j];
        line[i] = sum;
      }
      mixed.fill(0);
      for (let b = 0; b < n; b++) {
        let sum = 0;
        for (let j = 0; j < n; j++) sum += line[j] * vectors[b * n + j];
        sum *= this.coupling(a, b);
        for (let j = 0; j < n; j++) mixed[j] += sum * vectors[b * n + j];
      }
      for (let i = 0; i < n; i++) {
        const q = vectors[a * n + i];
        for (let j = 0; j < n; j++) image[i * n + j] += q * mixed[j];
      }
    }
    addFolded(image, n, 1 / this.softness, out);
  }

  /** Adds the main part of the Hessian's diagonal, for preconditioning. */
  addDiagonal(out: Float64Array): void {
    const { size: n, image, mixed } = this;
    const { vectors } = this.spectrum;
    if (this.rank === 0) return;
    image.fill(0);
    for (let a = 0; a < this.rank; a++) {
      mixed.fill(0);
      for (let b = 0; b < n; b++) {
        const coupling = this.coupling(a, b);
        for (let j = 0; j < n; j++) mixed[j] += coupling * vectors[b * n + j] ** 2;
      }
      for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) image[i * n + j] += vectors[a * n + i] ** 2 * mixed[j];
    }
    addFolded(image, n, 1 / this.softness, out);
  }

  /** Adds the Hessian to the lower triangle of `dense`, whose rows are `stride` long. */
  addDense(dense: Float64Array, stride: number): void {
    const { size: n, matrix: W, softness } = this;
    const { vectors } = this.spectrum;
    for (let a = 0; a < this.rank; a++) {
      W.fill(0);
      for (let b = 0; b < n; b++) {
        const coupling = this.coupling(a, b) / softness;
        for (let i = 0; i < n; i++) {
          const scaled = coupling * vectors[b * n + i];
          for (let j = 0; j < n; j++) W[i * n + j] += scaled * vectors[b * n + j];
        }
      }
      const q = vectors.subarray(a * n, (a + 1) * n);
      for (let i = 0, e = 0; i < n; i++) {
        for (let j = 0; j <= i; j++, e++) {
          // An entry on the diagonal has one place in X where the others have two.
          const qi = i === j ? q[i] / 2 : q[i];
          const qj = i === j ? q[j] / 2 : q[j];
          for (let l = 0; l < n; l++) this.line[l] = qi * W[j * n + l] + qj * W[i * n + l];
          const { line } = this;
          for (let k = 0, at = e * stride; k <= i; k++) {
            const qk = q[k];
            const lineK = line[k];
            for (let l = 0; l < k; l++) dense[at++] += qk * line[l] + lineK * q[l];
            dense[at++] += qk * lineK;
          }
        }
      }
    }
  }

  /** The divided difference of the projection between eigenvalues a (negative) and b, counted for (b, a) too. */
  private coupling(a: number, b: number): number {
    const { values } = this.spectrum;
    return b < this.rank ? 1 : (2 * values[a]) / (values[a] - values[b]);
  }
}
