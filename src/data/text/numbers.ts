import { MARK } from './footnotes.ts';
import { tidy } from './names.ts';
import { onlyUnit, parseUnit, unitWords } from './units.ts';

export type DecimalMark = '.' | ',';

/** A figure as it is written. Where only one reading is a number, the other is NaN. */
export interface WrittenNumber {
  /** Its value if the decimal mark is a point, and if it is a comma. */
  '.': number;
  ',': number;
  /** It has a point or comma between thousands, beyond doubt. */
  grouped: boolean;
  unit: string;
}

const UNKNOWN =
  /^(:( ?[a-z]{0,6} ?@?[a-z])?|\((d|s|x|z|na|h|l)\)|n\.?\/?[adc]\.?|nan|null|none|k\. ?a\.|[.…]+[a-z]?|[xcs?*/]|[fx][rpt]?|#(n\/a|nv|n\/d|div\/0!)|#¡div\/0!|unknown|missing|confidential)$/i;
/** Eurostat's flags stand after a space, and Statistics Canada's touch the figure. A lone `m` could be millions. */
const STATUS_FLAGS = new RegExp(
  String.raw`(?<=\d)(?:(?: (?!m$)\(?[bcdefimnprsuz]{1,6}\)?)?(?: ?@[A-Z])?|[A-E]?[rpe]?|(?:${MARK}){1,3})$`,
);
const AROUND = /^([-+]?)([€$£]|[A-Za-z]{3} )? ?([-+]?[\d.,](?:[\d.,' ]*[\d.,])?(?:[eE][-+]?\d+)?) ?(.*)$/;

const shape = (decimal: string, group: string): RegExp =>
  new RegExp(
    String.raw`^[-+]?(?:\d+|[1-9]\d{0,2}(?:[${group}' ]\d{3})+|[1-9]\d?(?:${group === ',' ? ',' : "'"}\d\d)+${group === ',' ? ',' : "'"}\d{3}|(?=[${decimal}]\d))(?:[${decimal}]\d*)?(?:e[-+]?\d+)?$`,
    'i',
  );
const WITH_POINT = shape('.', ',');
const WITH_COMMA = shape(',', '.');

/** A flag that statistical offices and programs write for "not known". It is never 0. */
export const isUnknownFlag = (text: string): boolean => UNKNOWN.test(text);

/** Some offices mean "none" by a dash and others "not known". */
export const isDash = (text: string): boolean => /^[€$£]? ?[-–—]{1,3}( ?€)?$/.test(text);

/** Null where the text is no number in either convention. */
export function writtenNumber(raw: string): WrittenNumber | null {
  if (raw.length > 80) return null;
  const text = tidy(raw.replace(/[\uff0b-\uff19]/g, (wide) => wide.normalize('NFKC')))
    .replace(/^[−–]/, '-')
    .replace(/’/g, "'")
    .replace(/^="(.*)"$/, '$1')
    .replace(STATUS_FLAGS, (flags) => (flags.length > 2 && onlyUnit(unitWords(flags)) ? flags : ''));
  const match = AROUND.exec(text);
  if (!match) return null;
  const [, sign, before = '', body, after] = match;
  const unit = `${before}${after}`.trim();
  // A multiple beside a figure ("5 k€") changes its value, and a percentage is no amount.
  if (unit && (!onlyUnit(unitWords(unit)) || parseUnit(unit).of?.multiple !== 1 || unit.includes('%'))) {
    if (!/^(\/|per )/.test(unit) || !onlyUnit(unitWords(unit))) return null;
  }
  const digits = sign + body;
  const finite = (plain: string): number => (Number.isFinite(Number(plain)) ? Number(plain) : NaN);
  const point = WITH_POINT.test(digits) ? finite(digits.replace(/[,' ]/g, '')) : NaN;
  const comma = WITH_COMMA.test(digits) ? finite(digits.replace(/[.' ]/g, '').replace(',', '.')) : NaN;
  if (Number.isNaN(point) && Number.isNaN(comma)) return null;
  const grouped = (Number.isNaN(comma) && digits.includes(',')) || (Number.isNaN(point) && digits.includes('.'));
  return { '.': point, ',': comma, grouped, unit };
}

/** Up to here, whole numbers and powers of ten are exact, so their quotient is rounded as `Number` would round it. */
const EXACT_DIGITS = 15;
const TENS = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

/** The value of a few digits, with perhaps one `mark` between them. Any other text gives NaN. Most figures are so plain. */
export function plainNumber(text: string, mark: DecimalMark | null): number {
  const markCode = mark === null ? -1 : mark.charCodeAt(0);
  if (text.length === 0 || text.length > EXACT_DIGITS) return NaN;
  let digits = 0;
  let decimals = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= 48 && code <= 57) digits = 10 * digits + (code - 48);
    else if (code === markCode && decimals === 0 && at > 0 && at < text.length - 1) decimals = text.length - 1 - at;
    else return NaN;
  }
  return digits / TENS[decimals];
}
