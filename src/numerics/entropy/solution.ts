/** Lagrange multipliers: the tilts of the parameters and the rows, and the cone's matrix. */
export interface Multipliers {
  parameters: Float64Array;
  rows: Float64Array;
  cone: Float64Array;
  /** The softness that they were found with, or 0 from a stiff start. */
  softness: number;
  coneSoftness: number;
}

/** Where to start: the entries of X and then g, with the multipliers of an earlier solution if they are at hand. */
export interface Start {
  x: Float64Array;
  multipliers?: Multipliers;
}

export interface Optimum extends Start {
  status: 'solved';
  multipliers: Multipliers;
  /** Each row's remainder. */
  remainders: Float64Array;
  /** The objective, in nats: 0 at the priors. */
  crossEntropy: number;
  /** The larger of Newton's decrement and the relative mismatch. */
  residual: number;
  coneBinds: boolean;
}

/** Farkas' proof that no X is feasible for any g from `from` to `to`. */
export interface Certificate {
  from: number;
  to: number;
  /** What each row adds to the violation; they sum to 1. */
  blame: Float64Array;
  /** The cone's part in the proof, size × size. */
  cone: Float64Array;
  /** Of the rows, at the point within the entries' supports that came closest. */
  remainders: Float64Array;
}

export interface Infeasible {
  status: 'infeasible';
  /** `cone`: the entries' supports hold no semidefinite matrix, whatever the rows. */
  cause: 'cone' | 'rows';
  /** Together they cover the support of g. */
  certificates: Certificate[];
}

export interface Unsolved {
  status: 'iteration-limit' | 'numerical-trouble';
}

export type EntropySolution = (Optimum | Infeasible | Unsolved) & { iterations: number };
