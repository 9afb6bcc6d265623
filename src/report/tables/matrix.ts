import type { ReportTable } from '../table.ts';

/** The columns and rows of a square matrix that is stored by rows. */
export function matrixOf(
  corner: string,
  names: readonly string[],
  values: Float64Array,
  digits?: number,
): Pick<ReportTable, 'columns' | 'rows'> {
  const n = names.length;
  return {
    columns: [{ label: corner }, ...names.map((label) => ({ label, digits }))],
    rows: names.map((name, i) => [name, ...values.subarray(i * n, (i + 1) * n)]),
  };
}
