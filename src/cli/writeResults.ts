import { mkdir, readdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { countOf, listOf, note, warning } from '../data/findings.ts';
import type { Analysis } from '../model/analysis.ts';
import { csvPieces } from '../report/delimited.ts';
import { expostFigures } from '../report/expostFigures.ts';
import { gamsFiles } from '../report/gams/model.ts';
import { reportHtml } from '../report/html.ts';
import { fileStem, uniqueNames } from '../report/names.ts';
import type { Results } from '../report/results.ts';
import { allTables } from '../report/sections.ts';
import { studiesInSettings } from '../report/studies.ts';
import { withUnitColumn } from '../report/units.ts';
import { workbookOf } from '../report/workbook.ts';
import { fileError } from './load.ts';
import { tell, tellFindings } from './output.ts';

type OutputFile = [name: string, content: string | Uint8Array | Iterable<string>];

/** One at a time, so that a large run does not hold them all. */
function* filesOf(results: Results, analysis: Analysis): Generator<OutputFile> {
  const { study } = results;
  const tables = allTables(results);
  const stems = uniqueNames(
    tables.map(({ title }) => fileStem(title)),
    80,
  );
  for (const [k, table] of tables.entries())
    yield [`${stems[k]}.csv`, csvPieces(withUnitColumn(table, study.units), study.synthetic)];
  const { bytes, leftOut } = workbookOf(tables, study.synthetic, study.units);
  tellFindings(
    leftOut.map((title) => note('too-large', `"${title}" is too large for the workbook, and is only in its CSV file.`)),
  );
  yield ['results.xlsx', bytes];
  yield ['report.html', reportHtml(results, studiesInSettings(analysis, study))];
  for (const [k, svg] of expostFigures(results).entries()) yield [`figure-${k + 1}.svg`, svg];
  yield* gamsFiles(results);
}

export async function writeResults(folder: string, results: Results, analysis: Analysis): Promise<void> {
  const written = new Set<string>();
  let path = folder;
  try {
    await mkdir(folder, { recursive: true });
    const earlier = await readdir(folder);
    for (const [name, content] of filesOf(results, analysis)) {
      await writeFile((path = join(folder, name)), content);
      written.add(name);
    }
    // Nothing is deleted, but an earlier run's figures must not pass for this run's.
    const left = earlier.filter((name) => /\.(csv|svg|gms)$/.test(name) && !written.has(name));
    if (earlier.includes('report.html') && left.length > 0) {
      tellFindings([warning('earlier-files', `These files in ${folder} are not from this run: ${listOf(left)}.`)]);
    }
  } catch (error) {
    throw fileError(error, `write ${path}`);
  }
  tell(`Wrote ${countOf(written.size, 'file')} to ${folder}.`);
}
