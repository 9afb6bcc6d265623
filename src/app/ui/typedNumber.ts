export interface NumberLimits {
  min?: number;
  max?: number;
  integer?: boolean;
}

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** A figure for a field: short, but never a rounded whole part. */
export function fieldText(value: number | null, digits = 6): string {
  if (value === null || Number.isNaN(value)) return '';
  return String(Math.abs(value) >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)));
}

/** Reads `0.5`, `0,5`, `1e-3` or `2/3`; otherwise says what is wrong. `1,234` could be two things, so it is refused. */
export function readTypedNumber(
  text: string,
  { min = -Infinity, max = Infinity, integer }: NumberLimits = {},
): number | string {
  const typed = text.trim().replaceAll('−', '-');
  if (/(^|[^\d.,])[1-9]\d{0,2},\d{3}(?!\d)/.test(typed)) return 'Use a point for decimals, and no thousands separator.';
  const parts = typed.split('/').map((part) => part.trim().replace(',', '.'));
  const value = Number(parts[0]) / Number(parts[1] ?? 1);
  if (parts.length > 2 || !parts.every((part) => DECIMAL.test(part)) || !Number.isFinite(value))
    return 'Enter a number.';
  if (integer && !Number.isInteger(value)) return 'Enter a whole number.';
  if (value < min) return `Enter at least ${fieldText(min)}.`;
  if (value > max) return `Enter at most ${fieldText(max)}.`;
  return value;
}
