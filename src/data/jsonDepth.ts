import { LIMITS } from './limits.ts';

/** Words that follow a file's name, or null. Checked before parsing, since whatever walks the result would overflow its stack. */
export function jsonDepthFault(text: string): string | null {
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const mark = text[at];
    if (mark === '"') for (at++; at < text.length && text[at] !== '"'; at++) at += Number(text[at] === '\\');
    else if (mark === ']' || mark === '}') depth--;
    else if ((mark === '[' || mark === '{') && ++depth > LIMITS.jsonDepth)
      return `has more than ${LIMITS.jsonDepth} lists and objects inside each other, which is the limit.`;
  }
  return null;
}
