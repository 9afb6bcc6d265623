import { type Cell, type Sheet, cellText, isBlank, isNumber } from '../cells/sheet.ts';
import { type TableOptions, namesIn } from '../mapping.ts';
import { refusal, tableLabel } from '../readFindings.ts';
import { fold } from '../text/names.ts';
import { isDash, isUnknownFlag } from '../text/numbers.ts';
import { onlyUnit, unitWords } from '../text/units.ts';
import { measureNamed, roleNamed } from '../text/vocabulary.ts';
import { calendarYear } from '../text/yearLabels.ts';

export interface Header {
  /** The main row of names, from 0. */
  row: number;
  firstDataRow: number;
  /** Each column's labels from the top down: a header may take two or three rows. */
  labels: string[][];
  /** From a row of units under the names. */
  units: string[];
  /** The filled cells of each row above the header. */
  titles: string[][];
}

const ROWS_SEARCHED = 100;
const CELLS_SCORED = 200;

const textsOf = (row: Cell[] = []): string[] => Array.from(row, cellText);
const isYear = (text: string): boolean => calendarYear(text) !== null;
const isFigure = (text: string): boolean => isNumber(text) && !isYear(text) && !isUnit(text);
const isUnit = (text: string): boolean =>
  text.length < 40 && onlyUnit(unitWords(text)) && !/^(?!1[ ,.]?000 |100 )\W?\d/.test(text);

export const isEurostatTitle = (text = ''): boolean => text.startsWith('Data extracted on');

export function findHeader(sheet: Sheet, options: TableOptions): Header {
  const { rows } = sheet;
  const row = options.headerRow === undefined ? likeliestHeaderRow(rows, options) : options.headerRow - 1;
  const main = textsOf(rows[row]);
  if (!main.some(Boolean)) {
    throw refusal('bad-mapping', `${tableLabel(sheet)}: row ${row + 1} is given as the header, but it is empty.`);
  }
  const levels = [main];
  const above = textsOf(rows[row - 1]);
  const spanned = spansHeader(above, main);
  if (spanned) levels.unshift(above);

  let units: string[] = [];
  let next = row + 1;
  for (; next <= row + 3; next++) {
    const below = textsOf(rows[next]);
    if (isUnitRow(below, main)) units = below;
    else if (continuesHeader(below, main)) levels.push(below);
    else break;
  }
  const titles = rows.slice(0, spanned ? row - 1 : row).slice(-ROWS_SEARCHED);
  return {
    row,
    firstDataRow: next,
    labels: labelsOf(levels),
    units,
    titles: titles.map((cells) => textsOf(cells).filter(Boolean)).filter((cells) => cells.length > 0),
  };
}

/** The first row with the most known names and years, the fewest figures, and the table's full width. */
function likeliestHeaderRow(rows: Cell[][], options: TableOptions): number {
  const mapped = new Set(
    Object.values(options.columns ?? {})
      .flatMap(namesIn)
      .map(fold),
  );
  const candidates: { row: number; texts: string[] }[] = [];
  for (let row = 0; row < rows.length && candidates.length < ROWS_SEARCHED; row++) {
    if (rows[row].every(isBlank)) continue;
    candidates.push({ row, texts: textsOf(rows[row]).filter(Boolean).slice(0, CELLS_SCORED) });
  }
  // Eurostat's workbooks have known names in their titles too.
  const marked = candidates.find(({ texts: [first] }) => /^TIME$|^[A-Z_]+ \((Labels|Codes)\)$/.test(first));
  if (marked && isEurostatTitle(candidates[0].texts[0])) return marked.row;
  const width = Math.max(...candidates.map(({ texts }) => texts.length));
  let best = { row: 0, score: -Infinity };
  let yearsSeen = 0;
  for (const { row, texts } of candidates) {
    const known = new Set(
      texts
        .map((text) => (mapped.has(fold(text)) ? text : (roleNamed(text) ?? measureNamed(text))?.field))
        .filter(Boolean),
    );
    const hasFigures = texts.some((text) => isFigure(text) || (text.length > 1 && isUnknownFlag(text)) || text === ':');
    const years = hasFigures ? 0 : new Set(texts.filter(isYear)).size;
    // Below a row of years, numbers that look like years are figures.
    const yearScore = years >= 2 && years > yearsSeen ? 4 : 0;
    yearsSeen = Math.max(yearsSeen, years);
    const score = 2 * known.size + yearScore + (3 * texts.length) / width - (hasFigures ? 3 : 0);
    if (score > best.score) best = { row, score };
  }
  return best.row;
}

/** The row above belongs to the header where the names alone do not tell the columns apart or say what they hold. */
function spansHeader(above: string[], main: string[]): boolean {
  if (!above.slice(1).some(Boolean) || above.some(isFigure)) return false;
  const names = main.filter((text) => text && !roleNamed(text));
  if (above.some((text, c) => !main[c] && roleNamed(text))) return true;
  if (above.some((text, c) => roleNamed(main[c] ?? '') && text && text !== main[c] && !roleNamed(text))) return false;
  if (new Set(names).size < names.length) return true;
  return !names.some(measureNamed) && above.slice(1).some(measureNamed);
}

function isUnitRow(below: string[], main: string[]): boolean {
  const filled = below.filter((text, c) => text && text !== main[c] && !isDash(text));
  if (filled.some((text) => isNumber(text) && !isUnit(text))) return false;
  if (below.some((text, c) => roleNamed(main[c] ?? '')?.field === 'unit' && text)) return false;
  const units = filled.filter((text) => isUnit(text) || (/^[([].*[)\]]$/.test(text) && !isUnknownFlag(text)));
  return (
    units.length > 0 && units.length >= filled.length / 2 && !filled.some((text) => !isUnit(text) && measureNamed(text))
  );
}

/** A second row of names has no figures, and nothing under a key's name but that name or another key's. */
function continuesHeader(below: string[], main: string[]): boolean {
  if (below.some((text) => isFigure(text) || isUnknownFlag(text))) return false;
  if (below.some((text, c) => text && roleNamed(main[c] ?? '') && !roleNamed(text))) return false;
  const fresh = below.filter((text, c) => text && text !== main[c]);
  if (fresh.some(isYear) && !fresh.every((text) => isYear(text) || roleNamed(text))) return false;
  const underGaps = below.filter((text, c) => text && (!main[c] || main[c] === main[c - 1]));
  return (
    fresh.some(roleNamed) || (underGaps.length > 0 && fresh.length > 1 && Boolean(!below[0] || below[0] === main[0]))
  );
}

/** An upper label covers the columns to its right that have a lower one, as a merged cell does. */
function labelsOf(levels: string[][]): string[][] {
  const width = Math.max(...levels.map((level) => level.length));
  const carried = levels.map(() => '');
  return Array.from({ length: width }, (_, c) => {
    const labels = levels.map((level, depth) => {
      if (level[c]) carried[depth] = roleNamed(level[c]) ? '' : level[c];
      const lower = levels.slice(depth + 1).find((other) => other[c])?.[c];
      return level[c] || (lower && !roleNamed(lower) ? carried[depth] : '');
    });
    return [...new Set(labels.filter(Boolean))];
  });
}
