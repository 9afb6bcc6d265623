import type { Merged } from '../join/merge.ts';
import type { Layout } from '../layout/layout.ts';
import type { Measure } from '../mapping.ts';
import { quoted } from '../readFindings.ts';
import { type Context, EMPTY, type Place, type Records, placeOf } from '../records/records.ts';
import type { Sheet } from '../cells/sheet.ts';
import type { ActivityTable } from '../table.ts';

/** A finished table, with the way back from its figures to their cells. */
export interface Subject {
  table: ActivityTable;
  /** The rows with area. */
  grown: number[];
  place(measure: Measure, row: number): Place | null;
  sheet(measure: Measure, row: number): Sheet | null;
  /** The columns or variables of its table that give this measure. */
  seriesName(measure: Measure, row: number): string[];
  /** The factor that the mapping already puts on this figure. */
  scale(measure: Measure, row: number): number;
  /** Whether the cell is there but empty, as opposed to flagged. */
  isEmpty(measure: Measure, row: number): boolean;
  label(row: number): string;
}

export function subjectOf(context: Context, stack: Records, { table, firstRecord }: Merged): Subject {
  const grown: number[] = [];
  for (let row = 0; row < table.length; row++) if (table.area[row] > 0) grown.push(row);
  const layoutOf = (measure: Measure, row: number): Layout =>
    context.provenances[stack.measures.get(measure)!.provenance[firstRecord[row]]]?.layout;
  return {
    table,
    grown,
    place: (measure, row) => placeOf(context, stack.measures.get(measure), firstRecord[row]),
    sheet: (measure, row) => layoutOf(measure, row)?.sheet ?? null,
    seriesName: (measure, row) =>
      layoutOf(measure, row)
        .series.filter(({ fields }) => fields.includes(measure))
        .map(({ name }) => name),
    scale: (measure, row) => layoutOf(measure, row)?.options.scale?.[measure] ?? 1,
    isEmpty: (measure, row) => stack.measures.get(measure)!.values[firstRecord[row]] === EMPTY,
    label: (row) => rowLabel(table, row),
  };
}

export function rowLabel({ crops, crop, regions, region, years, year }: ActivityTable, row: number): string {
  return `${quoted(crops[crop[row]])} in ${quoted(regions[region[row]])}${years.length > 0 ? `, ${year[row]}` : ''}`;
}

export function groupedBy(rows: readonly number[], keyOf: (row: number) => number): number[][] {
  const groups = new Map<number, number[]>();
  for (const row of rows) {
    const group = groups.get(keyOf(row));
    if (group) group.push(row);
    else groups.set(keyOf(row), [row]);
  }
  return [...groups.values()];
}
