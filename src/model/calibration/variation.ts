import type { MethodInput } from './method.ts';

/** How a range asks a method to fit itself otherwise. studies/uncertainty/plan.ts says which method heeds what. */
export interface Variation {
  /** By crop, a factor on the prior of its own slope. */
  slopeFactor?: ArrayLike<number>;
  /** How often the change into each of the table's years counts. The default is once. */
  yearMultiplicity?: ArrayLike<number>;
}

export type VariedInput = MethodInput & Variation;
