import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import Papa from 'papaparse';
import { tableFromRows } from '../../src/data/table.ts';

export const sharedPath = (path) => fileURLToPath(new URL(`../../../shared/${path}`, import.meta.url));

/** The real tables and reference cases live beside the project; tests that need them are skipped without it. */
export const hasShared = existsSync(sharedPath('data'));

/** Reads a clean CSV without the product's reader, so that a fault there cannot hide in both sides of a test. */
export function sharedTable(name) {
  const { data } = Papa.parse(readFileSync(sharedPath(`data/${name}`), 'utf8'), {
    header: true,
    skipEmptyLines: true,
    dynamicTyping: (column) => column !== 'region' && column !== 'crop',
  });
  return tableFromRows(data.map((row) => ({ ...row, use: 'use:water' in row ? { water: row['use:water'] } : {} })));
}
