import type { ActivityTable } from '../data/table.ts';
import type { CalibratedId, MethodId } from './methods/ids.ts';
import type { Baseline, Calibration, ElasticityTable, ExPost, Progress, Simulation } from './results.ts';
import type { Rule } from './rules.ts';
import type { Settings } from './settings.ts';
import type { LpSolver } from '../numerics/lp.ts';

/** The stages of one table. Each is worked out on demand, and again only when its inputs change. All throw `PmpError`. */
export interface Analysis {
  readonly table: ActivityTable;
  readonly lp: LpSolver;
  baseline(settings: Settings, onProgress?: Progress): Baseline;
  calibration(settings: Settings, method: CalibratedId, onProgress?: Progress): Calibration;
  /** National, or for one region. */
  elasticities(
    settings: Settings,
    method: CalibratedId,
    region?: string | null,
    onProgress?: Progress,
  ): ElasticityTable;
  /** Needs `settings.target`, and applies `settings.scenario`. */
  expost(settings: Settings, method: MethodId, onProgress?: Progress): ExPost;
  /** The base period under these rules; with none, the base itself. An infeasible region is in `failures`. */
  simulate(settings: Settings, method: CalibratedId, rules: Rule[], onProgress?: Progress): Simulation;
}

export declare function createAnalysis(table: ActivityTable, lp: LpSolver): Analysis;
