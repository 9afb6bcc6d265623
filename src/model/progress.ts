/** Called now and then by long work, with the fraction done. */
export type Progress = (fraction: number) => void;

/** For a step that is this part of the whole work. */
export function partOf(onProgress: Progress | undefined, from: number, to: number): Progress | undefined {
  return onProgress && ((fraction) => onProgress(from + fraction * (to - from)));
}

/** For a sweep of a search that has made `done` already. Their number is not known beforehand; ten is usual. */
export const sweepProgress = (onProgress: Progress | undefined, done: number): Progress | undefined =>
  partOf(onProgress, done / (done + 4), (done + 1) / (done + 5));
