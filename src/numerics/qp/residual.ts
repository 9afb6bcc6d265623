import type { QpProblem } from './problem.ts';
import { largest } from '../vectors.ts';

/** A slope below this part of its terms is rounding. */
const ROUNDING = 1e-14;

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
  // Two rows of H at a time, which share the loads of x. The second's product waits for the next turn.
  let next = 0;
  for (let i = 0; i < n; i++) {
    const own = H[i * n + i] * x[i];
    let product = isDiagonal ? own : next;
    if (!isDiagonal && i % 2 === 0) {
      product = next = 0;
      for (let j = 0, at = i * n, below = Math.min(i + 1, n - 1) * n; j < n; j++) {
        product += H[at + j] * x[j];
        next += H[below + j] * x[j];
      }
    }
    let slope = gain[i] - product;
    let terms = money + Math.abs(gain[i]) + Math.abs(own);
    for (let k = 0; k < rows.length; k++) {
      const term = duals[k] * rows[k].coefficients[i];
      slope -= term;
      terms += Math.abs(term);
    }
    // The other terms can only make the violation smaller, so a slope that is small without them needs none.
    if (!isDiagonal && !(Math.abs(slope) <= ROUNDING * terms))
      for (let j = 0; j < n; j++) if (j !== i) terms += Math.abs(H[i * n + j] * x[j]);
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
