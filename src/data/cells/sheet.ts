import type { CellAddress, TableName } from '../mapping.ts';
import { nameOf } from '../readFindings.ts';
import { tidy } from '../text/names.ts';
import { writtenNumber } from '../text/numbers.ts';

/** A file as the user gave it. */
export interface Source {
  name: string;
  bytes: Uint8Array;
}

/** Only workbooks hold numbers; a text file's figures are text until their decimal mark is known. */
export type Cell = string | number | undefined;

/** A grid of cells. Empty rows are kept, so that row numbers are those the user sees. */
export interface Sheet extends TableName {
  rows: Cell[][];
  /** Of a text file. */
  separator?: string;
  encoding?: string;
  /** Of a workbook. */
  hidden?: boolean;
  /** The `cellIndex` of cells that repeat a figure merged over them. */
  mergedFigures?: Set<number>;
}

export const cellIndex = (row: number, column: number): number => row * 2 ** 14 + column;

export const cellText = (cell: Cell): string => (cell === undefined ? '' : tidy(String(cell)));

export const isBlank = (cell: Cell): boolean => cell === undefined || cell === '' || cellText(cell) === '';

export function isNumber(cell: Cell): boolean {
  if (typeof cell !== 'string') return cell !== undefined;
  return /^\d+(\.\d+)?$/.test(cell) || writtenNumber(cell) !== null;
}

export function addressOf(table: TableName, row: number, column: number): CellAddress {
  return { ...nameOf(table), row: row + 1, column: column + 1 };
}

/** A, B, … Z, AA, from 0. */
export function columnLetter(column: number): string {
  return (column >= 26 ? columnLetter(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26));
}
