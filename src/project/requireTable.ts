import { type Finding, PmpError } from '../data/findings.ts';
import { type Mapping, type Source, readTable } from '../data/reader.ts';
import type { ActivityTable } from '../data/table.ts';

/** For callers without the mapping step: each message ends with its fix as a mapping, and errors are thrown. */
export async function requireTable(
  sources: readonly Source[],
  mapping: Mapping,
): Promise<{ table: ActivityTable; findings: Finding[] }> {
  const reading = await readTable(sources, mapping);
  const findings = reading.findings.map(({ severity, code, message, hint }: Finding & { hint?: string }) => ({
    severity,
    code,
    message: hint ? `${message} ${hint}` : message,
  }));
  if (reading.table) return { table: reading.table, findings };
  const errors = findings.filter(({ severity }) => severity === 'error');
  throw new PmpError('input', { ...errors[0], message: errors.map(({ message }) => message).join('\n') });
}
