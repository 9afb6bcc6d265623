import type { SupportBlock } from '../priors.ts';

/** B − CURVATURE_FLOOR·diag(m) must be positive semidefinite. */
export const CURVATURE_FLOOR = 0.001;

/** The mean over the parameters that use a block's own support. With no such parameter, it shows the prior. */
export interface BlockSummary {
  /** How many parameters use it; those with a support of their own are not counted. */
  count: number;
  /** In the support's units, as are the least and the greatest estimate. */
  mean: number;
  least: number;
  greatest: number;
  /** One for each support point, in the order given. */
  probabilities: number[];
}

/** An entropy estimate of the B and g that all regions share. */
export interface Estimate {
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
  /** Only where the method works from support points. */
  blocks?: Record<SupportBlock, BlockSummary>;
}
