import { sum } from '../numerics/vectors.ts';
import { inputError, listOf } from './findings.ts';
import { type Period, periodOf } from './period.ts';
import { cellAt } from './regionCrop.ts';
import type { ActivityTable } from './table.ts';
import { type YearSpan, isIn } from './years.ts';

/** False for money as it is, true for the table's own price level, or an index by year. */
export type Deflator = boolean | Record<string, number>;

const SETTLED = 1e-13;
const MOST_ROUNDS = 100;

/** Calls back for each row of a region and crop that the base period grows, with its year's index and base cell. */
export function forBaseRows(
  table: ActivityTable,
  base: Period,
  visit: (row: number, year: number, cell: number) => void,
): void {
  const within = (names: string[], kept: string[]): number[] => {
    const index = new Map(kept.map((name, k) => [name, k]));
    return names.map((name) => index.get(name) ?? -1);
  };
  const [regions, crops] = [within(table.regions, base.regions), within(table.crops, base.crops)];
  const years = new Map(table.years.map((year, t) => [year, t]));
  for (let row = 0; row < table.length; row++) {
    const [r, i] = [regions[table.region[row]], crops[table.crop[row]]];
    const cell = cellAt(base, r, i);
    if (r >= 0 && i >= 0 && base.area[cell] > 0) visit(row, years.get(table.year[row]) ?? 0, cell);
  }
}

/** Tables write a revenue of 0 for a crop that was not grown, and that is no price. */
export const hasRevenue = (revenue: number, inBase: number): boolean =>
  !Number.isNaN(revenue) && (revenue !== 0 || !(inBase > 0));

/**
 * For each of the table's years: its revenue and premiums on the base areas, over the base period's. Later areas play no
 * part. It is NaN in a year that has no money for the base crops, or only fallow's.
 */
export function priceLevels(table: ActivityTable, base: Period): Float64Array {
  const [now, then] = [0, 1].map(() => new Float64Array(Math.max(1, table.years.length)));
  forBaseRows(table, base, (row, t, cell) => {
    const earned = table.revenue[row] + table.premium[row];
    if (!hasRevenue(table.revenue[row], base.revenue[cell]) || Number.isNaN(earned)) return;
    now[t] += base.area[cell] * earned;
    then[t] += base.area[cell] * (base.revenue[cell] + base.premium[cell]);
  });
  return now.map((value, t) => (value > 0 && then[t] > 0 ? value / then[t] : NaN));
}

/** The mean of the levels that are known in a span. */
export function levelIn({ years }: ActivityTable, levels: Float64Array, span: YearSpan): number {
  const known = levels.filter((level, t) => level > 0 && isIn(span, years[t]));
  return sum(known) / known.length;
}

/** The table in the money of its base period. A year without a price level stays as it is. */
export function deflated(table: ActivityTable, span: YearSpan | null, deflator: Deflator): ActivityTable {
  if (!deflator || !span) return table;
  if (deflator !== true) {
    const index = Float64Array.from(table.years, (year) => deflator[year] ?? NaN);
    const inBase = levelIn(table, index, span);
    return divided(
      table,
      index.map((value) => value / inBase),
    );
  }
  // Where a year lacks some crops, its level depends on how the base's own years are weighted, so those are deflated too.
  const levels = priceLevels(table, periodOf(table, span));
  for (let round = 1; ; round++) {
    const real = divided(table, levels);
    const left = priceLevels(real, periodOf(real, span));
    const common = levelIn(table, left, span);
    if (round === MOST_ROUNDS || !left.some((level) => Math.abs(level / common - 1) > SETTLED)) return real;
    left.forEach((level, t) => (levels[t] *= level / common));
  }
}

/** An index must cover the years of every period that is used. */
export function checkIndex({ years }: ActivityTable, span: YearSpan | null, deflator: Deflator): void {
  if (typeof deflator !== 'object' || !span) return;
  const lacking = years.filter((year) => isIn(span, year) && !(deflator[year] > 0 && deflator[year] < Infinity));
  if (lacking.length === 0) return;
  throw inputError(
    'missing-index',
    `The index that deflates money has no figure above 0 for ${listOf(lacking.map(String))}. Give one for each year of the base and target periods.`,
  );
}

function divided(table: ActivityTable, levels: Float64Array): ActivityTable {
  const byYear = new Map(table.years.map((year, t) => [year, levels[t] > 0 ? levels[t] : 1]));
  const real = (values: Float64Array): Float64Array =>
    values.map((value, row) => value / (byYear.get(table.year[row]) ?? 1));
  const [price, revenue, cost, premium] = [table.price, table.revenue, table.cost, table.premium].map(real);
  const use = table.use.map((each) => (each.price ? { ...each, price: real(each.price) } : each));
  return { ...table, use, price, revenue, cost, premium, rent: table.rent && real(table.rent) };
}
