export const withoutAccents = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '');

/** A title as the stem of a file name that every system takes. */
export function fileStem(title: string): string {
  const words = withoutAccents(title)
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu) ?? ['untitled'];
  return [...words.join('-')].slice(0, 70).join('');
}

/** Cuts names to `length`, and numbers those that would then be the same in any letter case. */
export function uniqueNames(names: readonly string[], length: number): string[] {
  const taken = new Set<string>();
  const counts = new Map<string, number>();
  const cut = (name: string, suffix: string): string => name.slice(0, length - suffix.length).trimEnd() + suffix;
  return names.map((name) => {
    let unique = cut(name, '');
    const stem = unique.toLowerCase();
    while (taken.has(unique.toLowerCase())) {
      counts.set(stem, (counts.get(stem) ?? 1) + 1);
      unique = cut(name, `-${counts.get(stem)}`);
    }
    taken.add(unique.toLowerCase());
    return unique;
  });
}
