import type { Money, Period } from '../../data/period.ts';
import type { ActivityTable } from '../../data/table.ts';
import type { YearSpan } from '../../data/years.ts';
import type { LpSolver } from '../../numerics/lp.ts';
import type { CostFunctions } from '../costFunctions.ts';
import type { ModelFinding } from '../findings.ts';
import type { MeEstimate } from '../me/estimate.ts';
import type { Progress, Step1 } from '../results.ts';
import type { Settings } from '../settings.ts';

export interface MethodInput {
  table: ActivityTable;
  base: Period;
  step1: Step1;
  settings: Settings;
  lp: LpSolver;
  /** This method's last estimate on the same base period, as a warm start. */
  previous?: MeEstimate;
  onProgress?: Progress;
}

/** Figures that only this method has, such as achieved against target elasticities. Shown and exported as they are. */
export interface MethodTable {
  title: string;
  columns: string[];
  rows: (string | number)[][];
}

/** What a method with a time dimension expects for a target period, laid out as the base period is. */
export interface Outlook {
  /** The cost functions at the base period's accounting costs; `money.cost` shifts them as usual. */
  costs: CostFunctions;
  money: Money;
  findings: ModelFinding[];
}

export interface Fit {
  costs: CostFunctions;
  estimate?: MeEstimate;
  tables?: MethodTable[];
  findings?: ModelFinding[];
  /** Without it, an ex-post run takes `costs` and the target period's money. `land` is the target's, by base region. */
  outlook?: (target: YearSpan, land: Float64Array) => Outlook;
}

export interface CalibrationMethod {
  /** The settings that it reads, beyond those of Step 1. It is fitted again only when they change. */
  reads: (keyof Settings)[];
  /** Throws a `PmpError` where it has no answer. */
  fit(input: MethodInput): Fit;
  /** Added to the message when the model does not return its base areas. */
  whyUncalibrated?(input: MethodInput, region: number): string;
}

/** Areas laid out as the base period's. The policy and the target's land are applied to them afterwards. */
export type ForecastMethod = (input: MethodInput, target: YearSpan) => { area: Float64Array; findings: ModelFinding[] };
