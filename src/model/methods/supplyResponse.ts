import { dot } from '../../numerics/vectors.ts';

const PINNED = 1e-12;
const CONVERGED = 1e-10;
const MOST_SWEEPS = 5000;

/**
 * The response M = dx/d(revenue) of a model with diagonal Q, while its binding constraints hold. It is kept in units
 * of the wanted own responses, in which the myopic Q is the identity and the exact one has M's diagonal at 1.
 */
export class SupplyResponse {
  private readonly M: Float64Array;
  private readonly q: Float64Array;

  constructor(
    private readonly wanted: Float64Array,
    binding: Float64Array[],
  ) {
    const n = wanted.length;
    this.q = new Float64Array(n).fill(1);
    this.M = new Float64Array(n * n);
    for (let i = 0; i < n; i++) this.M[i * n + i] = 1;
    for (const coefficients of binding) {
      const row = coefficients.map((a, i) => a * Math.sqrt(wanted[i]));
      const moved = row.map((_, i) => dot(this.M.subarray(i * n, (i + 1) * n), row));
      if (dot(moved, row) > PINNED * dot(row, row)) this.subtract(moved, 1 / dot(moved, row));
    }
  }

  slope(i: number): number {
    return this.q[i] / this.wanted[i];
  }

  private shareOfWanted(i: number): number {
    return Math.max(0, this.M[i * (this.q.length + 1)]);
  }

  /**
   * Coordinate ascent on log det(Z′QZ) − Σq over q ≥ 0, which is concave. At its maximum each of these crops has the
   * response it wants, or has q = 0 and the most that is possible. The caller compares the result with the targets.
   */
  match(crops: number[]): void {
    const n = this.q.length;
    // Largest first: where two crops could each take the whole slope, the order of the table must not decide.
    const order = crops.toSorted((a, b) => this.wanted[b] - this.wanted[a]);
    for (let sweep = 0, moved = Infinity; sweep < MOST_SWEEPS && moved > CONVERGED; sweep++) {
      moved = 0;
      for (const i of order) {
        const own = this.shareOfWanted(i);
        if (own <= PINNED) continue;
        const change = Math.max(-this.q[i], 1 - 1 / own);
        this.q[i] += change;
        this.subtract(this.M.slice(i * n, (i + 1) * n), change / (1 + change * own));
        moved = Math.max(moved, Math.abs(change));
      }
    }
  }

  private subtract(vector: Float64Array, weight: number): void {
    const n = vector.length;
    for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) this.M[i * n + j] -= weight * vector[i] * vector[j];
  }
}
