export type Cell = string | number | null;

export type Kind = 'area' | 'mass' | 'money' | `use:${string}`;

/** What a figure measures: a total, or with `per` a rate. `units.ts` names it. */
export interface Quantity {
  of: Kind;
  per?: Kind;
}

export interface ReportColumn {
  label: string;
  /** Decimals for display; by default they follow the column's size. Exports keep every digit. */
  digits?: number;
  quantity?: Quantity;
}

/** The one shape behind every table: on the page, on the command line and in exports. Null and NaN are blank. */
export interface ReportTable {
  title: string;
  /** What the figures are. */
  caption?: string;
  columns: ReportColumn[];
  /** How many leading columns name the row. The default is 1. */
  rowHeaders?: number;
  /** Where it is the rows that measure different things. */
  rowQuantities?: (Quantity | undefined)[];
  rows: Cell[][];
}
