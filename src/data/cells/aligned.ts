// Tables that are laid out with spaces, as in GAMS include files and printed listings.
import { isFigure } from './sheet.ts';

interface Token {
  text: string;
  start: number;
  end: number;
}

const WORDS = /"([^"]*)"|'([^' ][^']*)'(?!\S)|\S+/g;
/** Words with single spaces between them belong together. */
const PHRASES = /"([^"]*)"|'([^' ][^']*)'(?!\S)|\S+(?: \S+)*/g;

function tokensOf(line: string, pattern: RegExp): Token[] {
  return Array.from(line.matchAll(pattern), ({ 0: all, 1: double, 2: single, index }) => ({
    text: double ?? single ?? all,
    start: index,
    end: index + all.length,
  }));
}

/** A comment or a declaration. */
const isGamsNote = (line: string): boolean => /^(\*|\$|\s*table\s+\w+\s*(\(|['"]|$))/i.test(line);

export const hasSpacedFigures = (line: string): boolean =>
  !isGamsNote(line) && /\S +\S/.test(line) && line.replace(/;\s*$/, '').trim().split(/ +/).slice(1).some(isFigure);

/** GAMS continues a wide table in further blocks, each headed by a plus sign. Their columns are put beside the first's. */
export function splitAligned(text: string): string[][] {
  const [rows, ...blocks] = text.split(/^(?= *\+ +\S)/m).map((block) => splitBlock(block.replace(/^( *)\+/, '$1 ')));
  const header = rows.find((row) => row[0] === '' && row.length > 1);
  if (!header || blocks.length === 0 || blocks.length > 200) return [rows, ...blocks].flat();
  const keys = header.findIndex(Boolean);
  const byKey = new Map(rows.map((row) => [row.slice(0, keys).join('\n'), row]));
  for (const [heads, ...own] of blocks) {
    const at = header.length;
    header.push(...heads.slice(keys));
    for (const row of own.filter(({ length }) => length > keys)) {
      const key = row.slice(0, keys).join('\n');
      if (!byKey.has(key)) byKey.set(key, rows[rows.push(row.slice(0, keys)) - 1]);
      const whole = byKey.get(key)!;
      // A key that a block repeats must stay a duplicate.
      if (whole.length > at)
        rows.push([...row.slice(0, keys), ...Array<string>(at - keys).fill(''), ...row.slice(keys)]);
      else whole.push(...Array<string>(at - whole.length).fill(''), ...row.slice(keys));
    }
  }
  for (const row of rows)
    if (row.length > keys) row.push(...Array<string>(Math.max(0, header.length - row.length)).fill(''));
  return rows;
}

/** By the count of words where every row has as many as the header, and otherwise by where they stand. */
function splitBlock(text: string): string[][] {
  const lines = text.split('\n').map((line) => line.replace(/ *; *$/, ''));
  const inTable = lines.map((line) => line.trim() !== '' && !isGamsNote(line));
  const body = lines.flatMap((line, r) => (inTable[r] && hasSpacedFigures(line) ? [r] : []));
  const split = (pattern: RegExp): Token[][] =>
    lines.map((line, r) => (inTable[r] ? tokensOf(line, pattern) : tokensOf(line, /\S.*/g)));
  const texts = (row: Token[]): string[] => row.map((token) => token.text);

  const words = split(WORDS);
  // A header of years counts among the rows with figures, and a title may.
  const isYears = (r: number): boolean => words[r].slice(1).every((token) => /^(19|20)\d\d\b/.test(token.text));
  const isData = (r: number): boolean => !isYears(r) && words[r].filter((token) => isFigure(token.text)).length > 0;
  const firstData = body.find((r) => isData(r) && inTable.slice(0, r).includes(true));
  if (firstData === undefined) return words.map(texts);
  const header = inTable.lastIndexOf(true, firstData - 1);
  const data = body.filter((r) => r > header);
  const fits = (rows: Token[][], corner: number): boolean =>
    data.every((r) => rows[r].length === rows[header].length + corner);
  const isIndented = words[header][0].start > words[firstData][0].start + 1;

  const phrases = split(PHRASES);
  if (fits(words, 0) && !(isIndented && !fits(phrases, 0))) return words.map(texts);
  // "520 210" is two figures sooner than one.
  const joinsFigures = data.some((r) => phrases[r].some(({ text }) => /^[\d.,]+ [\d.,]/.test(text)));
  if (fits(phrases, 0) && !joinsFigures && phrases[header].length > 1 && !isIndented) return phrases.map(texts);
  const counted = [words, ...(joinsFigures ? [] : [phrases])].find((rows) => fits(rows, 1));
  const heads = (counted ?? (phrases[header].length > 1 ? phrases : words))[header];
  const corner = Number(counted !== undefined || isIndented);

  const isDataRow = new Set(data);
  const rows = lines.map((_, r) => {
    if (r === header) return [...Array<string>(corner).fill(''), ...texts(heads)];
    if (counted && isDataRow.has(r)) return texts(counted[r]);
    return (
      (joinsFigures ? null : placed(phrases[r], heads, corner)) ?? placed(words[r], heads, corner) ?? texts(words[r])
    );
  });
  return corner ? splitDottedKeys(rows, header, data) : rows;
}

/** Each token under the one header that it touches, or null where that is not clear. */
function placed(tokens: Token[], heads: Token[], corner: number): string[] | null {
  if (tokens.length <= 1 && !(tokens[0]?.start >= heads[0].start)) return tokens.map(({ text }) => text);
  const cells = Array<string>(corner + heads.length).fill('');
  for (const { text, start, end } of tokens) {
    const touched = heads.flatMap((head, h) => (start < head.end && end > head.start ? [corner + h] : []));
    const [column, another] = corner && end <= heads[0].start ? [0] : touched;
    if (column === undefined || another !== undefined || cells[column]) return null;
    cells[column] = text;
  }
  return cells;
}

/** GAMS joins the keys of a row with points: `north.wheat`. */
function splitDottedKeys(rows: string[][], header: number, data: number[]): string[][] {
  const keysOf = (r: number): string[] => rows[r][0].split('.').map((key) => key.trim());
  const count = keysOf(data[0]).length;
  if (count === 1 || !data.every((r) => keysOf(r).length === count && keysOf(r).every(Boolean))) return rows;
  const isData = new Set(data);
  return rows.map((row, r) => {
    if (isData.has(r)) return [...keysOf(r), ...row.slice(1)];
    return r <= header && row[0] === '' ? [...Array<string>(count - 1).fill(''), ...row] : row;
  });
}
