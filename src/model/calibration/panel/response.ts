import { type Grid, type RegionCropTable, cellAt } from '../../../data/regionCrop.ts';
import { factorise, solveFactorised } from '../../../numerics/cholesky.ts';
import type { Change } from './history.ts';

/** The inverse of a symmetric matrix among these rows and columns; NaN unless it is positive definite there. */
function invertAmong(matrix: Float64Array, n: number, among: number[]): Float64Array {
  const k = among.length;
  const L = new Float64Array(k * k);
  for (let a = 0; a < k; a++) for (let b = 0; b <= a; b++) L[a * k + b] = matrix[among[a] * n + among[b]];
  const inverse = new Float64Array(k * k);
  if (!factorise(L, k)) return inverse.fill(NaN);
  for (let a = 0; a < k; a++) {
    inverse[a * k + a] = 1;
    solveFactorised(L, k, inverse.subarray(a * k));
  }
  return inverse;
}

/**
 * The programming model's response to margins, with land fixed and no crop at zero. With H = B⁻¹ among the crops
 * grown and v = √share, it is Δshare = v ∘ G(v ∘ Δmargin) / cpi^g, where G = H − Hvv′H / v′Hv.
 */
export class Response {
  private readonly inverses = new Map<number[], Float64Array>();
  private readonly Hv: Float64Array;
  private H: Float64Array = new Float64Array(0);
  private size = 0;
  private vHv = 1;

  /** B must be positive definite. */
  constructor(
    private readonly B: Float64Array,
    private readonly n: number,
  ) {
    this.Hv = new Float64Array(n);
  }

  /** Sets the crops and the roots of their shares for the calls of `apply` that follow. */
  at(crops: number[], root: ArrayLike<number>): void {
    let H = this.inverses.get(crops);
    if (!H) {
      H = invertAmong(this.B, this.n, crops);
      this.inverses.set(crops, H);
    }
    const k = crops.length;
    let vHv = 0;
    for (let a = 0; a < k; a++) {
      let value = 0;
      for (let b = 0; b < k; b++) value += H[a * k + b] * root[b];
      this.Hv[a] = value;
      vHv += value * root[a];
    }
    this.H = H;
    this.size = k;
    this.vHv = vHv;
  }

  /** Writes G·vector into `out`. */
  apply(vector: ArrayLike<number>, out: Float64Array): void {
    const { H, Hv, size: k } = this;
    let rent = 0;
    for (let a = 0; a < k; a++) rent += Hv[a] * vector[a];
    rent /= this.vHv;
    for (let a = 0; a < k; a++) {
      let value = -rent * Hv[a];
      for (let b = 0; b < k; b++) value += H[a * k + b] * vector[b];
      out[a] = value;
    }
  }
}

/** How the expected margins of a change's crops moved. `margins` is by year. */
export function marginChange({ region, from, to, crops }: Change, margins: RegionCropTable[], grid: Grid): number[] {
  return crops.map((i) => margins[to][cellAt(grid, region, i)] - margins[from][cellAt(grid, region, i)]);
}

/** Takes from each change what its margins explain. What is left is a shift of d, measured in shares. */
export function unexplained(
  grid: Grid,
  changes: Change[],
  margins: RegionCropTable[],
  { B, factor }: { B: Float64Array; factor: Float64Array },
): Change[] {
  const n = grid.crops.length;
  const response = new Response(B, n);
  const moved = new Float64Array(n);
  return changes.map((change) => {
    const root = change.share.map(Math.sqrt);
    response.at(change.crops, root);
    const incentive = marginChange(change, margins, grid).map((value, a) => value * root[a]);
    response.apply(incentive, moved);
    return { ...change, change: change.change.map((value, a) => value - (root[a] * moved[a]) / factor[change.region]) };
  });
}
