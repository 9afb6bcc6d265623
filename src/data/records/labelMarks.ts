// Footnote marks and units on the names of regions and crops, which would keep them from matching other tables.
import { type Cell, cellText } from '../cells/sheet.ts';
import { distinctValues } from '../layout/columns.ts';
import type { Layout } from '../layout/layout.ts';
import { isCropName } from '../text/crops.ts';
import { trailingNumbers, withoutMarks } from '../text/footnotes.ts';
import { fold } from '../text/names.ts';
import { onlyUnit, unitWords } from '../text/units.ts';
import { unitInBrackets } from '../text/vocabulary.ts';
import type { Names } from './names.ts';

/** The numbers that start the notes under a table. */
function footnoteNumbers({ sheet, header }: Layout): Set<number> {
  const starts = sheet.rows
    .slice(header.end, header.end + 500)
    .map((row) => /^\(?(\d\d?)\b.{5}/.exec(row.join(' ').trim()));
  return new Set(starts.flatMap((match) => (match ? [Number(match[1])] : [])));
}

/** The plain form of each name that has marks. A name keeps them where they tell it from another, or the mapping uses them. */
export function plainNames(layout: Layout, names: Names): Map<string, string> {
  const { sheet, header, roles, slots } = layout;
  const down = roles[names.kind].flatMap(({ index }) =>
    distinctValues(sheet.rows, header.firstDataRow, index, Infinity, header.end),
  );
  const across = new Set(slots.flatMap((slot) => slot[names.kind] ?? []));
  const all = [...down, ...across];
  const marked = all.filter((name) => /(\W|\s\d\d?)$/.test(name) && name.length < 300 && !names.isInMapping(name));
  if (marked.length === 0) return new Map();

  const defined = footnoteNumbers(layout);
  const areNotes = (numbers: number[]): boolean =>
    defined.size > 0
      ? numbers.every((number) => defined.has(number))
      : numbers.length > 1 && numbers.every((number, k) => k === 0 || number > numbers[k - 1]);
  const hasNumberedNotes = defined.size === 0 && marked.some((name) => areNotes(trailingNumbers(name)?.numbers ?? []));
  const plainOf = (name: string): string => {
    const unit = across.has(name) ? unitInBrackets(name) : '';
    const bare = withoutMarks(unit && onlyUnit(unitWords(unit)) ? name.replace(/ ?[([][^([]*$/, '') : name);
    // "Lake (2)" may be the second of its name.
    const bracketed = /\((\d)\)$/.exec(name);
    if (bracketed && !defined.has(Number(bracketed[1])) && !isCropName(name)) return name;
    const numbered = trailingNumbers(bare);
    return numbered && (hasNumberedNotes || areNotes(numbered.numbers)) ? numbered.rest : bare;
  };
  const plain = new Map(
    marked.map((name) => [name, plainOf(name)] as const).filter(([name, own]) => own && own !== name),
  );
  if (plain.size === 0) return plain;

  const alike = new Map<string, string[]>();
  for (const name of all) {
    // "Maize 1" stands beside "Maize 2", whether or not there is a footnote 2.
    const key = fold(plain.get(name) ?? trailingNumbers(name)?.rest ?? name);
    if (!alike.get(key)?.push(name)) alike.set(key, [name]);
  }
  for (const group of alike.values()) {
    const areNumbered = group.filter((name) => /\d\W?$/.test(name)).length > 1;
    if (group.length > 1 && (areNumbered || standTogether(layout, names.kind, group)))
      for (const name of group) plain.delete(name);
  }
  return plain;
}

/** Whether two of these names have figures for the same other keys, so that they cannot be one. */
function standTogether({ sheet, header, roles, slots }: Layout, kind: 'region' | 'crop', group: string[]): boolean {
  const other = kind === 'crop' ? 'region' : 'crop';
  const columns = [roles[other], roles.year, roles.variable].flat();
  const keysOf = (row: Cell[]): string => columns.map(({ index }) => cellText(row[index])).join('\n');
  const places = [
    ...slots.map((slot) => [slot[kind], [slot[other], slot.year, slot.series].join('\n')]),
    ...roles[kind].flatMap(({ index }) =>
      sheet.rows
        .slice(header.firstDataRow, header.end)
        .flatMap((row) => (group.includes(cellText(row[index])) ? [[cellText(row[index]), keysOf(row)]] : [])),
    ),
  ].filter(([name]) => group.includes(name!));
  const nameAt = new Map(places.map(([name, keys]) => [keys, name]));
  return places.some(([name, keys]) => nameAt.get(keys) !== name);
}
