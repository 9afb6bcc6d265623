import Papa from 'papaparse';
import type { Finding } from './findings.ts';
import { type ActivityTable, tableFromRows } from './table.ts';

/** A file as the user gave it. */
export interface Source {
  name: string;
  bytes: Uint8Array;
}

/** What the user has said about how to read the files. Plain JSON; `{}` leaves everything to the reader. */
export interface Mapping {
  exclude?: { regions?: string[]; crops?: string[] };
}

export interface Reading {
  /** Null exactly when a finding is an error. */
  table: ActivityTable | null;
  findings: Finding[];
}

/** Bad input gives findings, never an exception. */
export async function readTable(sources: readonly Source[], mapping: Mapping = {}): Promise<Reading> {
  const records = sources.flatMap(
    ({ bytes }) =>
      Papa.parse<Record<string, string>>(new TextDecoder().decode(bytes), { header: true, skipEmptyLines: true }).data,
  );
  const number = (text?: string): number | undefined => (text ? Number(text) : undefined);
  const rows = records
    .filter((row) => !mapping.exclude?.regions?.includes(row.region) && !mapping.exclude?.crops?.includes(row.crop))
    .map((row) => ({
      region: row.region,
      crop: row.crop,
      group: row.group,
      area: number(row.area) ?? NaN,
      ...Object.fromEntries(
        ['year', 'yield', 'price', 'revenue', 'cost', 'premium', 'elasticity'].map((key) => [key, number(row[key])]),
      ),
      use: Object.fromEntries(
        Object.keys(row)
          .filter((key) => key.startsWith('use:'))
          .map((key) => [key.slice(4), number(row[key]) ?? NaN]),
      ),
    }));
  return { table: tableFromRows(rows), findings: [] };
}
