import { fold, nearlySame } from './names.ts';

/** ` Did you mean "x"?` for the name that a slip most likely stands for, or nothing. */
export function didYouMean(typed: string, names: readonly string[]): string {
  const bare = (name: string): string => fold(name).replaceAll(' ', '');
  const slip = bare(typed);
  // A dropped letter is the likeliest slip, and the only one that can be told in a name as short as "run".
  const lacksLetter = (whole: string, part: string): boolean =>
    part.length > 1 &&
    whole.length === part.length + 1 &&
    [...whole].some((_, k) => whole.slice(0, k) + whole.slice(k + 1) === part);
  const near =
    names.find((name) => bare(name) === slip) ??
    names.find((name) => lacksLetter(bare(name), slip) || lacksLetter(slip, bare(name))) ??
    names.find((name) => nearlySame(bare(name), slip));
  return near === undefined ? '' : ` Did you mean "${near}"?`;
}
