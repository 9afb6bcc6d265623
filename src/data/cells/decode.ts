import { type ReadFinding, finding, quoted, quotedList, refusal, tableFix } from '../readFindings.ts';
import type { Source } from './sheet.ts';

export const CODE_PAGES = [
  ['windows-1252', 'Western European'],
  ['windows-1250', 'Central European'],
  ['windows-1251', 'Cyrillic'],
  ['windows-1253', 'Greek'],
  ['windows-1254', 'Turkish'],
  ['windows-1257', 'Baltic'],
  ['gbk', 'Chinese'],
  ['shift_jis', 'Japanese'],
  ['euc-kr', 'Korean'],
  ['macintosh', 'Mac Roman'],
] as const;

const PREVIEWED = 3;

export interface DecodedText {
  text: string;
  encoding: string;
}

function decodeAs(bytes: Uint8Array, encoding: string): string | null {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    // Node 20 reads windows-1252 as Latin-1 unless it streams.
    return encoding === 'utf-8' ? decoder.decode(bytes) : decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return null;
  }
}

/** By the byte-order mark, or by the zero bytes that Latin letters have in UTF-16. */
function utf16Order(bytes: Uint8Array): string | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const start = bytes.subarray(0, 400);
  const zeros = (parity: number): number => start.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  if (zeros(1) > start.length / 4 && zeros(0) < start.length / 20) return 'utf-16le';
  return zeros(0) > start.length / 4 && zeros(1) < start.length / 20 ? 'utf-16be' : null;
}

/** Each run of non-ASCII bytes by itself, since a file edited on two systems holds both encodings. */
function decodeMixed(bytes: Uint8Array): string {
  const western = decodeAs(bytes, 'windows-1252')!;
  const runs = new Map<string, string>();
  return western.replace(/[^\0-\x7f]{2,}/g, (run: string, at: number) => {
    if (!runs.has(run)) {
      const lenient = new TextDecoder().decode(bytes.subarray(at, at + run.length));
      runs.set(run, lenient.includes('\ufffd') ? run : lenient);
    }
    return runs.get(run)!;
  });
}

export function decode({ name, bytes }: Source, chosen: string | undefined, findings: ReadFinding[]): DecodedText {
  const encoding = chosen ?? utf16Order(bytes);
  const text = decodeAs(bytes, encoding ?? 'utf-8');
  if (text !== null) return { text, encoding: encoding ?? 'utf-8' };
  if (encoding) {
    throw refusal(
      'bad-encoding',
      `${name} cannot be read as ${quoted(encoding)}. Choose another encoding, or save the file again as "CSV UTF-8".`,
    );
  }

  const guessed = decodeMixed(bytes);
  // Words as bytes, so that each code page can show what it makes of the same ones.
  const start = Math.max(0, guessed.search(/[^\0-\x7f]/) - 40);
  const words = new Map<string, Uint8Array>();
  const western = decodeAs(bytes.subarray(start, start + 100_000), 'windows-1252')!;
  for (const { 0: word, index } of western.matchAll(/[^\n\r\t,;"|]{0,20}[^\0-\x7f][^\n\r\t,;"|]{0,40}/g)) {
    if (words.size < PREVIEWED) words.set(word, bytes.subarray(start + index, start + index + word.length));
  }
  const preview = (read: (word: Uint8Array) => string): string =>
    quotedList([...words.values()].map((word) => read(word).trim()));
  const shown = new Set([preview(decodeMixed)]);
  const fixes = CODE_PAGES.slice(1).flatMap(([page, label]) => {
    const names = preview((word) => new TextDecoder(page).decode(word));
    if (shown.has(names) || /[\ufffd\p{Cc}]/u.test(names)) return [];
    shown.add(names);
    return [tableFix(`${label}: ${names}`, { file: name }, { encoding: page })];
  });
  findings.push(
    finding(
      // Western words seldom have three accents running, or a sign among their letters.
      /[^\0-\x7f]{3}|[£¥¹³¿¾¼]\p{Ll}/u.test(guessed) ? 'warning' : 'note',
      'code-page',
      `${name} is not UTF-8, and was read as Western European (windows-1252). ` +
        `That gives ${preview(decodeMixed)}. If this looks wrong, choose the encoding that looks right.`,
      { fixes },
    ),
  );
  return { text: guessed, encoding: 'windows-1252' };
}
