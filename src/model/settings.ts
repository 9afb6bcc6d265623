import type { YearSpan } from '../data/years.ts';
import type { MethodId } from './methods.ts';
import { PAPER_PRIORS, type Priors, type Supports } from './priors.ts';
import type { ConstraintRule, LandUse, Rule } from './rules.ts';

/** What `me-panel` would otherwise choose by back-tests inside the years up to the base. */
export interface PanelSettings {
  /** A factor on the spread of B's prior, from 0 to 10; 0 keeps B diagonal. */
  width?: number;
  /** The share of the trend that is left after each year, from 0 to 1. */
  damping?: number;
  /** How many past years' prices form the expectation at sowing, from 0 (the year's own) to 10. */
  lag?: number;
  /** The share of the last year's departure from the recent mean that lasts, from 0 to 1, as is the next. */
  persistence?: number;
  /** The weight of the national trend against the region's own. */
  pooling?: number;
}

export interface Settings extends Priors {
  /** Null where the table has one year or none. */
  base: YearSpan | null;
  target: YearSpan | null;
  /** Forecasts among them run only with a target. */
  methods: MethodId[];
  land: LandUse;
  /** They hold in the base period, enter Step 1, and stay in every simulation unless a rule replaces them. */
  constraints: ConstraintRule[];
  /** With a target, the policy of the ex-post run; without one, a scenario on the base period. */
  scenario: Rule[];
  /** The supports of `me-single`: multiples of c, λ_i/x_i and λ_i/x_j. */
  singleSupports: Omit<Supports, 'g'>;
  /** For `standard-adjusted`, where the marginal crop has no elasticity of its own. */
  marginalElasticity: number;
  panel: PanelSettings;
}

export const DEFAULT_SETTINGS: Settings = {
  ...PAPER_PRIORS,
  base: null,
  target: null,
  methods: ['me', 'standard', 'no-change'],
  land: 'fully-used',
  constraints: [],
  scenario: [],
  singleSupports: { d: [-2, 0, 2, 4], diagonal: [0, 2 / 3, 4 / 3, 2], offDiagonal: [-3, -1, 1, 3] },
  marginalElasticity: 1,
  panel: {},
};
