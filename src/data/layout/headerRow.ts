import { type Cell, cellText, isBlank, isNumber } from '../cells/sheet.ts';
import { type TableOptions, mappedNames } from '../mapping.ts';
import { remembered } from '../remembered.ts';
import { fold } from '../text/names.ts';
import { isUnknownFlag } from '../text/numbers.ts';
import { onlyUnit, unitWords } from '../text/units.ts';
import { measureNamed, roleNamed } from '../text/vocabulary.ts';
import { calendarYear } from '../text/yearLabels.ts';

export const ROWS_SEARCHED = 100;
const CELLS_SCORED = 200;

export const textsOf = (row: Cell[] = []): string[] => Array.from(row, cellText);
export const isYear = (text: string): boolean => calendarYear(text) !== null;
export const isUnit = (text: string): boolean =>
  text.length < 40 && onlyUnit(unitWords(text)) && !/^(?!1[ ,.]?000 |100 |'000 |\d+ lb bales)\W?\d/i.test(text);
/** A number that no header would have. */
export const isAmount = (text: string): boolean =>
  isNumber(text) && !isYear(text) && (/^[\d.,]+$/.test(text) || !isUnit(text));

export const isEurostatTitle = (text = ''): boolean => text.startsWith('Data extracted on');

/** The first row with the most known names and years, the fewest figures, and the table's full width. */
export function likeliestHeaderRow(rows: Cell[][], options: TableOptions): number {
  const mapped = new Set(mappedNames(options).map(fold));
  const candidates: { row: number; texts: string[] }[] = [];
  for (let row = 0; row < rows.length && candidates.length < ROWS_SEARCHED; row++) {
    if (rows[row].every(isBlank) || options.rows?.[row + 1] === 'note') continue;
    candidates.push({ row, texts: textsOf(rows[row]).filter(Boolean).slice(0, CELLS_SCORED) });
  }
  // Eurostat's workbooks have known names in their titles too.
  const marked = candidates.find(({ texts: [first] }) => /^TIME$|^[A-Z_]+ \((Labels|Codes)\)$/.test(first));
  if (marked && isEurostatTitle(candidates[0].texts[0])) return marked.row;
  const width = Math.max(...candidates.map(({ texts }) => texts.length));
  // A header stands over figures, so the notes under the last of them are none, whatever words they have.
  const lastFigures = candidates.findLastIndex(({ texts }) => texts.slice(1).some(isNumber));
  if (lastFigures > 0) candidates.length = lastFigures;
  let best = { row: 0, score: -Infinity };
  let yearsSeen = 0;
  const fieldOf = remembered((text: string) =>
    mapped.size > 0 && mapped.has(fold(text)) ? text : ((roleNamed(text) ?? measureNamed(text))?.field ?? ''),
  );
  for (const { row, texts } of candidates) {
    // A single name at the left is a title, or heads a section.
    if (width > 1 && texts.length === 1 && !isBlank(rows[row][0]) && candidates.length > 1) continue;
    const known = new Set(texts.map(fieldOf).filter(Boolean));
    const hasFigures = texts.some((text) => isAmount(text) || (text.length > 1 && isUnknownFlag(text)) || text === ':');
    const years = hasFigures ? 0 : new Set(texts.filter(isYear)).size;
    // Below a row of years, numbers that look like years are figures.
    const yearScore = years >= 2 && years > yearsSeen ? 4 : 0;
    yearsSeen = Math.max(yearsSeen, years);
    const score = 2 * known.size + yearScore + (3 * texts.length) / width - (hasFigures ? 3 : 0);
    if (score > best.score) best = { row, score };
  }
  return best.row;
}
