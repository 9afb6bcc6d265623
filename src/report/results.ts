// Everything that a project gives, worked out in one go for the command line and the exports.
import { PmpError, inputError, listOf } from '../data/findings.ts';
import type { Analysis } from '../model/analysis.ts';
import type { ModelFinding } from '../model/findings.ts';
import { type CalibratedId, METHOD_LABELS, type MethodId, isCalibrated } from '../model/methods/ids.ts';
import type { Baseline, Calibration, ElasticityTable, ExPost, Progress, Simulation } from '../model/results.ts';
import type { Rule } from '../model/rules.ts';
import type { Settings } from '../model/settings.ts';
import type { Project } from '../project/project.ts';

/** The parts of a project that its results depend on, apart from the table. */
export type Study = Pick<Project, 'name' | 'synthetic' | 'mapping' | 'settings' | 'scenarios'> & { files: string[] };

export interface ScenarioResult {
  /** Null for the scenario in the settings. */
  name: string | null;
  /** One for each method that solved it in every region. */
  simulations: Simulation[];
}

export interface Failure {
  error: PmpError<ModelFinding>;
  /** What has no result, such as "ME-PMP, ex post". */
  subject: string;
  inNamedScenario: boolean;
}

/** Each list is in the order of the settings' methods, and lacks those that failed. */
export interface Results {
  study: Study;
  baseline: Baseline;
  calibrations: Calibration[];
  elasticities: ElasticityTable[];
  /** For each method, one table for each region. Only files have room for them, so they must be asked for. */
  regionalElasticities: ElasticityTable[][];
  expost: ExPost[];
  /** The base period as each calibrated method simulates it. Empty where there is no scenario to compare. */
  baseRuns: Simulation[];
  scenarios: ScenarioResult[];
  /** Warnings and notes, each once. */
  findings: ModelFinding[];
  failures: Failure[];
}

export function studyOf({ name, synthetic, mapping, settings, scenarios, sources }: Project): Study {
  return { name, synthetic, mapping, settings, scenarios, files: sources.map((source) => source.name) };
}

export function distinctFindings<F extends ModelFinding>(findings: readonly F[]): F[] {
  return [...new Map(findings.map((finding) => [finding.message, finding])).values()];
}

function solvedEverywhere(analysis: Analysis, settings: Settings, method: CalibratedId, rules: Rule[]): Simulation {
  const simulation = analysis.simulate(settings, method, rules);
  if (simulation.failures.length === 0) return simulation;
  const errors = simulation.findings.filter(({ severity }) => severity === 'error');
  const message =
    errors.map((finding) => finding.message).join('\n') ||
    `There is no solution in ${listOf(simulation.failures.map(({ region }) => region))}.`;
  throw new PmpError('no-solution', {
    ...errors[0],
    severity: 'error',
    code: errors[0]?.code ?? 'not-solved',
    message,
  });
}

function methodsToRun({ methods, target }: Settings): MethodId[] {
  const usable = [...new Set(methods)].filter((method) => target || isCalibrated(method));
  if (usable.length > 0) return usable;
  const why = methods.length > 0 ? `${listOf(methods)} can only run with a target period` : 'none is chosen';
  throw inputError('no-method', `There is no method to run: ${why}.`);
}

/** A failure of Step 1 is thrown. That of one method or scenario is listed, and the rest go on. */
export function collectResults(
  analysis: Analysis,
  study: Study,
  readerFindings: readonly ModelFinding[],
  { regional, onProgress }: { regional?: boolean; onProgress?: Progress } = {},
): Results {
  const { settings } = study;
  const methods = methodsToRun(settings);
  const baseline = analysis.baseline(settings);
  const failures: Failure[] = [];
  const toSimulate: { name: string | null; rules: Rule[] }[] = [...study.scenarios];
  if (!settings.target && settings.scenario.length > 0) toSimulate.unshift({ name: null, rules: settings.scenario });

  let stagesDone = 0;
  const stages = 5 + toSimulate.length;
  function stage<M extends MethodId, T>(of: M[], what: string, work: (method: M) => T, named = false): T[] {
    const done = of.flatMap((method, k) => {
      onProgress?.((stagesDone + k / of.length) / stages);
      try {
        return [work(method)];
      } catch (error) {
        if (!(error instanceof PmpError)) throw error;
        failures.push({ error, subject: `${METHOD_LABELS[method]}${what}`, inNamedScenario: named });
        return [];
      }
    });
    stagesDone++;
    return done;
  }

  const calibrations = stage(methods.filter(isCalibrated), '', (method) => analysis.calibration(settings, method));
  const calibrated = calibrations.map(({ method }) => method);
  const elasticities = stage(calibrated, ', elasticities', (method) => analysis.elasticities(settings, method));
  const { regions } = baseline.base;
  const regionalElasticities = stage(
    regional && regions.length > 1 ? calibrated : [],
    ', regional elasticities',
    (method) => regions.map((region) => analysis.elasticities(settings, method, region)),
  );
  const forecasting = settings.target ? methods.filter((id) => !isCalibrated(id) || calibrated.includes(id)) : [];
  const expost = stage(forecasting, ', ex post', (method) => analysis.expost(settings, method));
  const baseRuns = stage(toSimulate.length > 0 ? calibrated : [], ', base period', (method) =>
    solvedEverywhere(analysis, settings, method, []),
  );
  const scenarios = toSimulate.map(({ name, rules }) => ({
    name,
    simulations: stage(
      baseRuns.map(({ method }) => method),
      name === null ? ', scenario' : `, scenario "${name}"`,
      (method) => solvedEverywhere(analysis, settings, method, rules),
      name !== null,
    ),
  }));

  const stagesRun = [baseline, ...calibrations, ...expost, ...scenarios.flatMap(({ simulations }) => simulations)];
  const findings = distinctFindings([...readerFindings, ...stagesRun.flatMap((result) => result.findings)]);
  return {
    study,
    baseline,
    calibrations,
    elasticities,
    regionalElasticities,
    expost,
    baseRuns,
    scenarios,
    findings,
    failures,
  };
}

/** One finding for each cause, which names all that it stopped. */
export function failureFindings(failures: readonly Failure[]): ModelFinding[] {
  return distinctFindings(failures.map(({ error }) => error.finding)).map((cause) => {
    const subjects = failures.filter(({ error }) => error.message === cause.message).map(({ subject }) => subject);
    return { ...cause, message: `No result for ${subjects.join('; ')}. ${cause.message}` };
  });
}
