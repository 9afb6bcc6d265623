import { countOf } from '../data/findings.ts';
import { backtestMethods } from '../model/studies/backtest/run.ts';
import { backtestFindings, summarise } from '../model/studies/backtest/summary.ts';
import { describeShape, planWindows } from '../model/studies/backtest/windows.ts';
import { backtestJson } from '../report/studyJson.ts';
import { backtestSummaryTable, backtestVerdict, backtestWindowsTable } from '../report/tables/backtest.ts';
import { readArguments } from './arguments.ts';
import { load } from './load.ts';
import { print, printJson, printTables, progressOf, tellFindings } from './output.ts';
import { STUDY_OPTIONS, studyName, wholeNumbers, writeTables } from './study.ts';
import { runWindows, threadsOf } from './threads.ts';

const OPTIONS = {
  ...STUDY_OPTIONS,
  length: 'string',
  gap: 'string',
  from: 'string',
  to: 'string',
  methods: 'string',
} as const;

export async function backtest(args: string[], script: string): Promise<number> {
  const { files, options } = readArguments('backtest', args, OPTIONS);
  const shape = wholeNumbers(options, ['length', 'gap', 'from', 'to']);
  const threads = threadsOf(options, script);
  const { table, study, findings: read } = await load(files, options);
  tellFindings(read);

  const plan = planWindows(table.years, shape);
  const methods = options.methods ? study.settings.methods : backtestMethods(table, study.settings);
  const settings = { ...study.settings, methods };
  const results = await runWindows({ table, settings }, plan.windows, threads, progressOf('Back-testing'));
  const findings = [...plan.findings, ...backtestFindings(results, settings)];
  tellFindings(findings);

  const summaries = summarise(results);
  const tables = [
    backtestWindowsTable(results, 'nationalError'),
    backtestWindowsTable(results, 'regionalError'),
    backtestSummaryTable(summaries),
  ];
  if (options.out) await writeTables(options.out, 'backtest', tables, study);
  if (options.json) printJson(backtestJson(results, [...read, ...findings], study.synthetic));
  else {
    print(`${studyName(study)}: ${countOf(results.length, 'window')}, with ${describeShape(plan)}\n`);
    printTables(tables);
    print(backtestVerdict(results));
  }

  // A failure in some windows is a result of the test. Only a method that was asked for and never ran is a fault.
  const never = summaries.findIndex(({ solved }) => solved === 0);
  if (never < 0 || (!options.methods && summaries.some(({ solved }) => solved > 0))) return 0;
  return results[0].runs[never].failure?.kind === 'input' ? 2 : 3;
}
