import type { ReactNode } from 'react';
import { useTable } from '../data/tableStore.ts';

/** Names in quotation marks are the user's own, and so is one such as "Region 5". */
const REGION = /"[^"]*"|“[^”]*”|\b([Rr])egion(s|al)?\b(?! \d)/g;

export function inFarmWords(text: string): string {
  return text.replace(REGION, (all, initial?: string, ending = '') =>
    initial ? `${initial === 'R' ? 'F' : 'f'}arm${ending === 'al' ? '-level' : ending}` : all,
  );
}

const asItIs = <T extends ReactNode>(text: T): T => text;
const forFarms = <T extends ReactNode>(text: T): T => (typeof text === 'string' ? (inFarmWords(text) as T) : text);

/** The engine speaks of regions. Where the user has said that they are farms, the page's headings, labels and messages do so. */
export const useWords = (): typeof asItIs => (useTable((state) => state.read?.input.mapping.farms) ? forFarms : asItIs);
