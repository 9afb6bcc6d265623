import Papa from 'papaparse';
import type { PmpError } from '../findings.ts';
import { LIMITS, MOST_LINES, pastLimit, pastTextLimit } from '../limits.ts';
import { quoted, refusal } from '../readFindings.ts';
import { remembered } from '../remembered.ts';
import { measureNamed, roleNamed } from '../text/vocabulary.ts';
import { hasSpacedFigures, splitAligned } from './aligned.ts';

/** A comma is the likeliest to stand in text and figures by chance, so it comes last. */
const SEPARATORS = ['\t', ';', '|', ','];

/** Characters that may be parsed again for the sake of badly quoted lines. */
const MOST_WASTED = 20_000_000;

const PIECE = 2 ** 20;
/** A column with more different texts repeats too few of them. */
const MOST_SHARED = 20_000;
/** That shows early where nearly every row has a text of its own. */
const TRIAL_ROWS = 2000;

interface SplitText {
  rows: string[][];
  separator: string;
  badlyQuoted?: number[];
}

export function splitText(file: string, raw: string, chosen?: string): SplitText {
  const lines = raw.includes('\r') ? raw.replace(/\r\n?/g, '\n') : raw;
  const declared = /^"?sep=(.)"?[,;\t ]*(?=\n)/i.exec(lines);
  const body = lines.slice(declared?.[0].length ?? 0);
  const text = body.includes('`') ? body.replace(/^```\w*$/gm, '') : body;
  const separator = chosen ?? declared?.[1] ?? guessSeparator(text);
  if (Papa.BAD_DELIMITERS.includes(separator)) {
    throw refusal('bad-separator', `${file}: ${JSON.stringify(separator)} cannot separate columns.`);
  }
  refuseOversizedText(file, text, separator);

  if (separator === ' ') return { rows: splitAligned(text), separator };
  // Papa takes a quotation mark after a space for part of the text.
  const tight = !text.includes('"')
    ? text
    : text.replace(/([,;|\t]) {1,8}"(?!")/g, (all, mark: string) => (mark === separator ? `${mark}"` : all));
  const rows = splitRows(tight, separator);
  const split = rows ? { rows } : splitAroundBadQuotes(file, tight, separator);
  return { ...split, rows: separator === '\t' ? splitEurostatKeys(split.rows) : split.rows, separator };
}

/** Null where quotation marks do not pair up. */
function splitRows(text: string, separator: string): string[][] | null {
  const rows: string[][] = [];
  const known: (Map<string, string> | null)[] = [];
  // A name on a million rows is held once, and not a million times.
  const add = (row: string[]): void => {
    const above = rows[rows.length - 1] ?? [];
    const mostShared = rows.length < TRIAL_ROWS ? 0.98 * TRIAL_ROWS : MOST_SHARED;
    for (let c = 0; text.length > PIECE && c < row.length; c++) {
      const texts = known[c] === undefined ? (known[c] = new Map()) : known[c];
      const same = row[c] === above[c] ? above[c] : texts?.get(row[c]);
      if (same !== undefined) row[c] = same;
      else if (texts && texts.set(row[c], row[c]).size > mostShared) known[c] = null;
    }
    rows.push(row);
  };
  if (text.length > PIECE && !text.includes('"')) {
    splitUnquoted(text, separator, add);
    return rows;
  }
  let isBroken = false;
  const chunk = ({ data, errors }: Papa.ParseResult<string[]>, parser: Papa.Parser): void => {
    if ((isBroken ||= errors.some(({ type }) => type === 'Quotes'))) parser.abort();
    else data.forEach(add);
  };
  // Papa's types know of pieces only for files.
  Papa.parse(text, { delimiter: separator, newline: '\n', chunkSize: PIECE, chunk } as Papa.ParseConfig<string[]>);
  return isBroken ? null : rows;
}

/** Gives the rows that Papa would, in 70 to 80 % of its time and with less memory. */
function splitUnquoted(text: string, separator: string, add: (row: string[]) => void): void {
  let [mark, width] = [text.indexOf(separator), 0];
  for (let at = 0; at <= text.length;) {
    let end = text.indexOf('\n', at);
    if (end < 0) end = text.length;
    const row = new Array<string>(width);
    for (width = 0; mark >= 0 && mark < end; mark = text.indexOf(separator, (at = mark + separator.length)))
      row[width++] = text.slice(at, mark);
    row[width++] = text.slice(at, end);
    if (row.length > width) row.length = width;
    add(row);
    at = end + 1;
  }
}

export function badQuotes(file: string, r: number, line: string): PmpError {
  return refusal(
    'bad-quotes',
    `${file}, row ${r + 1}: a quotation mark in ${quoted(line)} is not closed where its cell ends. ` +
      'The file may be cut short. Close or remove the mark, or save the file again from a spreadsheet.',
  );
}

/** A line whose quotation marks do not pair up is split by itself, so that it cannot swallow the next ones. */
function splitAroundBadQuotes(file: string, text: string, separator: string): Pick<SplitText, 'rows' | 'badlyQuoted'> {
  const rows: string[][] = [];
  const badlyQuoted: number[] = [];
  let [at, wasted] = [0, 0];
  while (at < text.length) {
    const from = at;
    let isBroken = false;
    Papa.parse<string[]>(text.slice(from), {
      delimiter: separator,
      newline: '\n',
      step: ({ data, errors, meta }, parser) => {
        isBroken = errors.some(({ type }) => type === 'Quotes');
        if (isBroken) {
          wasted += from + meta.cursor - at + 10_000;
          parser.abort();
        } else [at] = [from + meta.cursor, rows.push(data)];
      },
    });
    if (!isBroken) break;
    const end = text.includes('\n', at) ? text.indexOf('\n', at) : text.length;
    const line = text.slice(at, end);
    badlyQuoted.push(rows.push(line.split(separator).map((cell) => cell.replace(/^"|"$/g, ''))) - 1);
    if (wasted > text.length + MOST_WASTED) throw badQuotes(file, badlyQuoted[0], rows[badlyQuoted[0]].join(separator));
    at = end + 1;
  }
  return { rows, badlyQuoted };
}

/** The separator that brings out the most header names; failing that, the one that splits the most rows. */
function guessSeparator(text: string): string {
  const start = text.slice(0, 50_000);
  const isKnown = remembered((cell: string) => (roleNamed(cell) ?? measureNamed(cell)) !== null);
  const trials = SEPARATORS.filter((separator) => separator === '\t' || start.includes(separator)).map((separator) => {
    const { data } = Papa.parse<string[]>(start.replace(/ +"/g, '"'), {
      delimiter: separator,
      newline: '\n',
      preview: 120,
    });
    const rows = data.filter((row) => row.length > 1 && (row.length > 2 || row[1].trim() !== '' || separator !== ';'));
    const known = rows.slice(0, 40).map((row) => row.slice(0, 60).filter(isKnown).length);
    return { separator, split: rows.length, known: Math.max(0, ...known) };
  });
  const mostSplit = Math.max(...trials.map(({ split }) => split));
  if (mostSplit === 0) return /\S +\S/.test(start) ? ' ' : ',';
  if (isEurostatHeader(start.split('\n', 1)[0].split('\t', 1)[0]) && trials[0].split > 0) return '\t';
  const mostKnown = Math.max(...trials.map(({ known }) => known));
  // The commas of a title, or of `Table area(r,c)`, part no columns.
  const spaced = start
    .split('\n', mostKnown < 2 ? 120 : 0)
    .filter((line) => hasSpacedFigures(line) && !/[\t|]|[,;].*\p{L}/u.test(line));
  const isAligned =
    spaced.length >= mostSplit || (spaced.length > 0 && spaced.every((line) => / {2}/.test(line.trim())));
  if (isAligned && spaced.length >= mostSplit / 2) return ' ';
  return trials.find(({ split, known }) => (mostKnown >= 2 ? known === mostKnown : split >= 0.7 * mostSplit))!
    .separator;
}

/** One pass that allocates nothing, so that a file past the limits is refused at once. */
function refuseOversizedText(file: string, text: string, separator: string): void {
  const mark = separator.charCodeAt(0);
  if (text.length <= LIMITS.cells && hasFewShortLines(text)) return;
  let [lines, cells, cellsAtLineStart, cellStart] = [0, 0, 0, 0];
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === 10 || code === mark) cellStart = i;
    else if (i - cellStart > LIMITS.text) throw pastTextLimit(file);
    if (code === 10) {
      if (++lines > MOST_LINES) throw pastLimit(file, LIMITS.rows, 'rows');
      cellsAtLineStart = cells;
    } else if (
      code === mark &&
      !(mark === 32 && text.charCodeAt(i - 1) === 32) &&
      ++cells - cellsAtLineStart >= LIMITS.columns
    ) {
      throw pastLimit(file, LIMITS.columns, 'columns');
    }
  }
  if (cells + lines > LIMITS.cells) throw pastLimit(file, LIMITS.cells, 'cells');
}

function hasFewShortLines(text: string): boolean {
  for (let at = 0, lines = 0; lines++ < MOST_LINES;) {
    const end = text.indexOf('\n', at);
    if ((end < 0 ? text.length : end) - at >= Math.min(LIMITS.columns, LIMITS.text)) return false;
    if (end < 0) return true;
    at = end + 1;
  }
  return false;
}

const isEurostatHeader = (cell: string): boolean => /^[\w,]{1,200}\\\w+ *$/.test(cell);

/** Eurostat's TSV packs its keys into the first column, under a header such as `crops,strucpro,geo\time`. */
function splitEurostatKeys(rows: string[][]): string[][] {
  if (!isEurostatHeader(rows[0]?.[0] ?? '')) return rows;
  return rows.map(([keys, ...values], r) => (r === 0 ? keys.replace(/\\.*/, '') : keys).split(',').concat(values));
}
