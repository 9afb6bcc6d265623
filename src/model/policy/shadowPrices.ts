import type { ShadowPrices } from '../results.ts';
import type { Conditions } from './conditions.ts';

/** Gathers the regions' duals by constraint. `dualsOf(r)` is in the order of region r's constraints. */
export function shadowPricesOf(
  conditions: Conditions,
  dualsOf: (r: number) => ArrayLike<number> | undefined,
): ShadowPrices[] {
  const prices = new Map<string, Float64Array>();
  conditions.policies.forEach(({ constraints }, r) =>
    constraints.forEach(({ name }, k) => {
      if (!prices.has(name)) prices.set(name, new Float64Array(conditions.regions.length).fill(NaN));
      prices.get(name)![r] = dualsOf(r)?.[k] ?? NaN;
    }),
  );
  return [...prices].map(([constraint, values]) => ({ constraint, values }));
}
