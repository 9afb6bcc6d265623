/** A solved cross-sectional ME problem. */
export interface MeEstimate {
  status: 'solved';
  iterations: number;
  /** The optimality residual, free of units. */
  residual: number;
  /** In nats. */
  entropy: number;
  g: number;
  /** Crops × crops, by rows, in the table's money. */
  B: Float64Array;
  /** Lower triangular, with B − 0.001·diag(m) = LL′. */
  L: Float64Array;
  curvatureBinds: boolean;
}
