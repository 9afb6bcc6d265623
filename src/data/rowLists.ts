// Lists of a table's rows. A farm sample has millions, where a list that grows row by row costs more than the tests on them.

/** The rows from 0 up to `length` that pass the test. */
export function rowsWhere(length: number, test: (row: number) => boolean): number[] {
  const rows = new Array<number>(length);
  let count = 0;
  for (let row = 0; row < length; row++) if (test(row)) rows[count++] = row;
  rows.length = count;
  return rows;
}

/** As `filter`, for a test that all rows usually pass. It then returns the same list. */
export const keptRows = (rows: number[], test: (row: number) => boolean): number[] =>
  rows.every(test) ? rows : rows.filter(test);
