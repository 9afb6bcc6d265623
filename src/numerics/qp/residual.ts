import type { QpProblem } from './problem.ts';
import { largest } from '../vectors.ts';

/**
 * The largest relative violation of the KKT conditions, on the problem as given, so that it also checks the scaling.
 * Fills `reducedGain` with each variable's marginal gain, relative to its terms. NaN anywhere gives NaN.
 */
export function kktResidual(
  { H, rows, size }: QpProblem,
  gain: Float64Array,
  { x, duals }: { x: Float64Array; duals: Float64Array },
  money: number,
  reducedGain?: Float64Array,
  isDiagonal = false,
): number {
  const n = x.length;
  let worst = 0;
  for (let i = 0; i < n; i++) {
    let slope = gain[i];
    let terms = money + Math.abs(gain[i]);
    let j = isDiagonal ? i : 0;
    const end = isDiagonal ? i + 1 : n;
    // Four terms at a time, so that each sum need not wait for the last.
    for (let at = i * n + j; j + 3 < end; j += 4, at += 4) {
      const t0 = H[at] * x[j];
      const t1 = H[at + 1] * x[j + 1];
      const t2 = H[at + 2] * x[j + 2];
      const t3 = H[at + 3] * x[j + 3];
      slope -= t0 + t1 + (t2 + t3);
      terms += Math.abs(t0) + Math.abs(t1) + (Math.abs(t2) + Math.abs(t3));
    }
    for (; j < end; j++) {
      const term = H[i * n + j] * x[j];
      slope -= term;
      terms += Math.abs(term);
    }
    for (let k = 0; k < rows.length; k++) {
      const term = duals[k] * rows[k].coefficients[i];
      slope -= term;
      terms += Math.abs(term);
    }
    slope /= terms;
    if (reducedGain) reducedGain[i] = slope;
    if (!(x[i] >= 0 && Math.abs(slope) <= worst))
      worst = Math.max(worst, -x[i] / size, slope, Math.min(-slope, x[i] / size));
  }
  for (let k = 0; k < rows.length; k++) {
    const { coefficients, sense, limit } = rows[k];
    const scale = largest(coefficients) || 1;
    let slack = limit;
    for (let i = 0; i < n; i++) slack -= coefficients[i] * x[i];
    slack /= scale * size;
    const price = (duals[k] * scale) / money;
    worst = sense === '=' ? Math.max(worst, Math.abs(slack)) : Math.max(worst, -slack, -price, Math.min(price, slack));
  }
  return worst;
}
