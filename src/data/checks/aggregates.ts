import { type ReadFinding, finding, quoted, quotedList } from '../readFindings.ts';
import type { Subject } from './subject.ts';

/** Regions and crops that hold others, such as a country among its regions, though their names do not say "total". */
export function aggregates(subject: Subject): ReadFinding[] {
  return (['region', 'crop'] as const).flatMap((kind) => {
    const names = subject.table[`${kind}s`];
    const sum = sumOfTheRest(subject, kind);
    const parents = sum === null ? parentCodes(names) : [names[sum]];
    if (parents.length === 0) return [];
    const seen =
      sum === null
        ? `By their names, ${quotedList(parents)} seem to contain other ${kind}s of the table.`
        : `The area of ${quoted(parents[0])} is the sum of all other ${kind}s.`;
    const fixes = [{ label: `Leave out ${quotedList(parents, 3)}`, change: { exclude: { [`${kind}s`]: parents } } }];
    return [finding('warning', 'likely-total', `${seen} A total among its parts counts their land twice.`, { fixes })];
  });
}

/** The name that has half the area in nearly every cell of the other two keys. */
function sumOfTheRest({ table, grown }: Subject, kind: 'region' | 'crop'): number | null {
  const other = kind === 'region' ? table.crop : table.region;
  const cells = new Map<number, { sum: number; largest: number; count: number }>();
  for (const row of grown) {
    const key = other[row] * 2201 + table.year[row];
    if (!cells.has(key)) cells.set(key, { sum: 0, largest: row, count: 0 });
    const cell = cells.get(key)!;
    cell.sum += table.area[row];
    cell.count++;
    if (table.area[row] > table.area[cell.largest]) cell.largest = row;
  }
  const telling = [...cells.values()].filter(({ count }) => count >= 3);
  const halves = telling
    .filter(({ sum, largest }) => Math.abs(sum / table.area[largest] - 2) < 0.005)
    .map(({ largest }) => table[kind][largest]);
  const votes = halves.filter((name) => name === halves[0]).length;
  return votes >= 2 && votes >= 0.6 * telling.length ? halves[0] : null;
}

/** NUTS codes (FR, FR1, FR10), Eurostat's crop codes (C1000, C1100) and joined names (Iowa, Iowa / Story). */
function parentCodes(names: string[]): string[] {
  const present = new Set(names);
  const parents = new Set<string>();
  const isNuts = names.every((name) => /^[A-Z]{2}[A-Z\d]{0,3}$/.test(name));
  for (const name of names) {
    const above = name.includes(' / ') ? [name.slice(0, name.lastIndexOf(' / '))] : [];
    if (
      isNuts &&
      /^(AT|BE|BG|CY|CZ|DE|DK|EE|EL|ES|FI|FR|HR|HU|IE|IT|LT|LU|LV|MT|NL|PL|PT|RO|SE|SI|SK|UK|NO|CH|TR)/.test(name)
    ) {
      above.push(...[2, 3, 4].map((length) => name.slice(0, length)));
    }
    if (/^[CPRIGVSFJ]\d{4}$/.test(name) && names.length <= 100)
      above.push(...[1, 2, 3].map((length) => name.slice(0, length).padEnd(5, '0')));
    for (const parent of above) if (parent !== name && present.has(parent)) parents.add(parent);
  }
  return [...parents];
}
