/** What `String` gives, the shortest text that reads back exactly. `String` keeps a cache that makes millions twice as slow. */
export const numberText = (value: number): string =>
  value === 0 ? '0' : Number.isFinite(value) ? JSON.stringify(value) : String(value);
