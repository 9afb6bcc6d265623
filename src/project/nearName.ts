function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const next = [i];
    for (let j = 1; j <= b.length; j++) {
      next[j] = Math.min(row[j] + 1, next[j - 1] + 1, row[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
    }
    row = next;
  }
  return row[b.length];
}

/** ` Did you mean "x"?` for the name that a slip most likely stands for, or nothing. */
export function didYouMean(typed: string, names: readonly string[]): string {
  const bare = (name: string): string => name.slice(0, 40).toLowerCase().replace(/[-_ ]/g, '');
  const [near] = names
    .map((name) => ({ name, distance: editDistance(bare(typed), bare(name)) }))
    .filter(({ name, distance }) => distance <= Math.min(2, bare(name).length / 2))
    .sort((a, b) => a.distance - b.distance);
  return near ? ` Did you mean "${near.name}"?` : '';
}
