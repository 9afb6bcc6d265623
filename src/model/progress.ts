/** Called now and then by long work, with the fraction done. */
export type Progress = (fraction: number) => void;

/** For a step that is this part of the whole work. */
export function partOf(onProgress: Progress | undefined, from: number, to: number): Progress | undefined {
  return onProgress && ((fraction) => onProgress(from + fraction * (to - from)));
}
