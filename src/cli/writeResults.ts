import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { PmpError, countOf, warning } from '../data/findings.ts';
import { tableAsCsv } from '../report/delimited.ts';
import { expostFigures } from '../report/expostFigures.ts';
import { gamsModel } from '../report/gams/model.ts';
import { reportHtml } from '../report/html.ts';
import { fileStem, uniqueNames } from '../report/names.ts';
import type { Results } from '../report/results.ts';
import { allTables } from '../report/sections.ts';
import type { ReportTable } from '../report/table.ts';
import { fileError } from './load.ts';
import { tell, tellFindings } from './output.ts';

type OutputFile = [name: string, content: string | Uint8Array];

async function writeFiles(folder: string, files: OutputFile[]): Promise<void> {
  let path = folder;
  try {
    await mkdir(folder, { recursive: true });
    for (const [name, content] of files) await writeFile((path = join(folder, name)), content);
  } catch (error) {
    throw fileError(error, `write ${path}`);
  }
  tell(`Wrote ${countOf(files.length, 'file')} to ${folder}.`);
}

/** Writes each table as CSV and all as one workbook, with any further files. */
export async function writeTables(
  folder: string,
  tables: readonly ReportTable[],
  synthetic: boolean,
  further: OutputFile[] = [],
): Promise<void> {
  const stems = uniqueNames(
    tables.map(({ title }) => fileStem(title)),
    80,
  );
  const files = tables.map((table, k): OutputFile => [`${stems[k]}.csv`, tableAsCsv(table, synthetic)]);
  try {
    const { workbookOf } = await import('../report/workbook.ts');
    files.push(['results.xlsx', workbookOf(tables, synthetic)]);
  } catch (error) {
    if (!(error instanceof PmpError)) throw error;
    tellFindings([warning('no-workbook', `No workbook was written. ${error.message}`)]);
  }
  await writeFiles(folder, [...files, ...further]);
}

export function writeResults(folder: string, results: Results): Promise<void> {
  const { study, baseline, calibrations } = results;
  return writeTables(folder, allTables(results), study.synthetic, [
    ['report.html', reportHtml(results)],
    ...expostFigures(results).map((svg, k): OutputFile => [`figure-${k + 1}.svg`, svg]),
    ...calibrations.map((each): OutputFile => [`model-${each.method}.gms`, gamsModel(study, baseline, each)]),
  ]);
}
