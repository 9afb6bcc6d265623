import type { Measure } from '../../../data/mapping.ts';
import type { ActivityTable } from '../../../data/table.ts';
import type { ReportTable } from '../../../report/table.ts';

export type ActivityColumn =
  | { label: string; names: (string | null)[]; value(row: number): string | number | null }
  | { label: Measure; figures: Float64Array; value(row: number): number };

/** The columns that hold something, under the names of the input format, so that an export can be read back. */
export function activityColumns(table: ActivityTable): ActivityColumn[] {
  const named = (label: string, names: (string | null)[], index: Int32Array): ActivityColumn[] =>
    names.some(Boolean) ? [{ label, names, value: (row) => names[index[row]] }] : [];
  const measures: [Measure, Float64Array][] = [
    ...(['area', 'yield', 'price', 'revenue', 'cost', 'premium', 'elasticity'] as const).map(
      (name): [Measure, Float64Array] => [name, table[name]],
    ),
    ...table.use.map(({ name, values }): [Measure, Float64Array] => [`use:${name}`, values]),
  ];
  return [
    ...named('region', table.regions, table.region),
    ...(table.years.length > 0
      ? [{ label: 'year', names: ['0000'], value: (row: number) => String(table.year[row]) }]
      : []),
    ...named('crop', table.crops, table.crop),
    ...named('group', table.groups, table.crop),
    ...measures
      .filter(([name, figures]) => figures.some((value) => !Number.isNaN(value) && (value !== 0 || name !== 'premium')))
      .map(([label, figures]) => ({ label, figures, value: (row: number) => figures[row] })),
  ];
}

export function activityReport(table: ActivityTable): ReportTable {
  const columns = activityColumns(table);
  return {
    title: 'Activity table',
    columns: columns.map(({ label }) => ({ label })),
    rows: Array.from({ length: table.length }, (_, row) => columns.map(({ value }) => value(row))),
  };
}
