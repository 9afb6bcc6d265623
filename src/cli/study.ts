// What the commands for back-tests, the outlook and the ranges share.
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { countOf } from '../data/findings.ts';
import { tableAsCsv } from '../report/delimited.ts';
import { fileStem } from '../report/names.ts';
import type { Study } from '../report/results.ts';
import type { ReportTable } from '../report/table.ts';
import { withoutControls } from '../report/text.ts';
import { withUnitColumn } from '../report/units.ts';
import { usageError } from './arguments.ts';
import { DATA_OPTIONS, fileError } from './load.ts';
import { tell } from './output.ts';
import { writeWhole } from './wholeFile.ts';

export const STUDY_OPTIONS = { ...DATA_OPTIONS, out: 'string', json: 'boolean', workers: 'string' } as const;

/** Those of these options that are given. */
export function wholeNumbers<K extends string>(
  options: Partial<Record<NoInfer<K>, string>>,
  names: K[],
): Partial<Record<K, number>> {
  const numbers: Partial<Record<K, number>> = {};
  for (const name of names) {
    const text = options[name];
    if (text === undefined) continue;
    if (!/^\d{1,9}$/.test(text)) throw usageError(`--${name} is "${text}", but must be a whole number.`);
    numbers[name] = Number(text);
  }
  return numbers;
}

export function oneOf<T extends string>(name: string, text: string | undefined, known: readonly T[]): T | undefined {
  if (text === undefined || known.includes(text as T)) return text as T | undefined;
  throw usageError(`--${name} is "${text}", but must be one of ${known.join(', ')}.`);
}

export const studyName = ({ name, synthetic }: Study): string =>
  `${withoutControls(name)}${synthetic ? ' (synthetic data)' : ''}`;

export async function writeTables(
  folder: string,
  prefix: string,
  tables: ReportTable[],
  { synthetic, units }: Study,
  report?: string,
): Promise<void> {
  try {
    await mkdir(folder, { recursive: true });
    for (const table of tables)
      await writeWhole(
        join(folder, `${prefix}-${fileStem(table.title)}.csv`),
        tableAsCsv(withUnitColumn(table, units), synthetic),
      );
    if (report) await writeWhole(join(folder, `${prefix}-report.html`), report);
  } catch (error) {
    throw fileError(error, `write to ${folder}`);
  }
  tell(`Wrote ${countOf(tables.length + (report ? 1 : 0), 'file')} to ${folder}.`);
}
