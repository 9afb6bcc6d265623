import { METHOD_IDS, isCalibrated } from '../model/methods.ts';
import { studyReportHtml } from '../report/html.ts';
import { rangesOfStudy } from '../report/studies.ts';
import { rangesJson } from '../report/studyJson.ts';
import { allIntervalTable, rangeNote, rangeTables } from '../report/tables/ranges.ts';
import { readArguments } from './arguments.ts';
import { load, requirePeriods } from './load.ts';
import { printJson, printParagraph, printTables, tellFindings } from './output.ts';
import { STUDY_OPTIONS, oneOf, studyName, wholeNumbers, writeTables } from './study.ts';
import { startAnalysis, threadsOf } from './threads.ts';

const OPTIONS = {
  ...STUDY_OPTIONS,
  base: 'string',
  method: 'string',
  over: 'string',
  scenario: 'string',
  draws: 'string',
  seed: 'string',
  level: 'string',
} as const;

export async function ranges(args: string[], script: string): Promise<number> {
  const { files, options } = readArguments('ranges', args, OPTIONS);
  const threads = threadsOf(options, script);
  const over = oneOf('over', options.over, ['priors', 'sample'] as const) ?? 'priors';
  const method = oneOf('method', options.method, METHOD_IDS.filter(isCalibrated));
  const numbers = wholeNumbers(options, ['draws', 'seed', 'level']);
  const loaded = await load(files, options);
  const { table, study, findings } = loaded;
  tellFindings(findings);
  requirePeriods({ ...loaded, study: { ...study, settings: { ...study.settings, target: null } } });

  const analysis = await startAnalysis(table, threads);
  const result = rangesOfStudy(analysis, study, { ...numbers, over, method, scenario: options.scenario });
  tellFindings(result.findings);
  if (result.findings.some(({ severity }) => severity === 'error')) return 3;
  const [tables, note] = [rangeTables(result), rangeNote(result)];
  if (options.out)
    await writeTables(
      options.out,
      over,
      [...tables, allIntervalTable(result, note)],
      study,
      studyReportHtml(study, { ranges: [result], findings }),
    );
  if (options.json) printJson(rangesJson(result, findings, study.synthetic, study.units));
  else {
    printParagraph(`${studyName(study)}: ${note}`);
    printTables(
      tables.map((each) => ({ ...each, caption: each.caption?.replace(note, '').trim() })),
      study.units,
    );
  }
  return 0;
}
