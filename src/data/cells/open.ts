import { PmpError } from '../findings.ts';
import { LIMITS, refuseOversized } from '../limits.ts';
import { type Correction, type TableOptions, covers } from '../mapping.ts';
import { type ReadFinding, refusal, tableLabel } from '../readFindings.ts';
import { decode } from './decode.ts';
import { splitText } from './delimited.ts';
import { type Sheet, type Source, cellIndex, isBlank } from './sheet.ts';
import type { SafeWorkbook } from './workbookParts.ts';

const SIGNATURES = { zip: [0x50, 0x4b, 3, 4], xls: [0xd0, 0xcf, 0x11, 0xe0], gzip: [0x1f, 0x8b] };
const FORMATS = 'Give a CSV, TSV, xlsx, xls or ods file.';

const startsWith = (bytes: Uint8Array, signature: number[]): boolean => signature.every((byte, i) => bytes[i] === byte);

/** The cells of a file. Its format is told by its contents, not by its name. */
export async function openSource(source: Source, options: TableOptions, findings: ReadFinding[]): Promise<Sheet[]> {
  refuseOversized(source.name, source.bytes.length);
  const sheets = await sheetsOf(source, options, findings);
  const filled = sheets.filter(({ rows }) => rows.some((row) => !row.every(isBlank)));
  if (filled.length === 0) throw refusal('empty-file', `${source.name} is empty. Export it again.`);
  return filled;
}

async function sheetsOf(source: Source, options: TableOptions, findings: ReadFinding[]): Promise<Sheet[]> {
  const { name } = source;
  let { bytes } = source;
  if (startsWith(bytes, SIGNATURES.gzip)) {
    const { gunzip } = await import('./archives.ts');
    bytes = unlessDamaged(name, () => gunzip(source));
  }
  if (startsWith(bytes, SIGNATURES.zip)) {
    const [{ unzipWorkbook }, { safeWorkbook }] = await Promise.all([
      import('./archives.ts'),
      import('./workbookParts.ts'),
    ]);
    return openWorkbook(
      name,
      unlessDamaged(name, () => safeWorkbook(name, unzipWorkbook({ name, bytes }))),
    );
  }
  if (startsWith(bytes, SIGNATURES.xls)) return openWorkbook(name, { content: bytes });

  const notes: ReadFinding[] = [];
  const { text, encoding } = decode({ name, bytes }, options.encoding, notes);
  const start = text.slice(0, 4000).trimStart();
  if (/^<(\?xml|!doctype|html|table|meta)/i.test(start) && /<(table|Workbook)\b/i.test(text))
    return openWorkbook(name, { content: text });
  const kind = otherFormat(start);
  if (kind) throw refusal('not-a-table', `${name} is ${kind}, not a table. ${FORMATS}`);
  findings.push(...notes);
  return [{ file: name, encoding, ...splitText(name, text, options.separator) }];
}

function otherFormat(start: string): string | null {
  if (start.startsWith('%PDF')) return 'a PDF document';
  if (/^(\{\s*"|\[\s*[{[])/.test(start)) return 'JSON';
  if (/^<(\?xml|!doctype|html)/i.test(start)) return 'a web page or XML';
  const controls = start.match(/[^\P{Cc}\s]/gu)?.length ?? 0;
  return controls > 3 && controls > start.length / 25 ? 'binary data' : null;
}

/** The spreadsheet library is large, so it is loaded only for a workbook. */
async function openWorkbook(name: string, book: SafeWorkbook): Promise<Sheet[]> {
  const { workbookSheets } = await import('./workbook.ts');
  return unlessDamaged(name, () => workbookSheets(name, book));
}

function unlessDamaged<T>(name: string, open: () => T): T {
  try {
    return open();
  } catch (error) {
    if (error instanceof PmpError) throw error;
    const cause = /password|encrypt/i.test(String(error))
      ? 'is protected by a password. Save a copy without one.'
      : 'cannot be opened: it is damaged, cut short, or not a table. Download or save it again.';
    throw refusal('damaged-file', `${name} ${cause}`);
  }
}

export function corrected(sheet: Sheet, corrections: readonly Correction[] = []): Sheet {
  const own = corrections.filter((correction) => covers(correction, sheet));
  if (own.length === 0) return sheet;
  const rows = sheet.rows.slice();
  const mergedFigures = new Set(sheet.mergedFigures);
  for (const { row, column, value } of own) {
    if (row > rows.length || column > LIMITS.columns) {
      throw refusal(
        'bad-mapping',
        `The mapping corrects row ${row}, column ${column} of ${tableLabel(sheet)}, which has no such cell.`,
      );
    }
    rows[row - 1] = Array.from(rows[row - 1]);
    // A workbook's figures are shown with a decimal point, and are corrected the same way.
    const isFigure = sheet.separator === undefined && /^-?(0|[1-9]\d{0,15})(\.\d+)?$/.test(value);
    rows[row - 1][column - 1] = isFigure ? Number(value) : value;
    mergedFigures.delete(cellIndex(row - 1, column - 1));
  }
  return { ...sheet, rows, mergedFigures };
}
