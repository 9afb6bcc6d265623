export type Cell = string | number | null;

export interface ReportColumn {
  label: string;
  /** Decimals for display; by default they follow the column's size. Exports keep every digit. */
  digits?: number;
}

/** The one shape behind every table: on the page, on the command line and in exports. Null and NaN are blank. */
export interface ReportTable {
  title: string;
  /** What the figures are, and their units. */
  caption?: string;
  columns: ReportColumn[];
  /** How many leading columns name the row. The default is 1. */
  rowHeaders?: number;
  rows: Cell[][];
}
