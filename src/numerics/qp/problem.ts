export interface QpRow {
  coefficients: Float64Array;
  sense: '<=' | '=';
  limit: number;
}

/** Maximise gain′x − ½x′Hx subject to the rows and x ≥ 0. The gain comes with each solve. */
export interface QpProblem {
  /** Symmetric and positive semidefinite, by rows. */
  H: Float64Array;
  rows: QpRow[];
  /** The size of the largest variables, to which tolerances are relative. */
  size: number;
}

export interface QpOptimum {
  status: 'solved';
  x: Float64Array;
  /** d(objective)/d(row's limit). */
  duals: Float64Array;
  /** The largest relative violation of the KKT conditions. */
  residual: number;
  iterations: number;
  /** False where another x may be as good. */
  unique: boolean;
}

export type QpSolution =
  | QpOptimum
  /** `conflict` lists rows that cannot hold together, none of which can be left out. */
  | { status: 'infeasible'; conflict: number[] }
  | { status: 'unbounded' | 'iteration-limit' | 'numerical-trouble' };
