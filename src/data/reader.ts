import type { Source } from './cells/sheet.ts';
import type { Mapping } from './mapping.ts';
import { readFully } from './pipeline.ts';
import type { ReadFinding } from './readFindings.ts';
import type { ActivityTable } from './table.ts';

export type { Mapping, ReadFinding, Source };

export interface Reading {
  /** Null exactly when a finding is an error. */
  table: ActivityTable | null;
  /** Errors first, then warnings, then notes. */
  findings: ReadFinding[];
}

/** Reads and joins a user's files. Bad input gives findings, never an exception. */
export async function readTable(sources: readonly Source[], mapping: Mapping = {}): Promise<Reading> {
  const { table, findings } = await readFully(sources, mapping);
  return { table, findings };
}
