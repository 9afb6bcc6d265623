import { abovePivotNoise, factorise, solveFactorised } from './cholesky.ts';
import { zeros } from './vectors.ts';

const [AT_LOWER, FREE, AT_UPPER] = [-1, 0, 1];
/** A slope this small, against its terms, is no reason to leave a bound. */
const ROUNDING = 1e-14;

/**
 * Maximises gain′x − ½x′Hx between bounds, for a positive definite H, by block principal pivoting (Júdice and Pires).
 * It keeps its last factorisation, so another gain costs two triangular solves unless other bounds hold. It checks
 * nothing: its callers judge the larger problem that it is a step of.
 */
export class BoxQp {
  private readonly place: number[];
  private readonly L: Float64Array;
  private readonly work: Float64Array;
  private free?: number[];

  constructor(
    private readonly H: Float64Array,
    private readonly lower: Float64Array,
    private readonly upper: Float64Array,
    start?: Float64Array,
  ) {
    this.place = [];
    for (let i = 0; i < lower.length; i++) {
      const isHeld = lower[i] >= upper[i] || (start !== undefined && start[i] <= lower[i]);
      this.place.push(isHeld ? AT_LOWER : FREE);
    }
    this.L = zeros(H.length);
    this.work = zeros(lower.length);
  }

  /** To be called when the figures of H have changed. */
  refresh(): void {
    this.free = undefined;
  }

  solve(gain: Float64Array, x: Float64Array): void {
    const { lower, upper, place } = this;
    const n = x.length;
    for (let step = 0, fewest = Infinity, patience = 3; step < 20 * n + 20; step++) {
      this.solveFace(gain, x);
      let wrong: number[] | undefined;
      for (let i = 0; i < n; i++) if (this.isMisplaced(i, gain, x)) (wrong ??= []).push(i);
      if (!wrong) return;
      patience = wrong.length < fewest ? 3 : patience - 1;
      fewest = Math.min(fewest, wrong.length);
      // Moving all at once can cycle; moving only the last cannot (Murty).
      for (const i of patience > 0 ? wrong : wrong.slice(-1)) {
        place[i] = place[i] !== FREE ? FREE : x[i] < lower[i] ? AT_LOWER : AT_UPPER;
      }
      this.refresh();
    }
    for (let i = 0; i < n; i++) x[i] = Math.min(upper[i], Math.max(lower[i], x[i]));
  }

  /** Overwrites a change in the gain with the change that it makes in the last solution. */
  respond(change: Float64Array): void {
    const { work } = this;
    const free = this.free ?? this.factorise();
    for (let a = 0; a < free.length; a++) work[a] = change[free[a]];
    solveFactorised(this.L, free.length, work);
    for (let i = 0; i < change.length; i++) change[i] = 0;
    for (let a = 0; a < free.length; a++) change[free[a]] = work[a];
  }

  private solveFace(gain: Float64Array, x: Float64Array): void {
    const { H, place, work } = this;
    const n = x.length;
    const free = this.free ?? this.factorise();
    for (let a = 0; a < free.length; a++) work[a] = gain[free[a]];
    for (let i = 0; i < n; i++) {
      if (place[i] === FREE) continue;
      x[i] = place[i] === AT_LOWER ? this.lower[i] : this.upper[i];
      if (x[i] !== 0) for (let a = 0; a < free.length; a++) work[a] -= H[i * n + free[a]] * x[i];
    }
    solveFactorised(this.L, free.length, work);
    for (let a = 0; a < free.length; a++) x[free[a]] = work[a];
  }

  private isMisplaced(i: number, gain: Float64Array, x: Float64Array): boolean {
    const { H, lower, upper, place } = this;
    if (place[i] === FREE) return x[i] < lower[i] || x[i] > upper[i];
    if (lower[i] >= upper[i]) return false;
    let slope = gain[i];
    let terms = Math.abs(slope);
    for (let j = 0, n = x.length; j < n; j++) {
      const term = H[i * n + j] * x[j];
      slope -= term;
      terms += Math.abs(term);
    }
    return -place[i] * slope > ROUNDING * terms;
  }

  private factorise(): number[] {
    const { H, L, place } = this;
    const n = place.length;
    const free: number[] = [];
    for (let i = 0; i < n; i++) if (place[i] === FREE) free.push(i);
    const m = free.length;
    for (let a = 0; a < m; a++) for (let b = 0; b <= a; b++) L[a * m + b] = H[free[a] * n + free[b]];
    factorise(L, m, abovePivotNoise);
    return (this.free = free);
  }
}
