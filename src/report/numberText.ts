const SLOTS = 1024;
const figure = new Float64Array(1);
const bits = new Int32Array(figure.buffer);
/** The latest figures, since a symmetric matrix has each twice. The cache of `String` makes millions twice as slow. */
const known = { values: new Float64Array(SLOTS).fill(NaN), texts: Array<string>(SLOTS).fill('') };

/** What `String` gives, the shortest text that reads back exactly. */
export function numberText(value: number): string {
  if (value === 0) return '0';
  if (!Number.isFinite(value)) return String(value);
  figure[0] = value;
  const slot = (bits[0] ^ bits[1] ^ (bits[1] >> 10)) & (SLOTS - 1);
  if (known.values[slot] !== value) {
    known.values[slot] = value;
    known.texts[slot] = JSON.stringify(value);
  }
  return known.texts[slot];
}
