// In-place kernels on flat arrays. They are the estimator's inner loop, where ml-matrix is five times slower.

/**
 * Overwrites the lower triangle of the symmetric `a` (n × n, by rows) with L, where a = LL′. `mend` is given each
 * pivot and may replace it. Returns false at the first pivot that is not positive.
 */
export function factorise(
  a: Float64Array,
  n: number,
  mend?: (pivot: number, diagonal: number, row: number) => number,
): boolean {
  for (let j = 0; j < n; j++) {
    const rowJ = j * n;
    let pivot = a[rowJ + j];
    for (let k = 0; k < j; k++) pivot -= a[rowJ + k] * a[rowJ + k];
    if (mend) pivot = mend(pivot, a[rowJ + j], j);
    if (!(pivot > 0)) return false;
    a[rowJ + j] = Math.sqrt(pivot);
    const inverse = 1 / a[rowJ + j];
    let i = j + 1;
    // Four rows at a time share the loads of row j.
    for (; i + 3 < n; i += 4) {
      const r0 = i * n;
      const r1 = r0 + n;
      const r2 = r1 + n;
      const r3 = r2 + n;
      let s0 = a[r0 + j];
      let s1 = a[r1 + j];
      let s2 = a[r2 + j];
      let s3 = a[r3 + j];
      for (let k = 0; k < j; k++) {
        const l = a[rowJ + k];
        s0 -= a[r0 + k] * l;
        s1 -= a[r1 + k] * l;
        s2 -= a[r2 + k] * l;
        s3 -= a[r3 + k] * l;
      }
      a[r0 + j] = s0 * inverse;
      a[r1 + j] = s1 * inverse;
      a[r2 + j] = s2 * inverse;
      a[r3 + j] = s3 * inverse;
    }
    for (; i < n; i++) {
      let sum = a[i * n + j];
      for (let k = 0; k < j; k++) sum -= a[i * n + k] * a[rowJ + k];
      a[i * n + j] = sum * inverse;
    }
  }
  return true;
}

/** Raises a pivot that rounding has wiped out, for matrices that are positive definite in theory. */
export function abovePivotNoise(pivot: number, diagonal: number): number {
  return Math.max(Math.abs(pivot), 1e-15 * diagonal);
}

/** Overwrites the first n figures of `b` with the solution of LL′x = b. */
export function solveFactorised(L: Float64Array, n: number, b: Float64Array): void {
  // Two rows at a time, which share the loads and stores of b. The order of the sums is that of one row at a time.
  let i = 0;
  for (; i + 1 < n; i += 2) {
    const row = i * n;
    let first = b[i];
    let second = b[i + 1];
    for (let k = 0; k < i; k++) {
      first -= L[row + k] * b[k];
      second -= L[row + n + k] * b[k];
    }
    b[i] = first /= L[row + i];
    b[i + 1] = (second - L[row + n + i] * first) / L[row + n + i + 1];
  }
  if (i < n) {
    for (let k = 0; k < i; k++) b[i] -= L[i * n + k] * b[k];
    b[i] /= L[i * n + i];
  }
  for (i = n - 1; i > 0; i -= 2) {
    const row = i * n;
    const first = (b[i] /= L[row + i]);
    const second = (b[i - 1] = (b[i - 1] - L[row + i - 1] * first) / L[row - n + i - 1]);
    for (let k = 0; k < i - 1; k++) b[k] = b[k] - L[row + k] * first - L[row - n + k] * second;
  }
  if (i === 0) b[0] /= L[0];
}
