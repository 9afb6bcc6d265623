import { type Grid, type RegionCropTable, sumByRegion } from '../../../data/regionCrop.ts';
import { areaAtBound } from '../../equilibrium/responseFindings.ts';
import type { Simulation } from '../../equilibrium/simulate.ts';

const SUMMED = {
  area: 'Area',
  production: 'Production',
  revenue: 'Revenue',
  grossMargin: 'Gross margin',
  premiumOutlay: 'Premium outlay',
  charges: 'Charges',
} as const;
/** It is a change already. Its level would rest on the cost function far from the base areas, so none is given. */
export const SURPLUS = 'producerSurplusChange';
const REGIONAL = { idleLand: 'Idle land', landRent: 'Land rent', premiumFactor: 'Premium factor' } as const;

/** A result of a simulation. `use:` and `least:` are followed by a resource, and `shadow:` and `bought:` by a constraint. */
export type Measure =
  typeof SURPLUS | keyof typeof SUMMED | keyof typeof REGIONAL | `${'use' | 'least' | 'shadow' | 'bought'}:${string}`;

/** A dual below this part of the region's revenue per area is a solver's rounding error. */
const DUAL_NOISE = 1e-12;

const subjectOf = (measure: Measure): string => measure.slice(measure.indexOf(':') + 1);

export const isShadowPrice = (measure: Measure): boolean => measure.startsWith('shadow:');

export const isPurchase = (measure: Measure): boolean => measure.startsWith('bought:');

/** Whether each crop has a figure of its own; otherwise only each region has. */
export const isByCrop = (measure: Measure): boolean => measure in SUMMED || /^(use|least):/.test(measure);

/** Whether regions are averaged, with their land as weights, instead of summed. */
export const isMean = (measure: Measure): boolean =>
  !isByCrop(measure) && measure !== 'idleLand' && measure !== SURPLUS && !isPurchase(measure);

export function measureLabel(measure: Measure): string {
  if (measure === SURPLUS) return 'Producer surplus';
  if (measure.startsWith('use:')) return `Use of ${subjectOf(measure)}`;
  if (measure.startsWith('least:')) return `Area at the least ${subjectOf(measure)} allowed`;
  if (isPurchase(measure)) return `Purchases under the ${subjectOf(measure)}`;
  if (isShadowPrice(measure)) return `Shadow price of the ${subjectOf(measure)}`;
  return { ...SUMMED, ...REGIONAL }[measure as keyof typeof SUMMED];
}

/** All that any of these simulations has. */
export function measuresOf(simulations: readonly Simulation[]): Measure[] {
  return [
    ...new Set<Measure>([
      SURPLUS,
      ...(Object.keys(SUMMED) as Measure[]).filter(
        (measure) => measure !== 'charges' || simulations.some(({ charges }) => charges),
      ),
      ...simulations.flatMap(({ resources }) => resources.map(({ name }): Measure => `use:${name}`)),
      ...simulations.flatMap(({ inputs }) => inputs.map(({ name }): Measure => `least:${name}`)),
      ...(Object.keys(REGIONAL) as Measure[]),
      ...simulations.flatMap(({ shadowPrices }) => shadowPrices.map((each): Measure => `shadow:${each.constraint}`)),
      ...simulations.flatMap(({ trades }) => trades.map((each): Measure => `bought:${each.constraint}`)),
    ]),
  ];
}

const knownTotals = new WeakMap<RegionCropTable, Float64Array>();

/** Of a simulation's table, over all crops. A screen asks for them many times, so they are remembered. */
export function regionTotals(grid: Grid, table: RegionCropTable): Float64Array {
  if (!knownTotals.has(table))
    knownTotals.set(
      table,
      sumByRegion(grid, (cell) => table[cell]),
    );
  return knownTotals.get(table)!;
}

/** Regions × crops, or by region. It is missing where the simulation has no such resource or constraint. */
export function figuresOf(simulation: Simulation, measure: Measure): Float64Array | undefined {
  const subject = subjectOf(measure);
  if (measure.startsWith('use:')) return simulation.resources.find(({ name }) => name === subject)?.use;
  const { area, inputs, trades, idleLand } = simulation;
  if (measure === 'charges') return simulation.charges ?? new Float64Array(area.length);
  if (measure.startsWith('least:')) {
    const input = inputs.find(({ name }) => name === subject);
    return input && areaAtBound(input, 'least', area);
  }
  if (isPurchase(measure)) {
    const bought = trades.find(({ constraint }) => constraint === subject)?.bought;
    return idleLand.map((idle, r) => (Number.isNaN(idle) ? NaN : bought?.[r] || 0));
  }
  if (measure !== 'landRent' && !isShadowPrice(measure)) return simulation[measure as keyof typeof SUMMED];
  const { landRent, shadowPrices, revenue, land } = simulation;
  const duals = measure === 'landRent' ? landRent : shadowPrices.find((each) => each.constraint === subject)?.values;
  // A percentage of rounding error would be enormous.
  const takings = regionTotals(simulation, revenue);
  return duals?.map((dual, r) => (Math.abs(dual) * land[r] < DUAL_NOISE * takings[r] ? 0 : dual));
}
