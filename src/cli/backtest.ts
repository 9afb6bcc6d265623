import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { countOf } from '../data/findings.ts';
import { formatSpan } from '../data/years.ts';
import { createAnalysis } from '../model/analysis.ts';
import { type WindowResult, backtestMethods, runWindow } from '../model/studies/backtest/run.ts';
import { backtestFindings, summarise } from '../model/studies/backtest/summary.ts';
import { type WindowOptions, describeShape, planWindows } from '../model/studies/backtest/windows.ts';
import { loadLpSolver } from '../numerics/lp.ts';
import { tableAsCsv } from '../report/delimited.ts';
import { fileStem } from '../report/names.ts';
import type { ReportTable } from '../report/table.ts';
import { backtestSummaryTable, backtestVerdict, backtestWindowsTable } from '../report/tables/backtest.ts';
import { withoutControls } from '../report/text.ts';
import { type OptionValues, readArguments, usageError } from './arguments.ts';
import { DATA_OPTIONS, fileError, load } from './load.ts';
import { print, printJson, printTables, tell, tellFindings } from './output.ts';

const WINDOW_OPTIONS = { length: 'string', gap: 'string', from: 'string', to: 'string' } as const;
const OPTIONS = { ...DATA_OPTIONS, ...WINDOW_OPTIONS, methods: 'string', out: 'string', json: 'boolean' } as const;

function windowOptions(options: OptionValues<typeof WINDOW_OPTIONS>): WindowOptions {
  const whole = (name: keyof WindowOptions): number | undefined => {
    const text = options[name];
    if (text === undefined) return undefined;
    if (/^\d{1,4}$/.test(text)) return Number(text);
    throw usageError(`--${name} is "${text}", but must be a whole number.`);
  };
  return { length: whole('length'), gap: whole('gap'), from: whole('from'), to: whole('to') };
}

/** NaN is written as null. */
function backtestJson(results: WindowResult[]): object {
  return {
    methods: Object.fromEntries(summarise(results).map(({ method, ...summary }) => [method, summary])),
    windows: results.map(({ base, target, runs }) => ({
      base: formatSpan(base),
      target: formatSpan(target),
      methods: Object.fromEntries(
        runs.map(({ method, nationalError, regionalError, failure }) => [
          method,
          failure ? { failure: failure.finding.message } : { nationalError, regionalError },
        ]),
      ),
    })),
  };
}

async function writeTables(folder: string, tables: ReportTable[], synthetic: boolean): Promise<void> {
  try {
    await mkdir(folder, { recursive: true });
    for (const table of tables)
      await writeFile(join(folder, `backtest-${fileStem(table.title)}.csv`), tableAsCsv(table, synthetic));
  } catch (error) {
    throw fileError(error, `write to ${folder}`);
  }
  tell(`Wrote ${countOf(tables.length, 'file')} to ${folder}.`);
}

export async function backtest(args: string[]): Promise<number> {
  const { files, options } = readArguments('backtest', args, OPTIONS);
  const wanted = windowOptions(options);
  const { table, study, findings } = await load(files, options);
  tellFindings(findings);
  const plan = planWindows(table.years, wanted);
  const methods = options.methods ? study.settings.methods : backtestMethods(table, study.settings);
  const settings = { ...study.settings, methods };

  const analysis = createAnalysis(table, await loadLpSolver());
  const results = plan.windows.map((window) => runWindow(analysis, settings, window));
  tellFindings([...plan.findings, ...backtestFindings(results, settings)]);

  const summaries = summarise(results);
  const tables = [
    backtestWindowsTable(results, 'nationalError'),
    backtestWindowsTable(results, 'regionalError'),
    backtestSummaryTable(summaries),
  ];
  if (options.out) await writeTables(options.out, tables, study.synthetic);
  if (options.json) printJson({ ...(study.synthetic && { synthetic: true }), ...backtestJson(results) });
  else {
    const name = `${withoutControls(study.name)}${study.synthetic ? ' (synthetic data)' : ''}`;
    print(`${name}: ${countOf(results.length, 'window')}, with ${describeShape(plan)}\n`);
    printTables(tables);
    print(backtestVerdict(results));
  }

  // A failure in some windows is a result of the test. Only a method that was asked for and never ran is a fault.
  const never = summaries.findIndex(({ solved }) => solved === 0);
  if (never < 0 || (!options.methods && summaries.some(({ solved }) => solved > 0))) return 0;
  return results[0].runs[never].failure?.kind === 'input' ? 2 : 3;
}
