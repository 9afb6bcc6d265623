export const SUPPORT_BLOCKS = ['d', 'diagonal', 'offDiagonal', 'g'] as const;
export type SupportBlock = (typeof SUPPORT_BLOCKS)[number];

/** Two or more points for each block, as the z of the paper's (11) to (13). */
export type Supports = Record<SupportBlock, number[]>;

export const PAPER_SUPPORTS: Supports = {
  d: [-90, -30, 30, 90],
  diagonal: [0.001, 3.3, 6.66, 10],
  offDiagonal: [-2, -2 / 3, 2 / 3, 2],
  g: [-2, -2 / 3, 2 / 3, 2],
};

/** A support for one crop's d or b_ii (one name), or for one pair's b_ij (two names), in place of its block's. */
export interface SupportOverride {
  block: Exclude<SupportBlock, 'g'>;
  crops: string[];
  points: number[];
  weights?: number[];
}

/** An own-price elasticity for a crop. It takes the place of the table's `elasticity` column. */
export interface OwnElasticity {
  crop: string;
  value: number;
}

/** All that the cross-sectional estimate takes from the user. */
export interface Priors {
  supports: Supports;
  /** Positive prior weights, one for each point (cross entropy). A block left out has equal weights. */
  weights: Partial<Supports>;
  supportOverrides: SupportOverride[];
  /** `elasticities` centres each b_ii on the value that the crop's given elasticity implies. */
  diagonalPrior: 'supports' | 'elasticities';
  elasticities: OwnElasticity[];
}

export const PAPER_PRIORS: Priors = {
  supports: PAPER_SUPPORTS,
  weights: {},
  supportOverrides: [],
  diagonalPrior: 'supports',
  elasticities: [],
};

/** Least and greatest value. */
export type SliderRange = readonly [number, number];

export interface SupportRange {
  /** Midway between the outer points. */
  centre: SliderRange;
  /** From the centre to an outer point. 0 fixes the parameter. */
  spread: SliderRange;
  /** The least spread above 0, where a logarithmic slider starts. */
  leastSpread: number;
  points: SliderRange;
}

/** What the sliders offer, and so what the estimator's random sweep covers. */
export const SUPPORT_RANGES: Record<SupportBlock, SupportRange> = {
  d: { centre: [-50, 50], spread: [0, 1000], leastSpread: 0.001, points: [2, 9] },
  diagonal: { centre: [0.001, 50], spread: [0, 50], leastSpread: 0.001, points: [2, 9] },
  offDiagonal: { centre: [-5, 5], spread: [0, 10], leastSpread: 0.001, points: [2, 9] },
  g: { centre: [-3, 3], spread: [0, 5], leastSpread: 0.001, points: [2, 9] },
};

/** The priors alone, out of all the settings. */
export function priorsOf({ supports, weights, supportOverrides, diagonalPrior, elasticities }: Priors): Priors {
  return { supports, weights, supportOverrides, diagonalPrior, elasticities };
}
