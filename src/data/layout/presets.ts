// Input files of other models, which are known by their headers.
import { type MappingFix, tableFix } from '../readFindings.ts';
import { findNamed } from './columns.ts';
import type { Layout } from './layout.ts';

const OPENAG = { region: 'g', crop: 'i', area: 'xland', price: 'p', yield: 'y' };

/** OpenAg counts its other inputs in money, so a unit of each costs 1. */
const PRESETS = [
  {
    name: 'OpenAg input for California',
    columns: {
      ...OPENAG,
      cost: ['omegaland', 'omegaother', 'omegawater'],
      elasticity: 'theta',
      'use:water': 'xwater_unit',
      'price:water': 'omegawater_unit',
      'use:supplies': 'omegaother',
    },
    prices: { supplies: 1 },
  },
  {
    name: 'OpenAg input for Washington',
    columns: {
      ...OPENAG,
      cost: ['omegaland', 'omegasupply', 'omegalabor'],
      'use:water': 'xwater',
      'use:supplies': 'omegasupply',
      'use:labour': 'omegalabor',
    },
    prices: { supplies: 1, labour: 1 },
  },
];

export function presetFixes({ sheet, columns }: Layout): MappingFix[] {
  return PRESETS.filter((preset) =>
    Object.values(preset.columns)
      .flat()
      .every((name) => findNamed(columns, name)),
  ).map((preset) => {
    const { label, change } = tableFix(`Read it as ${preset.name}`, sheet, { columns: preset.columns });
    return { label, change: { ...change, resourcePrices: preset.prices as Record<string, number> } };
  });
}
