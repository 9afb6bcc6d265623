import type { Simulation } from '../results.ts';
import type { CropScope, RegionScope } from '../rules.ts';

/** Chooses regions and crops, as a rule's scope does. */
export interface Filter extends CropScope, RegionScope {
  /** Leaves a region that fails in any of the simulations out of all of them. Otherwise it makes its totals NaN. */
  leaveOutFailed?: boolean;
}

/** What a filter leaves of some simulations. It is the same for all of them, so that their totals can be compared. */
export interface Selection {
  regions: string[];
  /** The activities of any of the simulations, each with one group. */
  crops: string[];
  groups: (string | null)[];
  /** The regions in the filter that lack a solution in any of the simulations. */
  failed: string[];
}

export function coversCrop({ crops, groups }: CropScope, crop: string, group: string | null): boolean {
  return (!crops && !groups) || [crops?.includes(crop), group !== null && groups?.includes(group)].includes(true);
}

export function select(simulations: readonly Simulation[], filter: Filter): Selection {
  const wanted = filter.regions && new Set(filter.regions);
  const failures = new Set(simulations.flatMap(({ failures }) => failures.map(({ region }) => region)));
  const regions = (simulations[0]?.regions ?? []).filter((region) => wanted?.has(region) ?? true);
  const groupOf = new Map<string, string | null>();
  for (const { crops, groups } of simulations) {
    crops.forEach((crop, i) => groupOf.set(crop, groupOf.get(crop) ?? groups[i]));
  }
  const covered = [...groupOf].filter(([crop, group]) => coversCrop(filter, crop, group));
  return {
    regions: filter.leaveOutFailed ? regions.filter((region) => !failures.has(region)) : regions,
    crops: covered.map(([crop]) => crop),
    groups: covered.map(([, group]) => group),
    failed: regions.filter((region) => failures.has(region)),
  };
}

const rowsByName = new WeakMap<string[], Map<string, number>>();

/** Where a simulation keeps these regions; −1 for one that it does not have. */
export function rowsOf({ regions: own }: Simulation, regions: readonly string[]): number[] {
  const rows = rowsByName.get(own) ?? new Map(own.map((region, r) => [region, r]));
  rowsByName.set(own, rows);
  return regions.map((region) => rows.get(region) ?? -1);
}
