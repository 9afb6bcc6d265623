import Papa from 'papaparse';
import { LIMITS, MOST_LINES, pastLimit } from '../limits.ts';
import { quoted, refusal } from '../readFindings.ts';
import { measureNamed, roleNamed } from '../text/vocabulary.ts';

/** A comma is the likeliest to stand in text and figures by chance, so it comes last. */
const SEPARATORS = ['\t', ';', '|', ','];

export function splitText(file: string, raw: string, chosen?: string): { rows: string[][]; separator: string } {
  const lines = raw.replace(/\r\n?/g, '\n');
  const declared = /^"?sep=(.)"?[,;\t ]*(?=\n)/i.exec(lines);
  const text = lines.slice(declared?.[0].length ?? 0).replace(/^```\w*$/gm, '');
  const separator = chosen ?? declared?.[1] ?? guessSeparator(text);
  if (Papa.BAD_DELIMITERS.includes(separator)) {
    throw refusal('bad-separator', `${file}: ${JSON.stringify(separator)} cannot separate columns.`);
  }
  refuseOversizedText(file, text, separator);

  const { data, errors } = parse(text, separator);
  const broken = errors.find(({ type }) => type === 'Quotes');
  if (broken) {
    const row = broken.row ?? 0;
    const cell = data[row]?.find((value) => /["\n]/.test(value)) ?? data[row]?.at(-1) ?? '';
    throw refusal(
      'bad-quotes',
      `${file}, row ${row + 1}: the quotation mark before ${quoted(cell.split('\n')[0])} is not closed where the cell ends. ` +
        'The file may be cut short. Close or remove the mark, or save the file again from a spreadsheet.',
    );
  }
  return { rows: separator === '\t' ? splitEurostatKeys(data) : data, separator };
}

function parse(text: string, separator: string, preview = 0): Papa.ParseResult<string[]> {
  // Papa takes a quotation mark after a space for part of the text.
  const tight = text.replace(/([,;|\t]) {1,8}"(?!")/g, (all, mark: string) => (mark === separator ? `${mark}"` : all));
  const result = Papa.parse<string[]>(tight, { delimiter: separator, newline: '\n', preview });
  if (separator === ' ') result.data = result.data.map((row) => row.filter((cell) => cell !== ''));
  return result;
}

/** The separator that brings out the most header names; failing that, the one that splits the most rows. */
function guessSeparator(text: string): string {
  const start = text.slice(0, 50_000);
  const trials = SEPARATORS.map((separator) => {
    const rows = parse(start, separator, 120).data.filter((row) => row.length > 1);
    const known = rows
      .slice(0, 40)
      .map((row) => row.slice(0, 60).filter((cell) => roleNamed(cell) ?? measureNamed(cell)).length);
    return { separator, split: rows.length, known: Math.max(0, ...known) };
  });
  const mostSplit = Math.max(...trials.map(({ split }) => split));
  if (mostSplit === 0) return /\S +\S/.test(start) ? ' ' : ',';
  if (isEurostatHeader(start.split('\n', 1)[0].split('\t', 1)[0]) && trials[0].split > 0) return '\t';
  const mostKnown = Math.max(...trials.map(({ known }) => known));
  return trials.find(({ split, known }) => (mostKnown >= 2 ? known === mostKnown : split >= 0.7 * mostSplit))!
    .separator;
}

/** One pass that allocates nothing, so that a file past the limits is refused at once. */
function refuseOversizedText(file: string, text: string, separator: string): void {
  const mark = separator.charCodeAt(0);
  let [lines, cells, cellsAtLineStart] = [0, 0, 0];
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === 10) {
      if (++lines > MOST_LINES) throw pastLimit(file, LIMITS.rows, 'rows');
      cellsAtLineStart = cells;
    } else if (code === mark && ++cells - cellsAtLineStart >= LIMITS.columns) {
      throw pastLimit(file, LIMITS.columns, 'columns');
    }
  }
  if (cells + lines > LIMITS.cells) throw pastLimit(file, LIMITS.cells, 'cells');
}

const isEurostatHeader = (cell: string): boolean => /^[\w,]{1,200}\\\w+ *$/.test(cell);

/** Eurostat's TSV packs its keys into the first column, under a header such as `crops,strucpro,geo\time`. */
function splitEurostatKeys(rows: string[][]): string[][] {
  if (!isEurostatHeader(rows[0]?.[0] ?? '')) return rows;
  return rows.map(([keys, ...values], r) => (r === 0 ? keys.replace(/\\.*/, '') : keys).split(',').concat(values));
}
