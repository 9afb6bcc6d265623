import { inputError } from '../data/findings.ts';
import { type Period, periodOf } from '../data/period.ts';
import type { ActivityTable } from '../data/table.ts';
import type { LpSolver } from '../numerics/lp.ts';
import { calibrate } from './calibrate.ts';
import { elasticitiesOf } from './elasticities.ts';
import { forecastExPost, modelExPost } from './expost/run.ts';
import type { MeEstimate } from './me/estimate.ts';
import { Memo } from './memo.ts';
import { type CalibratedId, METHOD_IDS, type MethodId, isCalibrated } from './methods/ids.ts';
import { CALIBRATION_METHODS, FORECAST_METHODS } from './methods/list.ts';
import type { Fit, MethodInput } from './methods/method.ts';
import { conditionsUnder } from './policy/apply.ts';
import type { Conditions } from './policy/conditions.ts';
import { checkNames } from './policy/scope.ts';
import type { Baseline, Calibration, ElasticityTable, ExPost, Progress, Simulation } from './results.ts';
import type { Rule } from './rules.ts';
import type { Settings } from './settings.ts';
import { simulate } from './simulation/simulate.ts';
import { calibrationDuals } from './step1.ts';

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

/** Each result holds the stages that follow from it, so those go when it goes. */
interface BaseStage {
  baseline: Baseline;
  conditions: Conditions;
  calibrations: Map<MethodId, Memo<CalibrationStage>>;
  forecasts: Memo<ExPost>;
  lastEstimates: Map<MethodId, MeEstimate | undefined>;
}

interface CalibrationStage {
  calibration: Calibration;
  fit: Fit;
  elasticities: Memo<ElasticityTable>;
  expost: Memo<ExPost>;
  simulations: Memo<Simulation>;
}

export function createAnalysis(table: ActivityTable, lp: LpSolver): Analysis {
  const periods = new Memo<Period>(4);
  const baseStages = new Memo<BaseStage>(2);
  const period = (span: Settings['base']): Period => periods.get(span, () => periodOf(table, span));

  function baseStage(settings: Settings, onProgress?: Progress): BaseStage {
    return baseStages.get([settings.base, settings.land, settings.constraints], () => {
      const base = period(settings.base);
      checkNames(settings.constraints, table);
      const { step1, findings } = calibrationDuals(base, settings, lp, onProgress);
      return {
        baseline: { base, step1, findings: [...base.findings, ...findings] },
        conditions: conditionsUnder(base, settings.land, settings.constraints),
        // Three leave room for pinned priors beside the current ones.
        calibrations: new Map(METHOD_IDS.map((id) => [id, new Memo<CalibrationStage>(3)])),
        forecasts: new Memo(4),
        lastEstimates: new Map(),
      };
    });
  }

  function inputOf(settings: Settings, onProgress?: Progress): MethodInput {
    const { base, step1 } = baseStage(settings, onProgress).baseline;
    return { table, base, step1, settings, lp, onProgress };
  }

  function calibrationStage(settings: Settings, method: CalibratedId, onProgress?: Progress): CalibrationStage {
    const { calibrations, conditions, lastEstimates } = baseStage(settings, onProgress);
    const inputs = CALIBRATION_METHODS[method].reads.map((key) => settings[key]);
    return calibrations.get(method)!.get(inputs, () => {
      const input = { ...inputOf(settings, onProgress), previous: lastEstimates.get(method) };
      const calibrated = calibrate(method, input, conditions);
      lastEstimates.set(method, calibrated.fit.estimate);
      return { ...calibrated, elasticities: new Memo(3), expost: new Memo(2), simulations: new Memo(3) };
    });
  }

  return {
    table,
    lp,
    baseline: (settings, onProgress) => baseStage(settings, onProgress).baseline,
    calibration: (settings, method, onProgress) => calibrationStage(settings, method, onProgress).calibration,

    elasticities(settings, method, region = null, onProgress) {
      const { fit, elasticities } = calibrationStage(settings, method, onProgress);
      return elasticities.get(region, () => {
        const { conditions } = baseStage(settings);
        const r = region === null ? null : conditions.regions.indexOf(region);
        if (r === -1) throw inputError('unknown-name', `The base period has no region "${region}".`);
        return { method, region, ...elasticitiesOf(conditions, fit.costs, r, onProgress) };
      });
    },

    expost(settings, method, onProgress) {
      if (!settings.target) throw inputError('no-target', 'An ex-post run needs a target period (--target).');
      const input = inputOf(settings, onProgress);
      const target = period(settings.target);
      checkNames([...settings.constraints, ...settings.scenario], table);
      const inputs = [method, settings.target, settings.scenario, settings.panel];
      if (!isCalibrated(method)) {
        return baseStage(settings).forecasts.get(inputs, () =>
          forecastExPost(method, FORECAST_METHODS[method], input, target),
        );
      }
      const { fit, expost } = calibrationStage(settings, method, onProgress);
      return expost.get(inputs, () => modelExPost(method, fit, input, target));
    },

    simulate(settings, method, rules, onProgress) {
      const { fit, simulations } = calibrationStage(settings, method, onProgress);
      return simulations.get(rules, () => {
        const { base, step1 } = baseStage(settings).baseline;
        checkNames(rules, table);
        const conditions = conditionsUnder(base, settings.land, [...settings.constraints, ...rules]);
        return { method, ...simulate(conditions, fit.costs, step1, onProgress) };
      });
    },
  };
}
