import { type Finding, PmpError, listOf } from './findings.ts';
import type { CellAddress, Mapping, TableName, TableOptions } from './mapping.ts';

/** A change to the mapping that the page offers as one click; see `applyChange`. */
export interface MappingFix {
  label: string;
  change: Mapping;
}

export interface ReadFinding extends Finding {
  /** The cell at fault. */
  cell?: CellAddress;
  fixes?: MappingFix[];
  /** The fixes in words for the command line. */
  hint?: string;
}

type Details = Pick<ReadFinding, 'cell' | 'fixes' | 'hint'>;

export function finding(
  severity: Finding['severity'],
  code: string,
  message: string,
  details: Details = {},
): ReadFinding {
  const choices = details.fixes?.map(({ label, change }) => `\n  ${label}: ${JSON.stringify(change)}`);
  const hint = choices?.length ? { hint: `In the file given to --mapping:${choices.join('')}` } : {};
  return { severity, code, message, ...hint, ...details };
}

export function refusal(code: string, message: string, details?: Details): PmpError<ReadFinding> {
  return new PmpError('input', finding('error', code, message, details));
}

export const nameOf = ({ file, sheet }: TableName): TableName => (sheet === undefined ? { file } : { file, sheet });

export function tableFix(label: string, table: TableName, options: TableOptions): MappingFix {
  return { label, change: { files: [{ ...nameOf(table), ...options }] } };
}

/** A user's text inside a message. */
export function quoted(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 57)}…` : text}"`;
}

export const quotedList = (texts: readonly string[], most = 6): string => listOf(texts.map(quoted), most);

export function tableLabel({ file, sheet }: TableName): string {
  return sheet === undefined ? file : `${file}, sheet ${quoted(sheet)}`;
}

export const hasError = (findings: readonly Finding[]): boolean =>
  findings.some(({ severity }) => severity === 'error');
