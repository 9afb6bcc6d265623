/** `*`, `¹`, `1)`, `(1)`, `[1]` and `1/`. */
export const MARK = String.raw`(?: ?[*†‡]{1,3}| ?[⁰¹²³⁴-⁹]{1,2}[⁾)]?| ?\[(?:\d\d?|[a-z])\]| ?\(\d\)| \d\d?[)/]| [a-z]\))`;

const MARKS = new RegExp(`(?<=[^ (])(?:${MARK},?){1,6}$`);
const NUMBERS = /(?<=[^\d ])(?: \d\d?){1,12}$/;

/** Without the footnote marks that can be nothing else. */
export function withoutMarks(text: string): string {
  const bare = text.replace(MARKS, '');
  // In "Maize (class 1)" the bracket closes another.
  return bare.split('(').length === bare.split(')').length ? bare : text;
}

/** Bare numbers after a name, as in `Barley 12 13`, which may be footnotes or part of the name. */
export function trailingNumbers(name: string): { rest: string; numbers: number[] } | null {
  const match = NUMBERS.exec(name);
  return match && { rest: name.slice(0, match.index), numbers: match[0].trim().split(' ').map(Number) };
}
