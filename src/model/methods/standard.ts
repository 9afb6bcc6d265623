import { costsFromDuals } from './diagonal.ts';
import type { CalibrationMethod } from './method.ts';

/** Equation (14): q = 2λ/x⁰ and d = c − λ, so that average cost is the accounting cost. */
export const standard: CalibrationMethod = {
  reads: [],
  fit: ({ base, step1 }) => ({ costs: costsFromDuals(base, step1.lambda, 2) }),
};
