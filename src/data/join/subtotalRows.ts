import { membersOf } from '../checks/aggregates.ts';
import { findSums } from '../checks/sums.ts';
import { countOf } from '../findings.ts';
import { type MappingFix, quotedList, tableFix } from '../readFindings.ts';
import { type Context, type Part, keyOf } from '../records/records.ts';

/**
 * Where a table lists districts and the zones that they make up, a zone often has the name of its town. Such duplicates
 * are told apart by their order, and the rows that are sums of others are offered to be left out.
 */
export function subtotalRowsFix({ regions, crops }: Context, part: Part, duplicateRows: number[]): MappingFix[] {
  const areas = part.measures.get('area');
  if (!areas || part.layout.roles.region.length === 0) return [];
  const times = new Map<number, number>();
  const members = new Map<string, number>();
  const names: string[] = [];
  const member = new Int32Array(part.length).map((_, i) => {
    const key = keyOf(crops.size, part.region[i], part.crop[i], part.year[i]);
    times.set(key, (times.get(key) ?? 0) + 1);
    const id = `${part.region[i]} ${times.get(key)}`;
    if (!members.has(id)) members.set(id, names.push(regions.name(part.region[i])) - 1);
    return members.get(id)!;
  });
  const sums = findSums(membersOf('region', names, { ...part, member, cell: part.crop, size: areas.values }));
  const totals = new Set(sums.map(({ total }) => total));
  const rows = new Set(
    [...part.row.subarray(0, part.length).filter((_, i) => totals.has(member[i]))].map((r) => r + 1),
  );
  if (!duplicateRows.some((row) => rows.has(row))) return [];
  const label = `Leave out the ${countOf(rows.size, 'row')} that ${rows.size > 1 ? 'are sums' : 'is a sum'} of others: ${quotedList(
    [...totals].map((total) => names[total]),
    3,
  )}`;
  return [tableFix(label, part.layout.sheet, { skipRows: [...rows] })];
}
