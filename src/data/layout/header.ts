import { type Cell, type Sheet, cellText, isNumber } from '../cells/sheet.ts';
import type { RowRole, TableOptions } from '../mapping.ts';
import { refusal, tableLabel } from '../readFindings.ts';
import { areCrops } from '../text/crops.ts';
import { isDash, isUnknownFlag } from '../text/numbers.ts';
import { measureNamed, roleNamed } from '../text/vocabulary.ts';
import { type Body, findBody } from './body.ts';
import { ROWS_SEARCHED, isAmount, isUnit, isYear, likeliestHeaderRow, textsOf } from './headerRow.ts';

/** One row of a header. */
export interface Level {
  /** From 0. */
  row: number;
  /** By column, with each merged label repeated over its columns. */
  labels: string[];
  /** What its labels are, where the mapping or its own first cell says so. */
  role?: RowRole;
}

export interface Header extends Body {
  /** The main row of names, from 0. */
  row: number;
  firstDataRow: number;
  /** From the top down. */
  levels: Level[];
  /** Each column's labels as written, from the top down. */
  labels: string[][];
  unitRow?: number;
  units: string[];
  /** The other rows above the data, with their filled cells. */
  titles: { row: number; cells: string[] }[];
}

const CORNER_ROLES: Record<string, RowRole | undefined> = {
  region: 'region',
  crop: 'crop',
  year: 'year',
  variable: 'measure',
};

/** The likeliest row of names, and every row above and below it that the columns need or that says what it gives. */
export function findHeader(sheet: Sheet, options: TableOptions): Header {
  const { rows } = sheet;
  const row = options.headerRow === undefined ? likeliestHeaderRow(rows, options) : options.headerRow - 1;
  const main = textsOf(rows[row]);
  if (!main.some(Boolean)) {
    throw refusal('bad-mapping', `${tableLabel(sheet)}: row ${row + 1} is given as the header, but it is empty.`);
  }
  const body = findBody(rows, row);
  const from = body.firstFigureColumn;
  const stack = [{ row, labels: main }];
  const texts = (): string[][] => stack.map(({ labels }) => labels);
  // A single label in the first column heads the rows under it, and is no part of the header.
  const stated = (r: number): RowRole | undefined =>
    options.rows?.[r + 1] === 'note' || textsOf(rows[r]).slice(1).some(Boolean) ? options.rows?.[r + 1] : undefined;
  let unitRow: number | undefined;

  let next = row + 1;
  for (; next < Math.min(rows.length, row + ROWS_SEARCHED); next++) {
    const [below, role] = [textsOf(rows[next]), stated(next)];
    if (role === 'note' || (!below.some(Boolean) && isNeeded(textsOf(rows[next + 1]), texts(), from))) continue;
    if (role === 'unit' || (!role && isUnitRow(below, main))) unitRow = next;
    else if (role || continuesHeader(below, texts(), from)) stack.push({ row: next, labels: below });
    else break;
  }
  let isJoined = true;
  for (let r = row - 1; r >= Math.max(0, row - ROWS_SEARCHED); r--) {
    const [above, role] = [textsOf(rows[r]), stated(r)];
    if (role === 'note' || (!above.some(Boolean) && isNeeded(textsOf(rows[r - 1]), texts(), from, true))) continue;
    const isUnits = (): boolean =>
      isJoined &&
      isUnitRow(above, main) &&
      textsOf(rows[r - 1])
        .slice(1)
        .some(measureNamed);
    if (role === 'unit' || (!role && isUnits())) unitRow = r;
    else if (role || (isJoined && spansHeader(above, texts(), from))) stack.unshift({ row: r, labels: above });
    else isJoined = false;
  }

  const spread = spreadLabels(texts());
  const labels = byColumn(spread);
  const levels = stack.map(({ row: r, labels: own }, depth): Level => {
    const role =
      stated(r) ?? cornerRole(own, texts().slice(depth + 1), from, rows.slice(next, Math.min(body.end, next + 50)));
    return { row: r, role, labels: role ? overFigures(own, from, labels.length) : spread[depth] };
  });
  const inHeader = new Set([unitRow, ...levels.map((level) => level.row)]);
  const titles = rows
    .slice(0, next)
    .map((cells, r) => ({
      row: r,
      cells: inHeader.has(r) || r < next - ROWS_SEARCHED ? [] : textsOf(cells).filter(Boolean),
    }))
    .filter(({ cells }) => cells.length > 0);
  const units = unitRow === undefined ? [] : spreadUnits(textsOf(rows[unitRow]), labels, from);
  return { ...body, row, firstDataRow: next, levels, labels, unitRow, units, titles };
}

/** How many columns of figures have the labels of an earlier one. */
function repeatedColumns(levels: string[][], from: number): number {
  const names = byColumn(spreadLabels(levels))
    .slice(from)
    .flatMap((labels) => labels.join('\n') || []);
  return names.length - new Set(names).size;
}

/** Whether a row of names tells columns apart that the others do not. It then counts even past an empty row. */
function isNeeded(row: string[], levels: string[][], from: number, above = false): boolean {
  const labels = row.slice(from).filter(Boolean);
  if (labels.length < 2 || row.some((text) => isAmount(text) || isUnknownFlag(text)) || (!above && labels.some(isYear)))
    return false;
  return repeatedColumns(above ? [row, ...levels] : [...levels, row], from) < repeatedColumns(levels, from);
}

const hasMeasure = (labels: string[]): boolean => labels.some((text) => text && !roleNamed(text) && measureNamed(text));

/** The row above belongs to the header where the rest does not tell the columns apart or say what they hold. */
function spansHeader(above: string[], levels: string[][], from: number): boolean {
  const [top] = levels;
  if (!above.slice(1).some(Boolean) || above.some(isAmount)) return false;
  if (above.some((text, c) => !top[c] && roleNamed(text))) return true;
  const repeated = repeatedColumns(levels, from);
  if (repeatedColumns([above, ...levels], from) < repeated) return true;
  const namesMeasures = levels.some(hasMeasure);
  const labels = above.slice(from).filter(Boolean);
  // "Country, France" over a long table is a title.
  if (cornerRole(above, levels, from, []) && above[from] && (labels.length > 1 || !namesMeasures)) return true;
  if (!namesMeasures && labels.length > 0 && labels.every(measureNamed)) return true;
  if (above.some((text, c) => roleNamed(top[c] ?? '') && text && text !== top[c] && !roleNamed(text))) return false;
  if (
    labels.length > 1 &&
    labels.every(isYear) &&
    !levels.flat().some((text) => isYear(text) || roleNamed(text)?.field === 'year')
  )
    return true;
  return repeated > 0 || (!namesMeasures && above.slice(1).some(measureNamed));
}

function isUnitRow(below: string[], main: string[]): boolean {
  const isCorner = (text: string): boolean => roleNamed(text)?.field === 'unit';
  const filled = below.filter((text, c) => text && text !== main[c] && !isDash(text) && !isCorner(text));
  if (filled.some((text) => isNumber(text) && !isUnit(text))) return false;
  if (below.some((text, c) => isCorner(main[c] ?? '') && text)) return false;
  const units = filled.filter((text) => isUnit(text) || (/^[([].*[)\]]$/.test(text) && !isUnknownFlag(text)));
  return (
    units.length > 0 && units.length >= filled.length / 2 && !filled.some((text) => !isUnit(text) && measureNamed(text))
  );
}

/** A further row of names has no figures. It tells columns apart, or has nothing under a key's name but a key's name. */
function continuesHeader(below: string[], levels: string[][], from: number): boolean {
  const [main] = levels;
  if (below.some((text) => isAmount(text) || isUnknownFlag(text))) return false;
  const labels = below.slice(from).filter(Boolean);
  if (labels.length > 1 && !labels.some((text) => isYear(text) || isDash(text))) {
    if (!levels.some(hasMeasure) || repeatedColumns([...levels, below], from) < repeatedColumns(levels, from))
      return true;
  }
  if (below.some((text, c) => text && roleNamed(main[c] ?? '') && !roleNamed(text))) return false;
  const fresh = below.filter((text, c) => text && text !== main[c]);
  if (fresh.some(isYear) && !fresh.every((text) => isYear(text) || roleNamed(text))) return false;
  const underGaps = below.filter((text, c) => text && (!main[c] || main[c] === main[c - 1]));
  const underCorner = !below[0] || below[0] === main[0];
  return fresh.some(roleNamed) || (underGaps.length > 0 && fresh.length > 1 && underCorner);
}

/** In `Geography, North, South` over `Crop, 2019, 2020`, the first cell names its row and not its column. */
function cornerRole(own: string[], lower: string[][], from: number, data: Cell[][]): RowRole | undefined {
  const c = own.slice(0, from).findLastIndex(Boolean);
  const role = CORNER_ROLES[roleNamed(own[c] ?? '')?.field ?? ''];
  const labels = own.slice(from).filter(Boolean);
  if (!role || labels.length === 0 || own.slice(0, c).some(Boolean)) return undefined;
  const fits =
    role === 'year' ? labels.some(isYear) : role === 'measure' || !(labels.some(isYear) || hasMeasure(labels));
  const hasColumn = lower.some((level) =>
    level.slice(0, from).some((text) => text !== own[c] && roleNamed(text)?.field === role),
  );
  if (!fits || hasColumn) return undefined;
  if (lower.some((level) => level[c] && level[c] !== own[c])) return role;
  const names = data.map((row) => cellText(row[c])).filter(Boolean);
  const mostly = (is: (name: string) => unknown): boolean => names.filter(is).length >= names.length / 2;
  if (names.length === 0) return undefined;
  if (role === 'year') return mostly((name) => /^\D{0,3}\d[^ ]*$/.test(name)) ? undefined : role;
  if (role === 'measure') return labels.every(measureNamed) ? role : undefined;
  if (lower.length > 0 && !lower.some((level) => level[c]) && mostly((name) => isYear(name) || measureNamed(name)))
    return role;
  // It takes much to overrule a header: there is a Rice County, and an Orange.
  const [crops, others] = role === 'crop' ? [labels, names] : [names, labels];
  return areCrops(crops, 0.75) && !areCrops(others) ? role : undefined;
}

/** An upper label covers the columns to its right that have a lower one, as a merged cell does. */
function spreadLabels(levels: string[][]): string[][] {
  const width = Math.max(...levels.map((level) => level.length));
  return levels.map((level, depth) => {
    let carried = '';
    return Array.from({ length: width }, (_, c) => {
      if (level[c]) carried = roleNamed(level[c]) ? '' : level[c];
      const lower = levels.slice(depth + 1).find((other) => other[c])?.[c];
      return level[c] || (lower && !roleNamed(lower) ? carried : '');
    });
  });
}

/** The labels of a row whose role is known hold for the figures up to the next label, and for no column of names. */
function overFigures(own: string[], from: number, width: number): string[] {
  let carried = '';
  return Array.from({ length: width }, (_, c) => {
    if (own[c] && (c >= from || (c > 0 && !roleNamed(own[c])))) carried = own[c];
    return c >= from ? carried : '';
  });
}

export const byColumn = (levels: string[][]): string[][] =>
  levels[0].map((_, c) => [...new Set(levels.map((level) => level[c]).filter(Boolean))]);

/** A unit that is given once holds for the further columns of its measure. */
function spreadUnits(units: string[], labels: string[][], from: number): string[] {
  const isLone = units.slice(from).filter(Boolean).length === 1;
  const measureOf = (c: number): string | undefined => labels[c].find(measureNamed);
  for (let c = from + 1; c < labels.length; c++)
    if (measureOf(c) === measureOf(c - 1) && (isLone || measureOf(c))) units[c] ||= units[c - 1];
  return units;
}
