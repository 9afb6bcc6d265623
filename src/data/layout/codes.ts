import type { Column } from './columns.ts';
import type { Header } from './header.ts';
import { areCrops, isCropName } from '../text/crops.ts';
import { codeNamed, measureNamed, namesWeight, splitMeasure } from '../text/vocabulary.ts';
import { splitYear } from '../text/yearLabels.ts';

const saysWhatItHolds = ({ labels }: Column): boolean =>
  labels.some(
    (label) =>
      measureNamed(label) ?? splitMeasure(label) ?? splitYear(label) ?? (isCropName(label) || namesWeight(label)),
  );

/** What a column of codes is the code of, where its header says that it is one. */
export const codeOf = ({ labels }: Column): ReturnType<typeof codeNamed> =>
  labels.map(codeNamed).findLast(Boolean) ?? null;

/** By its header, by leading zeros, or by standing among the names. */
export function isCodeColumn(column: Column, lastKey: number): boolean {
  const { sample, holds, index } = column;
  const named = codeOf(column);
  if (holds === 'nothing' || ((named ?? 'code') === 'code' && saysWhatItHolds(column))) return false;
  if (named) return true;
  // The whole country may have letters among the numbers of its districts.
  if (sample.filter((text) => /^\d+$/.test(text)).length < (index <= lastKey ? 0.75 : 1) * sample.length) return false;
  return sample.some((text) => /^0\d/.test(text)) || index <= lastKey;
}

/** The first column of a table of crops, under a header that is no crop, with numbers of one length that only rise or repeat. */
export function mayBeCodeColumn(column: Column, header: Header, columns: Column[]): boolean {
  const { sample, index } = column;
  if (index !== header.firstFigureColumn || sample.length < 3 || saysWhatItHolds(column) || codeOf(column))
    return false;
  if (!sample.every((text) => /^\d{3,}$/.test(text) && text.length === sample[0].length)) return false;
  const distinct = [...new Set(sample)];
  const isOrdered = distinct.every((text, k) => k === 0 || text > distinct[k - 1]);
  const others = columns.slice(index + 1).map(({ name }) => name);
  return distinct.length > 1 && (isOrdered || distinct.length <= sample.length / 2) && areCrops(others);
}
