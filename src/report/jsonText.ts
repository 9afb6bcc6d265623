// The text that JSON.stringify(value, null, 2) gives, in pieces: a large result is longer than a string can be.

/** Figures by row and then by column. One that is NaN, or not listed, is left out. */
export interface Figures {
  rows: readonly string[];
  columns: readonly string[];
  values: Float64Array;
  isListed?: (row: number, column: number) => boolean;
}

/** `standsFor` holds the objects that are written as tables of figures. */
export function* jsonPieces(value: unknown, standsFor: Map<unknown, Figures>, line = '\n'): Generator<string> {
  const figures = standsFor.get(value);
  if (figures) return yield* figurePieces(figures, line);
  if (!isObject(value) || !Object.values(value).some(isObject))
    return yield (JSON.stringify(value, null, 2) ?? 'null').replaceAll('\n', line);
  const isList = Array.isArray(value);
  let mark = isList ? '[' : '{';
  for (const [key, item] of Object.entries(value)) {
    if (item === undefined && !isList) continue;
    yield `${mark}${line}  ${isList ? '' : `${JSON.stringify(key)}: `}`;
    yield* jsonPieces(item, standsFor, `${line}  `);
    mark = ',';
  }
  yield line + (isList ? ']' : '}');
}

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** An object lists the keys that are whole numbers first. */
function keyOrder(names: readonly string[]): Iterable<number> {
  if (!names.some((name) => /^\d+$/.test(name))) return names.keys();
  return Object.values(Object.fromEntries(names.map((name, k) => [name, k])));
}

function* figurePieces({ rows, columns, values, isListed }: Figures, line: string): Generator<string> {
  const order = [...keyOrder(columns)];
  const [firstKeys, keys] = ['{', ','].map((mark) =>
    columns.map((name) => `${mark}${line}    ${JSON.stringify(name)}: `),
  );
  let mark = '{';
  for (const r of keyOrder(rows)) {
    let text = '';
    for (let k = 0; k < order.length; k++) {
      const c = order[k];
      const value = values[r * columns.length + c];
      if (!Number.isNaN(value) && (!isListed || isListed(r, c)))
        text += (text === '' ? firstKeys : keys)[c] + JSON.stringify(value);
    }
    yield `${mark}${line}  ${JSON.stringify(rows[r])}: ${text === '' ? '{}' : `${text}${line}  }`}`;
    mark = ',';
  }
  yield rows.length > 0 ? `${line}}` : '{}';
}
