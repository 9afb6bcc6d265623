/** A column has few different cells, so each is worked out once. */
export function remembered<K, V>(work: (key: K) => V): (key: K) => V {
  const known = new Map<K, V>();
  let lastKey: K | undefined;
  let value: V | undefined;
  return (key) => {
    if (value !== undefined && key === lastKey) return value;
    let found = known.get(key);
    if (found === undefined) known.set(key, (found = work(key)));
    lastKey = key;
    return (value = found);
  };
}
