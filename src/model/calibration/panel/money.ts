import { type Money, type Period, cropMeans } from '../../../data/period.ts';
import { forBaseRows, hasRevenue, priceLevels } from '../../../data/priceLevel.ts';
import { cropOf } from '../../../data/regionCrop.ts';
import type { ActivityTable } from '../../../data/table.ts';
import { MONEY } from '../../../data/unpricedCells.ts';
import { sum } from '../../../numerics/vectors.ts';

const NORMAL_YEARS = 5;

/** One year's money at the base period's price level. Later areas play no part: every weight is a base area. */
export interface RealYear extends Money {
  year: number;
  /** NaN in a year with no money. */
  priceLevel: number;
  /** The cells that have area but lack revenue or cost, which were filled in. */
  filled: number[];
}

export function realMoney(table: ActivityTable, base: Period): RealYear[] {
  const blank = (): Float64Array => base.area.map((x) => (x > 0 ? NaN : 0));
  const levels = priceLevels(table, base);
  const years = (table.years.length > 0 ? table.years : [0]).map((year, t): RealYear => ({
    year,
    priceLevel: levels[t],
    filled: [],
    revenue: blank(),
    cost: blank(),
    premium: blank(),
  }));
  forBaseRows(table, base, (row, t, cell) => {
    const isKnown = hasRevenue(table.revenue[row], base.revenue[cell]);
    if (table.area[row] > 0 && (!isKnown || Number.isNaN(table.cost[row]))) years[t].filled.push(cell);
    if (isKnown) for (const part of MONEY) years[t][part][cell] = table[part][row] / levels[t];
  });
  for (const part of MONEY) {
    for (const year of years) followOtherRegions(year[part], base[part], base);
    const series = years.map((year) => year[part]);
    carryAcrossYears(series, base[part]);
  }
  return withNormalYields(years, base);
}

/**
 * Prices move in all regions together, while a region's own swings are mostly weather, which no farmer expects again.
 * So revenue is the crop's national mean times the region's usual ratio to that mean.
 */
function withNormalYields(years: RealYear[], base: Period): RealYear[] {
  const national = years.map(({ revenue }) => cropMeans(base, revenue));
  return years.map((own, t) => {
    const first = years.findIndex(({ year }) => year > own.year - NORMAL_YEARS);
    const revenue = own.revenue.map((value, cell) => {
      let [regional, all] = [0, 0];
      for (let past = first; past <= t; past++) {
        regional += years[past].revenue[cell];
        all += national[past][cropOf(base, cell)];
      }
      return all > 0 ? (national[t][cropOf(base, cell)] * regional) / all : value;
    });
    return { ...own, revenue };
  });
}

/** A gap takes the base figure, moved as the crop's has moved in the regions that report it. */
function followOtherRegions(values: Float64Array, baseValues: Float64Array, base: Period): void {
  const moves = values.map((value, cell) => value - baseValues[cell]);
  const move = cropMeans(base, moves);
  baseValues.forEach((own, cell) => {
    if (Number.isNaN(values[cell])) values[cell] = Math.max(Math.min(0, own), own + move[cropOf(base, cell)]);
  });
}

/** Where no region reports a crop, its real money stays as it last was, or as it is first known. */
function carryAcrossYears(series: Float64Array[], baseValues: Float64Array): void {
  baseValues.forEach((baseValue, cell) => {
    let last = series.find((values) => !Number.isNaN(values[cell]))?.[cell] ?? baseValue;
    for (const values of series) last = values[cell] = Number.isNaN(values[cell]) ? last : values[cell];
  });
}

/**
 * What farmers expect when they sow in year t: the real revenue and cost of the `lag` years before, with weights that
 * fall in equal steps, and the year's own premium, which is announced. Where the table has none of those years, the
 * year's own money stands in.
 */
export function expectedMoney(years: RealYear[], t: number, lag: number): Money {
  const own = years[t];
  const past = years
    .slice(0, t)
    .map((year) => ({ year, weight: lag + 1 - (own.year - year.year) }))
    .filter(({ year, weight }) => weight > 0 && year.priceLevel > 0);
  if (past.length === 0) return own;
  const [earlier, weights] = [past.map(({ year }) => year), past.map(({ weight }) => weight)];
  return { ...meanMoney(earlier, weights), premium: own.premium };
}

/** What farmers expect when they sow in the year after the last. Premiums stay as they last were. */
export function lastExpected(years: RealYear[], lag: number): Money {
  const last = years[years.length - 1];
  return expectedMoney([...years, { ...last, year: last.year + 1 }], years.length, lag);
}

export function meanMoney(years: Money[], weights = years.map(() => 1)): Money {
  const total = sum(weights);
  const mean = (part: keyof Money): Float64Array => {
    const values = new Float64Array(years[0][part].length);
    years.forEach((year, t) => year[part].forEach((value, cell) => (values[cell] += (weights[t] / total) * value)));
    return values;
  };
  return { revenue: mean('revenue'), cost: mean('cost'), premium: mean('premium') };
}
