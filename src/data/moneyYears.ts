import { groupedBy, rowLabel } from './checks/subject.ts';
import { countOf, listOf } from './findings.ts';
import { type MappingFix, type ReadFinding, finding, quotedList } from './readFindings.ts';
import type { ActivityTable } from './table.ts';
import { type YearSpan, formatSpan, suggestPeriods } from './years.ts';

const MONEY = ['revenue', 'cost', 'premium'] as const;

/** As `suggestPeriods`, among the years whose crops all have money, or else those where the most land has it. */
export function suggestPricedPeriods(table: ActivityTable): ReturnType<typeof suggestPeriods> {
  const land = new Map(table.years.map((year) => [year, { all: 0, unpriced: 0 }]));
  for (let row = 0; row < table.length; row++) {
    const year = land.get(table.year[row]);
    if (!year || !(table.area[row] > 0)) continue;
    year.all += table.area[row];
    if (MONEY.some((measure) => Number.isNaN(table[measure][row]))) year.unpriced += table.area[row];
  }
  const gaps = [...land]
    .filter(([, { all }]) => all > 0)
    .map(([year, { all, unpriced }]) => ({ year, share: unpriced / all }));
  const within = (most: number): number[] => gaps.filter(({ share }) => share <= most).map(({ year }) => year);
  const complete = within(0);
  return suggestPeriods(complete.length >= 2 ? complete : within(Math.min(...gaps.map(({ share }) => share)) + 0.1));
}

/** The error for periods in which a grown crop has no money in any year, with what to leave out so that they run. */
export function unpricedIn(table: ActivityTable, spans: (YearSpan | null)[]): ReadFinding | null {
  const lacking = spans.flatMap((span) => {
    const grown: number[] = [];
    for (let row = 0; row < table.length; row++) {
      if (table.area[row] > 0 && (!span || (table.year[row] >= span.from && table.year[row] <= span.to)))
        grown.push(row);
    }
    return groupedBy(grown, (row) => table.region[row] * table.crops.length + table.crop[row]).flatMap((rows) => {
      const measure = MONEY.find((money) => rows.every((row) => Number.isNaN(table[money][row])));
      return measure ? [{ span, measure, row: rows[0] }] : [];
    });
  });
  if (lacking.length === 0) return null;

  const distinct = (pick: (gap: (typeof lacking)[number]) => string): string[] => [...new Set(lacking.map(pick))];
  const crops = distinct(({ row }) => table.crops[table.crop[row]]);
  const regions = distinct(({ row }) => table.regions[table.region[row]]);
  const fixes: MappingFix[] = [];
  if (crops.length < table.crops.length) {
    fixes.push({
      label: `Leave out ${crops.length > 2 ? `these ${crops.length} crops` : quotedList(crops)}`,
      change: { exclude: { crops } },
    });
  }
  if (regions.length <= table.regions.length / 3) {
    fixes.push({
      label: `Leave out ${regions.length > 2 ? `the ${regions.length} regions concerned` : quotedList(regions)}`,
      change: { exclude: { regions } },
    });
  }
  const what = listOf(distinct(({ measure }) => (measure === 'revenue' ? 'revenue (or yield and price)' : measure)));
  const message =
    `In ${listOf(distinct(({ span }) => (span ? formatSpan(span) : 'the table')))}, ${what} is missing for ${quotedList(crops, 10)} ` +
    `in ${countOf(regions.length, 'region')}; the first case is ${rowLabel(table, lacking[0].row)}. ` +
    'Add the figures (0 where there is none), choose other years, or leave these out, with their land.';
  return finding('error', 'missing-money', message, { fixes });
}
