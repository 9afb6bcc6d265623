import { costsFromDuals } from './diagonal.ts';
import type { CalibrationMethod } from './method.ts';

/** The early rule: d = c and q = λ/x⁰. */
export const original: CalibrationMethod = {
  reads: [],
  fit: ({ base, step1 }) => ({ costs: costsFromDuals(base, step1.lambda, 1) }),
};
