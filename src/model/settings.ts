import type { Deflator } from '../data/priceLevel.ts';
import type { YearSpan } from '../data/years.ts';
import type { MethodId } from './methods.ts';
import { PAPER_PRIORS, type Priors, type Supports } from './priors.ts';
import type { ConstraintRule, LandUse, RegionScope, Rule } from './rules.ts';
import { DEFAULT_STUDY_SETTINGS, type StudySettings } from './studySettings.ts';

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

/** An observed rent, in place of Step 1's dual. It has one of the three amounts; a later one replaces an earlier. */
export interface GivenRent extends RegionScope {
  /** "land", or a `use:NAME` column whose base limit binds. */
  resource: string;
  /** Per unit. */
  value?: number;
  /** For land: of the region's revenue per area, without premiums. */
  shareOfRevenue?: number;
  /** For land: the mean of the table's `rent` column, weighted by area. */
  fromTable?: true;
}

export const LAND = 'land';
/** Where the page starts a land rent that the user has yet to give. */
export const STARTING_LAND_RENT: GivenRent = { resource: LAND, shareOfRevenue: 0.25 };

export interface Settings extends Priors, StudySettings {
  /** Null where the table has one year or none. */
  base: YearSpan | null;
  target: YearSpan | null;
  /** Forecasts among them run only with a target. */
  methods: MethodId[];
  land: LandUse;
  /** They hold in the base period, enter Step 1, and stay in every simulation unless a rule replaces them. */
  constraints: ConstraintRule[];
  rents: GivenRent[];
  /** Puts every year's money into the base period's: by the table's own price level, or by an index for each year. */
  deflate: Deflator;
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
  ...DEFAULT_STUDY_SETTINGS,
  base: null,
  target: null,
  methods: ['me', 'standard', 'no-change'],
  land: 'fully-used',
  constraints: [],
  rents: [],
  deflate: false,
  scenario: [],
  singleSupports: { d: [-2, 0, 2, 4], diagonal: [0, 2 / 3, 4 / 3, 2], offDiagonal: [-3, -1, 1, 3] },
  marginalElasticity: 1,
  panel: {},
};

/** What is wrong with a rent, whatever the table, in words that follow its name. */
export function rentFault({ resource, value, shareOfRevenue, fromTable }: GivenRent): string | false {
  if ([value, shareOfRevenue, fromTable].filter((amount) => amount !== undefined).length !== 1)
    return 'needs just one of "value", "shareOfRevenue" and "fromTable".';
  if (!Number.isFinite(value ?? shareOfRevenue ?? 0)) return 'is not a figure.';
  return resource !== LAND && !(value! >= 0) && `needs a "value" of 0 or more, per unit of ${resource}.`;
}
