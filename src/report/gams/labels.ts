import { uniqueNames, withoutAccents } from '../names.ts';

const LABEL_LENGTH = 63;
const TEXT_LENGTH = 255;

/**
 * Printable ASCII, which every GAMS version reads. It has no double quote, which would end the text, and no percent
 * sign, since GAMS replaces %name% even inside quotes.
 */
export function gamsText(text: string): string {
  return withoutAccents(text)
    .replace(/["‘’“”]/g, "'")
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .replace(/%/g, 'pct')
    .replace(/[^ -~]/gu, '_')
    .trim()
    .slice(0, TEXT_LENGTH);
}

/** Quoted labels that stay distinct, although GAMS ignores letter case and takes at most 63 characters. */
export function gamsLabels(names: readonly string[], fallback: string): string[] {
  const plain = names.map(gamsText).map((text, k) => (/[a-z0-9]/i.test(text) ? text : `${fallback}${k + 1}`));
  return uniqueNames(plain, LABEL_LENGTH).map((label) => `"${label}"`);
}
