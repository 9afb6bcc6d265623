// The engine for other programs. What is exported here is a promise to them, so it is kept small.
import { z } from 'zod';
import { type Finding, PmpError, inputError } from './data/findings.ts';
import { applyChange } from './data/mapping.ts';
import type { Mapping, Source } from './data/reader.ts';
import { type Analysis, createAnalysis } from './model/analysis.ts';
import { type CalibratedId, METHOD_IDS, type MethodId, isCalibrated } from './model/methods.ts';
import { SUPPORT_BLOCKS } from './model/priors.ts';
import type { WindowOptions } from './model/studies/backtest/windows.ts';
import { type RangeOptions, type SweepOptions, runSweep } from './model/studies/uncertainty/run.ts';
import { SWEEP_ASPECTS, SWEPT_METHODS } from './model/studies/uncertainty/sweep.ts';
import { type LpSolver, loadLpSolver } from './numerics/lp.ts';
import { mappingSchema } from './project/mappingSchema.ts';
import { type Project, newProject } from './project/project.ts';
import { readProject } from './project/projectFile.ts';
import { requireTable } from './project/requireTable.ts';
import { type SettingsInput, readSettings } from './project/settingsSchema.ts';
import { validate } from './project/validate.ts';
import { type Result, resultJson } from './report/resultJson.ts';
import { type Study, collectResults, studyOf } from './report/results.ts';
import { type ScenarioChoice, backtestOfStudy, outlookOfStudy, rangesOfStudy } from './report/studies.ts';
import {
  type BacktestResult,
  type OutlookResult,
  type RangesResult,
  type SweepResult,
  backtestJson,
  outlookJson,
  rangesJson,
  sweepJson,
} from './report/studyJson.ts';

export { PmpError };
export type {
  BacktestResult,
  Mapping,
  OutlookResult,
  RangesResult,
  Result,
  SettingsInput as Settings,
  Source,
  SweepResult,
};

export interface RunOptions {
  /** What a settings file holds. */
  settings?: SettingsInput;
  /** What a mapping file holds. */
  mapping?: Mapping;
}

let solver: Promise<LpSolver> | undefined;

function checked(file: Source): Source {
  if (typeof file?.name === 'string' && file.bytes instanceof Uint8Array) return file;
  throw inputError('usage', 'A file is { name, bytes }, with its bytes in a Uint8Array or a Buffer.');
}

const RUN_OPTIONS = { settings: z.unknown(), mapping: mappingSchema };

/** `more` checks the options beyond those of every call. */
async function opened(
  project: Project,
  options: RunOptions,
  more: z.ZodRawShape = {},
): Promise<{ analysis: Analysis; study: Study; findings: Finding[] }> {
  validate(z.strictObject({ ...RUN_OPTIONS, ...more }).partial(), options, 'usage', 'The options cannot be used.');
  const mapping = applyChange(project.mapping, mappingSchema.parse(options.mapping ?? {}));
  const settings = readSettings(options.settings ?? {}, 'the options', project.settings);
  const { table, findings } = await requireTable(project.sources, mapping, settings);
  const analysis = createAnalysis(table, await (solver ??= loadLpSolver()));
  return { analysis, study: studyOf({ ...project, settings, mapping }, table.units), findings };
}

async function resultOf(project: Project, options: RunOptions): Promise<Result> {
  const { analysis, study, findings } = await opened(project, options);
  const results = collectResults(analysis, study, findings);
  if (results.failures.length > 0) throw results.failures[0].error;
  return resultJson(results);
}

/** As on the command line, a single file whose name ends in .json is a project. */
function projectOf(files: Source | readonly Source[]): Project {
  const sources = [files].flat().map(checked);
  return sources.length === 1 && /\.json$/i.test(sources[0].name) ? readProject(sources[0]) : newProject('', sources);
}

/** What `pmp run DATA... --json` prints. Bad input, or no solution, rejects with a `PmpError`. */
export async function run(files: Source | readonly Source[], options: RunOptions = {}): Promise<Result> {
  return resultOf(newProject('', [files].flat().map(checked)), options);
}

/** What `pmp run project.json --json` prints. The options override the project's. */
export async function runProject(file: Source, options: RunOptions = {}): Promise<Result> {
  return resultOf(readProject(checked(file)), options);
}

const WHOLE = z.number().int();

/** What `pmp backtest --json` prints. Without `methods`, it takes all that the table allows. */
export async function backtest(
  files: Source | readonly Source[],
  options: RunOptions & WindowOptions & { methods?: MethodId[] } = {},
): Promise<BacktestResult> {
  const more = { length: WHOLE, gap: WHOLE, from: WHOLE, to: WHOLE, methods: z.array(z.enum(METHOD_IDS)) };
  const { analysis, study, findings: read } = await opened(projectOf(files), options, more);
  const { results, findings } = backtestOfStudy(analysis, study, options);
  return backtestJson(results, [...read, ...findings], study.synthetic);
}

/** What `pmp outlook --json` prints. Its years, paths and scenario are in `settings.outlook`. */
export async function outlook(
  files: Source | readonly Source[],
  options: RunOptions & ScenarioChoice = {},
): Promise<OutlookResult> {
  const { analysis, study, findings } = await opened(projectOf(files), options, { scenario: z.string() });
  return outlookJson(outlookOfStudy(analysis, study, options), findings, study.synthetic, study.units);
}

/** What `pmp ranges --json` prints. */
export async function ranges(
  files: Source | readonly Source[],
  options: RunOptions & ScenarioChoice & RangeOptions & { method?: CalibratedId } = {},
): Promise<RangesResult> {
  const choices = {
    scenario: z.string(),
    method: z.enum(METHOD_IDS.filter(isCalibrated)),
    over: z.enum(['priors', 'sample']),
  };
  const more = { ...choices, draws: WHOLE, seed: WHOLE, level: WHOLE };
  const { analysis, study, findings } = await opened(projectOf(files), options, more);
  const result = rangesOfStudy(analysis, study, options);
  const failure = result.findings.find(({ severity }) => severity === 'error');
  if (failure) throw new PmpError('no-solution', failure);
  return rangesJson(result, findings, study.synthetic, study.units);
}

/** What `pmp sweep --json` prints. */
export async function sweep(
  files: Source | readonly Source[],
  options: RunOptions & SweepOptions = {},
): Promise<SweepResult> {
  const choices = { method: z.enum(SWEPT_METHODS), support: z.enum(SUPPORT_BLOCKS), aspect: z.enum(SWEEP_ASPECTS) };
  const { analysis, study, findings } = await opened(projectOf(files), options, {
    ...choices,
    from: z.number(),
    to: z.number(),
  });
  return sweepJson(runSweep(analysis, study.settings, options), findings, study.synthetic);
}
