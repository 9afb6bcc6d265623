import type { QpProblem, QpRow } from './problem.ts';
import { dot, largest, zeros } from '../vectors.ts';

/** The problem in u = x/unit, with rows of length 1 and no curvature above 1. */
export interface ScaledProblem {
  /** Null for a linear problem. */
  H: Float64Array | null;
  rows: QpRow[];
  /** Each variable's unit, as a fraction of the problem's size. */
  unit: Float64Array;
}

export interface Scaling extends ScaledProblem {
  /** The unit of the gains. */
  money: number;
  /** What each row was divided by. */
  rowLength: number[];
}

/** A tiny activity has a huge curvature. Jacobi scaling evens that out, and leaves flat variables alone. */
export function scaleProblem({ H, rows, size }: QpProblem, gain: Float64Array): Scaling {
  const n = gain.length;
  const money = largest(gain) || largest(H) * size || 1;
  const perMoney = size / money;
  const unit = zeros(n);
  for (let i = 0; i < n; i++) unit[i] = 1 / Math.sqrt(Math.max(1, H[i * n + i] * perMoney));
  const scaled = zeros(n * n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) scaled[i * n + j] = H[i * n + j] * perMoney * unit[i] * unit[j];
  }
  return { H: scaled, unit, money, ...scaleRows(rows, size, unit) };
}

/** Without `unit`, the variables are plain fractions of the size. */
export function scaleRows(rows: QpRow[], size: number, unit?: Float64Array): Pick<Scaling, 'rows' | 'rowLength'> {
  const rowLength: number[] = [];
  const scaled = rows.map(({ coefficients, sense, limit }) => {
    const a = zeros(coefficients.length);
    for (let i = 0; i < a.length; i++) a[i] = unit ? coefficients[i] * unit[i] : coefficients[i];
    const length = Math.sqrt(dot(a, a)) || 1;
    for (let i = 0; i < a.length; i++) a[i] /= length;
    rowLength.push(length);
    return { coefficients: a, sense, limit: limit / size / length };
  });
  return { rows: scaled, rowLength };
}
