import { SUPPORT_BLOCKS } from '../model/priors.ts';
import { runSweep } from '../model/studies/uncertainty/run.ts';
import { SWEEP_ASPECTS, SWEPT_METHODS } from '../model/studies/uncertainty/sweep.ts';
import { sweepJson } from '../report/studyJson.ts';
import { gapFindings, supportSweepTable } from '../report/tables/supportSweep.ts';
import { readArguments, usageError } from './arguments.ts';
import { load, requirePeriods } from './load.ts';
import { printJson, printParagraph, printTables, tellFindings } from './output.ts';
import { STUDY_OPTIONS, oneOf, studyName, writeTables } from './study.ts';
import { startAnalysis, threadsOf } from './threads.ts';

const OPTIONS = {
  ...STUDY_OPTIONS,
  base: 'string',
  target: 'string',
  method: 'string',
  support: 'string',
  aspect: 'string',
  from: 'string',
  to: 'string',
} as const;

export async function sweep(args: string[], script: string): Promise<number> {
  const { files, options } = readArguments('sweep', args, OPTIONS);
  const threads = threadsOf(options, script);
  const [from, to] = (['from', 'to'] as const).map((name) => {
    const text = options[name];
    if (text !== undefined && !Number.isFinite(Number(text)))
      throw usageError(`--${name} is "${text}", but must be a number.`);
    return text === undefined ? undefined : Number(text);
  });
  const wanted = {
    method: oneOf('method', options.method, SWEPT_METHODS),
    support: oneOf('support', options.support, SUPPORT_BLOCKS),
    aspect: oneOf('aspect', options.aspect, SWEEP_ASPECTS),
  };
  const loaded = await load(files, options);
  const { table, study, findings } = loaded;
  tellFindings(findings);
  requirePeriods(loaded);

  const result = runSweep(await startAnalysis(table, threads), study.settings, { ...wanted, from, to });
  tellFindings(gapFindings(result));
  if (result.outcomes.every(({ median }) => Number.isNaN(median))) return 3;
  const tables = [supportSweepTable(result, study.settings.target !== null)];
  if (options.out) await writeTables(options.out, 'sweep', tables, study);
  if (options.json) printJson(sweepJson(result, findings, study.synthetic));
  else {
    printParagraph(studyName(study));
    printTables(tables);
  }
  return 0;
}
