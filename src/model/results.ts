// What each stage returns: plain data that can leave a worker. Matrices are flat, by rows.
import type { Period } from '../data/period.ts';
import type { CostFunctions } from './costFunctions.ts';
import type { ModelFinding } from './findings.ts';
import type { MeEstimate } from './me/estimate.ts';
import type { CalibratedId, MethodId } from './methods/ids.ts';
import type { MethodTable } from './methods/method.ts';

/** One constraint's duals by region, per unit of its limit; NaN where a region does not have it. */
export interface ShadowPrices {
  constraint: string;
  values: Float64Array;
}

/** The duals of the calibration LP (1), and the scales of the supports (12) and (13). */
export interface Step1 {
  /** By region. */
  landRent: Float64Array;
  cpi: Float64Array;
  /** Regions × crops. */
  lambda: Float64Array;
  marginalCost: Float64Array;
  /** Of the constraints other than land. */
  shadowPrices: ShadowPrices[];
  /** U: revenue and premium per area, over all regions. */
  meanRevenue: number;
  /** m: each crop's mean marginal cost, but at least 0.01·U. */
  costScale: Float64Array;
  /** The largest violation of optimality in any region's LP, relative to its margins. */
  residual: number;
}

export interface Baseline {
  base: Period;
  step1: Step1;
  /** Those of the base period and of Step 1. */
  findings: ModelFinding[];
}

/** A method's cost functions. One that does not return its base areas is a failure, never a `Calibration`. */
export interface Calibration {
  method: CalibratedId;
  costs: CostFunctions;
  /** The largest |x − x⁰| over a region's land, when the base period is solved again. */
  calibrationError: number;
  /** From the methods that estimate one B. */
  estimate?: MeEstimate;
  tables: MethodTable[];
  findings: ModelFinding[];
}

export interface ElasticityTable {
  method: CalibratedId;
  /** Null for the nation. */
  region: string | null;
  /** For a region, those it grows. */
  crops: string[];
  /** Rows are supply and columns are prices. */
  values: Float64Array;
  /** The largest KKT residual among the simulations. */
  residual: number;
}

export interface RegionFailure {
  region: string;
  status: 'infeasible' | 'not-solved';
  /** The constraints that cannot hold together. */
  conflict: string[];
}

/** Every figure of a failed region is NaN, so that no total can drop it in silence. */
export interface Simulation {
  method: CalibratedId;
  regions: string[];
  /** The base period's crops, then the activities that the rules add. */
  crops: string[];
  groups: (string | null)[];
  /** Totals, regions × crops. Production is NaN where the table has no yield. */
  area: Float64Array;
  production: Float64Array;
  revenue: Float64Array;
  /** Revenue and premiums, less accounting costs. */
  grossMargin: Float64Array;
  premiumOutlay: Float64Array;
  resources: { name: string; use: Float64Array }[];
  /** By region. */
  land: Float64Array;
  idleLand: Float64Array;
  landRent: Float64Array;
  /** The deepest cut in the region: base area / claims, or 1. */
  premiumFactor: Float64Array;
  shadowPrices: ShadowPrices[];
  /** Each has an error among the findings. */
  failures: RegionFailure[];
  residual: number;
  findings: ModelFinding[];
}

/** One bar of Figures 1 and 2. A percentage is NaN where nothing was observed. */
export interface Deviation {
  name: string;
  kind: 'crop' | 'group';
  observed: number;
  simulated: number;
  /** Figure 1: 100·(simulated − observed)/observed, nationally. */
  national: number;
  /** Figure 2: the mean absolute percentage deviation over the regions where it is observed. */
  regional: number;
}

/** Every method has the same regions, crops and deviations, in the same order. */
export interface ExPost {
  method: MethodId;
  /** Those that both periods have. */
  regions: string[];
  crops: string[];
  groups: (string | null)[];
  /** Regions × crops. `observed` is NaN where the target's area is unknown; such a cell is not scored. */
  area: Float64Array;
  observed: Float64Array;
  /** In percent of the observed area. */
  nationalError: number;
  regionalError: number;
  errorByRegion: Float64Array;
  deviations: Deviation[];
  findings: ModelFinding[];
}

/** Called now and then by long work, with the fraction done. */
export type Progress = (fraction: number) => void;
