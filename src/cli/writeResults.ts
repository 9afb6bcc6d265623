import { mkdir, readdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { PmpError, countOf, listOf, warning } from '../data/findings.ts';
import { tableAsCsv } from '../report/delimited.ts';
import { expostFigures } from '../report/expostFigures.ts';
import { gamsModel } from '../report/gams/model.ts';
import { reportHtml } from '../report/html.ts';
import { fileStem, uniqueNames } from '../report/names.ts';
import type { Results } from '../report/results.ts';
import { allTables } from '../report/sections.ts';
import type { ReportTable } from '../report/table.ts';
import { workbookOf } from '../report/workbook.ts';
import { fileError } from './load.ts';
import { tell, tellFindings } from './output.ts';

type OutputFile = [name: string, content: string | Uint8Array];

async function writeFiles(folder: string, files: OutputFile[]): Promise<void> {
  let path = folder;
  try {
    await mkdir(folder, { recursive: true });
    const earlier = await readdir(folder);
    for (const [name, content] of files) await writeFile((path = join(folder, name)), content);
    // Nothing is deleted, but an earlier run's figures must not pass for this run's.
    const left = earlier.filter((name) => /\.(csv|svg|gms|xlsx)$/.test(name) && !files.some(([own]) => own === name));
    if (earlier.includes('report.html') && left.length > 0) {
      tellFindings([warning('earlier-files', `These files in ${folder} are not from this run: ${listOf(left)}.`)]);
    }
  } catch (error) {
    throw fileError(error, `write ${path}`);
  }
  tell(`Wrote ${countOf(files.length, 'file')} to ${folder}.`);
}

function workbookFile(tables: readonly ReportTable[], synthetic: boolean): OutputFile[] {
  try {
    return [['results.xlsx', workbookOf(tables, synthetic)]];
  } catch (error) {
    if (!(error instanceof PmpError)) throw error;
    tellFindings([warning('no-workbook', `No workbook was written. ${error.message}`)]);
    return [];
  }
}

export function writeResults(folder: string, results: Results): Promise<void> {
  const { study, baseline, calibrations } = results;
  const tables = allTables(results);
  const stems = uniqueNames(
    tables.map(({ title }) => fileStem(title)),
    80,
  );
  return writeFiles(folder, [
    ...tables.map((table, k): OutputFile => [`${stems[k]}.csv`, tableAsCsv(table, study.synthetic)]),
    ...workbookFile(tables, study.synthetic),
    ['report.html', reportHtml(results)],
    ...expostFigures(results).map((svg, k): OutputFile => [`figure-${k + 1}.svg`, svg]),
    ...calibrations.map((each): OutputFile => [`model-${each.method}.gms`, gamsModel(study, baseline, each)]),
  ]);
}
