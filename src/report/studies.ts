// A project's back-tests, outlook and ranges, as the command line and the library ask for them.
import { type Finding, PmpError, inputError, listOf, note } from '../data/findings.ts';
import { didYouMean } from '../data/text/didYouMean.ts';
import type { Analysis } from '../model/analysis.ts';
import { attempt } from '../model/findings.ts';
import { type CalibratedId, type MethodId, isCalibrated } from '../model/methods.ts';
import { type WindowResult, backtestMethods, runWindow } from '../model/studies/backtest/run.ts';
import { backtestFindings } from '../model/studies/backtest/summary.ts';
import { type WindowOptions, type WindowPlan, planWindows } from '../model/studies/backtest/windows.ts';
import type { Outlook } from '../model/studies/outlook/outlook.ts';
import { runOutlook } from '../model/studies/outlook/run.ts';
import { type RangeOptions, runRanges } from '../model/studies/uncertainty/run.ts';
import type { Scenario } from '../project/project.ts';
import type { ReportStudies } from './html.ts';
import type { Study } from './results.ts';

/** A saved scenario by its name; without a name, that of the settings, unless it is the policy of an ex-post run. */
function chosenScenario({ settings, scenarios }: Study, name?: string): Scenario | null {
  if (name === undefined)
    return settings.scenario.length > 0 && !settings.target ? { name: 'Scenario', rules: settings.scenario } : null;
  const found = scenarios.find((scenario) => scenario.name === name);
  if (found) return found;
  const names = scenarios.map((scenario) => scenario.name);
  const has =
    names.length > 0
      ? ` It has ${listOf(names.map((each) => `"${each}"`))}.`
      : ' Only a project file has named scenarios.';
  throw inputError('unknown-name', `The project has no scenario "${name}".${didYouMean(name, names) || has}`);
}

function unusedPolicy({ settings }: Study, hasScenario: boolean): Finding[] {
  if (hasScenario || settings.scenario.length === 0) return [];
  return [
    note(
      'policy-not-used',
      'The settings have a target period, so their rules are the ex-post policy, which is not used here.',
    ),
  ];
}

/** Without `methods`, it takes all that the table allows. */
export function backtestOfStudy(
  analysis: Analysis,
  study: Study,
  { methods, ...windows }: WindowOptions & { methods?: MethodId[] },
): { plan: WindowPlan; results: WindowResult[]; findings: Finding[] } {
  const plan = planWindows(analysis.table.years, windows);
  const settings = { ...study.settings, methods: methods ?? backtestMethods(analysis.table, study.settings) };
  const results = plan.windows.map((window) => runWindow(analysis, settings, window));
  return { plan, results, findings: [...plan.findings, ...backtestFindings(results, settings)] };
}

export interface ScenarioChoice {
  /** The name of one of a project's scenarios. */
  scenario?: string;
}

/** `from` is the year in which the scenario starts. */
export function outlookOfStudy(
  analysis: Analysis,
  study: Study,
  choice: ScenarioChoice & { from?: number } = {},
): Outlook {
  const { settings } = study;
  const own = settings.outlook.scenario;
  const rules = (choice.scenario === undefined && own ? own : chosenScenario(study, choice.scenario))?.rules ?? [];
  if (choice.from !== undefined && rules.length === 0)
    throw inputError(
      'usage',
      `A scenario is to start in ${choice.from}, but there is none. Give its rules in the settings.`,
    );
  const scenario = { rules, from: choice.from ?? own?.from };
  const outlook = runOutlook(analysis, { ...settings, outlook: { ...settings.outlook, scenario } });
  return { ...outlook, findings: [...outlook.findings, ...unusedPolicy(study, rules.length > 0)] };
}

/** The default method is the first of the settings that has a cost function. */
export function rangesOfStudy(
  analysis: Analysis,
  study: Study,
  options: RangeOptions & ScenarioChoice & { method?: CalibratedId } = {},
): ReturnType<typeof runRanges> {
  const { settings } = study;
  const method = options.method ?? settings.methods.find(isCalibrated) ?? 'me';
  const scenario = chosenScenario(study, options.scenario);
  const ranges = runRanges(analysis, { settings, method, scenario }, options);
  const earlier = [analysis.baseline(settings), analysis.calibration(settings, method)].flatMap(
    ({ findings }) => findings,
  );
  return { ...ranges, findings: [...earlier, ...ranges.findings, ...unusedPolicy(study, scenario !== null)] };
}

/** A study that fails is named among the report's warnings, and the rest of the report stands. */
export function forReport(what: string, work: () => ReportStudies): ReportStudies {
  const done = attempt(work);
  if (!(done instanceof PmpError)) return done;
  return { findings: [{ ...done.finding, message: `No result for ${what}. ${done.message}` }] };
}

/** The outlook and the range over the priors, each only where the settings have something under its key. */
export function studiesInSettings(analysis: Analysis, study: Study): ReportStudies {
  const isSetUp = (key: 'outlook' | 'ranges'): boolean => Object.keys(study.settings[key]).length > 0;
  const outlook = forReport('the outlook', () =>
    isSetUp('outlook') ? { outlook: outlookOfStudy(analysis, study) } : {},
  );
  const ranges = forReport('the range', () => (isSetUp('ranges') ? { ranges: [rangesOfStudy(analysis, study)] } : {}));
  return { ...outlook, ...ranges, findings: [outlook, ranges].flatMap(({ findings = [] }) => findings) };
}
