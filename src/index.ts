// The engine for other programs. What is exported here is a promise to them, so it is kept small.
import { z } from 'zod';
import { inputError } from './data/findings.ts';
import { applyChange } from './data/mapping.ts';
import type { Mapping, Source } from './data/reader.ts';
import { createAnalysis } from './model/analysis.ts';
import { type LpSolver, loadLpSolver } from './numerics/lp.ts';
import { mappingSchema } from './project/mappingSchema.ts';
import { type Project, newProject } from './project/project.ts';
import { readProject } from './project/projectFile.ts';
import { requireTable } from './project/requireTable.ts';
import { type SettingsInput, readSettings } from './project/settingsSchema.ts';
import { validate } from './project/validate.ts';
import { type Result, resultJson } from './report/resultJson.ts';
import { collectResults, studyOf } from './report/results.ts';

export { PmpError } from './data/findings.ts';
export type { Mapping, Result, SettingsInput as Settings, Source };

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

async function resultOf(project: Project, options: RunOptions): Promise<Result> {
  const schema = z.strictObject({ settings: z.unknown(), mapping: mappingSchema }).partial();
  const given = validate(schema, options, 'usage', 'The options cannot be used.');
  const mapping = applyChange(project.mapping, given.mapping ?? {});
  const settings = readSettings(options.settings ?? {}, 'the options', project.settings);
  const { table, findings } = await requireTable(project.sources, mapping);
  const analysis = createAnalysis(table, await (solver ??= loadLpSolver()));
  const results = collectResults(analysis, studyOf({ ...project, settings, mapping }), findings);
  if (results.failures.length > 0) throw results.failures[0].error;
  return resultJson(results);
}

/** What `pmp run DATA... --json` prints. Bad input, or no solution, rejects with a `PmpError`. */
export async function run(files: Source | readonly Source[], options: RunOptions = {}): Promise<Result> {
  return resultOf(newProject('', [files].flat().map(checked)), options);
}

/** What `pmp run project.json --json` prints. The options override the project's. */
export async function runProject(file: Source, options: RunOptions = {}): Promise<Result> {
  return resultOf(readProject(checked(file)), options);
}
