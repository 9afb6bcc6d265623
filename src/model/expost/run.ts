import { PmpError } from '../../data/findings.ts';
import type { Period } from '../../data/period.ts';
import type { ModelFinding } from '../findings.ts';
import { Memo } from '../memo.ts';
import type { MethodId } from '../methods/ids.ts';
import type { Fit, ForecastMethod, MethodInput } from '../methods/method.ts';
import { conditionsUnder } from '../policy/apply.ts';
import type { Conditions, Target } from '../policy/conditions.ts';
import type { ExPost, Step1 } from '../results.ts';
import { simulate } from '../simulation/simulate.ts';
import { coverageFindings } from './coverage.ts';
import { forecastUnder } from './forecast.ts';
import { score } from './score.ts';

/** Solves a calibrated model with the target period's money, land and policy. */
export function modelExPost(method: MethodId, fit: Fit, input: MethodInput, target: Period): ExPost {
  const targetLand = new Map(target.regions.map((name, r) => [name, target.land[r]]));
  const land = input.base.land.map((baseLand, r) => targetLand.get(input.base.regions[r]) ?? baseLand);
  const outlook = fit.outlook?.(target.span!, land);
  const { conditions, findings } = targetConditions(input, { period: target, expectedMoney: outlook?.money });
  const simulation = simulate(conditions, outlook?.costs ?? fit.costs, input.step1, input.onProgress);
  const simulated = simulation.findings.map((finding) => withRuleInSettings(finding, input));
  if (simulation.failures.length > 0) {
    const errors = simulated.filter(({ severity }) => severity === 'error');
    const message = `The ex-post run has no result. ${errors.map((error) => error.message).join(' ')}`;
    throw new PmpError('no-solution', { ...(errors.find(({ fix }) => fix) ?? errors[0]), message });
  }
  return scored(method, conditions, simulation.area, [...findings, ...simulated, ...(outlook?.findings ?? [])]);
}

export function forecastExPost(method: MethodId, forecast: ForecastMethod, input: MethodInput, target: Period): ExPost {
  const { conditions, findings } = targetConditions(input, { period: target });
  const start = forecast(input, target.span!);
  const fitted = forecastUnder(conditions, start.area);
  return scored(method, conditions, fitted.area, [
    ...findings,
    ...conditions.findings,
    ...start.findings,
    ...fitted.findings,
  ]);
}

interface TargetConditions {
  conditions: Conditions;
  findings: ModelFinding[];
}

/** Without an outlook, the target's conditions are the same for every method and every prior. */
const conditionsByBase = new WeakMap<Step1, Memo<TargetConditions>>();

function targetConditions({ base, step1, settings }: MethodInput, target: Target): TargetConditions {
  const build = (): TargetConditions => {
    const conditions = conditionsUnder(base, settings.land, [...settings.constraints, ...settings.scenario], target);
    return { conditions, findings: [...target.period.findings, ...coverageFindings(conditions, target.period)] };
  };
  if (target.expectedMoney) return build();
  if (!conditionsByBase.has(step1)) conditionsByBase.set(step1, new Memo(1));
  return conditionsByBase.get(step1)!.get([target.period.span, settings.scenario], build);
}

/** The rules of an ex-post run are a setting, so a fix that adds one is a change of settings. */
function withRuleInSettings(finding: ModelFinding, { settings }: MethodInput): ModelFinding {
  const { fix } = finding;
  return fix?.rule
    ? { ...finding, fix: { label: fix.label, settings: { scenario: [...settings.scenario, fix.rule] } } }
    : finding;
}

function scored(method: MethodId, conditions: Conditions, area: Float64Array, findings: ModelFinding[]): ExPost {
  const { regions, activities: crops, groups, observed } = conditions;
  return { method, regions, crops, groups, area, observed, ...score(conditions, area), findings };
}
