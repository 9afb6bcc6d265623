// Columns that class a name: a crop's group, and a region's zones.
import { cellText } from '../cells/sheet.ts';
import type { Column } from '../layout/columns.ts';
import type { Layout } from '../layout/layout.ts';
import { finding, quoted } from '../readFindings.ts';
import { fold } from '../text/names.ts';
import type { Keys } from './keys.ts';
import { type Context, placeIn } from './records.ts';
import type { DataRow } from './rows.ts';

export function labelReader(layout: Layout, context: Context): (keys: Keys, row: DataRow) => void {
  const { groups, zones, findings } = context;
  for (const name of layout.zones.keys()) if (!zones.has(name)) zones.set(name, new Map());
  const readers = [
    ...layout.roles.group.slice(0, 1).map((column) => ({ key: 'crop' as const, noun: 'group', column, known: groups })),
    ...[...layout.zones].map(([noun, column]) => ({ key: 'region' as const, noun, column, known: zones.get(noun)! })),
  ];
  const complain = (r: number, { index }: Column, key: 'crop' | 'region', message: string): void => {
    const code = key === 'crop' ? 'two-groups' : 'two-zones';
    if (findings.some((one) => one.code === code)) return;
    const { label, cell } = placeIn(layout, r, index);
    findings.push(finding('warning', code, `${label}: ${message}`, { cell }));
  };
  return (keys, { r, cells }) => {
    for (const { key, noun, column, known } of readers) {
      const name = keys[key];
      const first = name && known.get(name.id);
      const label = !name || first === cells[column.index] ? '' : cellText(cells[column.index]);
      if (!name || label === '') continue;
      if (first === undefined) known.set(name.id, label);
      else if (fold(first) !== fold(label)) {
        const seen = `${quoted(name.text)} is in the ${noun} ${quoted(label)} here, but in ${quoted(first)} before.`;
        complain(r, column, key, `${seen} A ${key} has one ${noun}, and the first is used.`);
      }
    }
  };
}
