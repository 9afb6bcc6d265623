import { uniqueNames, withoutAccents } from '../names.ts';

const LABEL_LENGTH = 63;
const TEXT_LENGTH = 255;

/** Letters that are no ASCII letter with an accent: Latin, Greek and Cyrillic. Each is followed by its spelling. */
const SPELLINGS = new Map(
  (
    'łl đd ðd þth ßss æae œoe øo ħh ıi ŋng ŧt əe –- —- ' +
    'αa βv γg δd εe ζz ηi θth ιi κk λl μm νn ξx οo πp ρr σs ςs τt υy φf χch ψps ωo ' +
    'аa бb вv гg ґg дd ђdj еe єye жzh зz ѕdz иi іi јj кk лl љlj мm нn њnj оo пp рr сs тt ћc уu фf хh цts чch џdz шsh щshch ъa ыy ь эe юyu яya'
  )
    .split(' ')
    .map((pair) => [pair[0], pair.slice(1)]),
);

function spelt(letter: string): string {
  const lower = letter.toLowerCase();
  const spelling = SPELLINGS.get(lower) ?? '_';
  return letter === lower ? spelling : spelling.charAt(0).toUpperCase() + spelling.slice(1);
}

/**
 * Printable ASCII, which every GAMS version reads. It has no double quote, which would end the text, and no percent
 * sign, since GAMS replaces %name% even inside quotes.
 */
export function gamsText(text: string): string {
  return withoutAccents(text)
    .replace(/["‘’“”]/g, "'")
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .replace(/%/g, 'pct')
    .replace(/[^ -~]/gu, spelt)
    .trim()
    .slice(0, TEXT_LENGTH);
}

/** Quoted labels that stay distinct, although GAMS ignores letter case and takes at most 63 characters. */
export function gamsLabels(names: readonly string[], fallback: string): string[] {
  const plain = names.map(gamsText).map((text, k) => (/[a-z0-9]/i.test(text) ? text : `${fallback}${k + 1}`));
  return uniqueNames(plain, LABEL_LENGTH).map((label) => `"${label}"`);
}
