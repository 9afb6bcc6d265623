import { type Finding, listOf, warning } from './findings.ts';
import type { ActivityTable } from './table.ts';
import { type YearSpan, formatSpan } from './years.ts';

/** Years, regions and crops that a period lacks. `reported` has each region's years. */
export function periodGaps(
  table: ActivityTable,
  span: YearSpan | null,
  regions: number[],
  reported: Set<number>[],
): Finding[] {
  if (!span) return [];
  const findings: Finding[] = [];
  const present = table.years.filter((year) => year >= span.from && year <= span.to);
  if (present.length < span.to - span.from + 1) {
    findings.push(
      warning('missing-years', `Of the period ${formatSpan(span)}, the table has only ${listOf(present.map(String))}.`),
    );
  }
  const partial = regions.filter((r) => reported[r].size < present.length).map((r) => `"${table.regions[r]}"`);
  if (partial.length > 0) {
    findings.push(
      warning(
        'period-gaps',
        `Some years of ${formatSpan(span)} are missing for ${listOf(partial)}. The mean is over the years that are there.`,
      ),
    );
  }
  const vanished = vanishedCrops(table, present);
  if (vanished.length > 0) {
    const message =
      `No region has a row for ${listOf(vanished)}. A missing row counts as not grown, so a gap in the statistics lowers ` +
      `the mean area. Fill the gap, leave the crop out, or choose other years; if it was not grown, add a row of zero area.`;
    findings.push(warning('crop-missing-in-year', message));
  }
  return findings;
}

/** A crop of several regions does not vanish from all at once, within the period or between two years that have it. */
function vanishedCrops(table: ActivityTable, years: number[]): string[] {
  const listed = table.crops.map(() => new Set<number>());
  const grownIn = table.crops.map(() => new Set<number>());
  for (let row = 0; row < table.length; row++) {
    listed[table.crop[row]].add(table.year[row]);
    if (table.area[row] > 0 && grownIn[table.crop[row]].size < 2) grownIn[table.crop[row]].add(table.region[row]);
  }
  return table.crops.flatMap((crop, i) => {
    const missing = years.filter((year) => !listed[i].has(year));
    const isInGap =
      [...listed[i]].some((year) => year < missing[0]) && [...listed[i]].some((year) => year > missing[0]);
    const isSuspect = grownIn[i].size > 1 && missing.length > 0 && (missing.length < years.length || isInGap);
    return isSuspect ? `${crop} (${missing.join(', ')})` : [];
  });
}
