// What the rules come to: all that farmers face in one simulation.
import { figure } from '../../data/findings.ts';
import type { Money } from '../../data/period.ts';
import { type Grid, type RegionCropTable, cellAt } from '../../data/regionCrop.ts';
import type { ResourceUse } from '../../data/table.ts';
import { dot } from '../../numerics/vectors.ts';
import type { ModelFinding } from '../findings.ts';
import type { LandUse } from '../rules.ts';

/** A linear constraint of one region, over all activities. */
export interface Constraint {
  /** The same in every region, such as "water limit". */
  name: string;
  /** What it restricts, however a rule worded it. The default is the name. */
  identity?: string;
  /** For a limit on a resource. */
  resource?: string;
  /** Whether its coefficients are yields. */
  isQuota?: boolean;
  /** Regions with the same number share the constraint. Then `limit` is this region's entitlement. */
  pool?: number;
  coefficients: Float64Array;
  sense: '<=' | '>=' | '=';
  limit: number;
}

/** One region's set-aside scheme, by index of activity. */
export interface SetAside {
  rate: number;
  cap: number;
  programme: number[];
  nonFood: number[];
  obligatory: number;
  voluntary: number;
}

/** The area up to which premiums are paid in full, which the 1992 reform calls a base area, and who claims against it. */
export interface PremiumCeiling {
  name: string;
  identity: string;
  area: number;
  claimants: { region: number; activities: number[] }[];
}

export interface RegionPolicy {
  readonly landUse: LandUse;
  /** All but land. */
  readonly constraints: readonly Constraint[];
  /** The levels of the fixed activities, which are among the constraints too. */
  readonly fixed: ReadonlyMap<number, number>;
  readonly setAside?: SetAside;
}

/** An activity that is no variable of its region. */
export const ABSENT = -2;
/** An activity with accounting costs alone. */
export const NO_COST_FUNCTION = -1;

/** The variables. Their `crops` are the base period's, and then any that a target period or a rule adds. */
export interface Activities extends Grid {
  groups: (string | null)[];
  /** Each region's index in the base period. */
  baseRegion: number[];
  /** By cell, the base crop whose cost function the activity shares, or `ABSENT` or `NO_COST_FUNCTION`. */
  costFunction: Int32Array;
  baseArea: RegionCropTable;
  /** The target period's areas, NaN where unknown; without a target, the base's. */
  observed: RegionCropTable;
}

export interface PerArea extends Money {
  yield: RegionCropTable;
  /** A `charge` is per unit used. */
  use: (ResourceUse & { charge?: RegionCropTable })[];
  /** The revenue if no rule had changed the yield. A demand curve passes through it. */
  normalRevenue: RegionCropTable;
  /** The activities whose price a rule has changed. */
  repriced: Set<number>;
}

/** The charges per area, at the base's inputs. */
export function chargeAt({ use }: PerArea, cell: number): number {
  let total = 0;
  for (const { values, charge } of use) if (charge?.[cell]) total += charge[cell] * values[cell];
  return total;
}

export interface Limits {
  /** By region, as are the policies. */
  land: Float64Array;
  policies: RegionPolicy[];
  premiumCeilings: PremiumCeiling[];
}

export const hasSharedConstraints = ({ policies }: Limits): boolean =>
  policies.some(({ constraints }) => constraints.some(({ pool }) => pool !== undefined));

/** Only the rules change them, while they are a `Draft`. */
export interface Conditions {
  readonly activities: Readonly<Activities>;
  readonly perArea: Readonly<PerArea>;
  readonly limits: Readonly<Limits>;
  readonly findings: readonly ModelFinding[];
}

/** The variables of region r, or those among some activities. */
export function activitiesOf(activities: Activities, r: number, among?: readonly number[]): number[] {
  const present: number[] = [];
  for (let k = 0; k < (among ?? activities.crops).length; k++) {
    const i = among ? among[k] : k;
    if (activities.costFunction[cellAt(activities, r, i)] !== ABSENT) present.push(i);
  }
  return present;
}

/** How far these areas go beyond a constraint, as a part of its size; negative where they leave room. */
export function excessOver(
  { coefficients, sense, limit }: Constraint,
  area: Float64Array,
): { excess: number; description: () => string } {
  const value = dot(coefficients, area);
  const size = Math.max(Math.abs(limit), dot(coefficients.map(Math.abs), area)) || 1;
  const beyond = { '<=': value - limit, '>=': limit - value, '=': Math.abs(value - limit) }[sense];
  return {
    excess: beyond / size,
    description: () =>
      `${figure(value, 7)} against ${figure(limit, 7)}, ${figure(beyond)} too ${value > limit ? 'much' : 'little'}`,
  };
}

/** One constraint's duals by region, per unit of its limit; NaN where a region does not have it. */
export interface ShadowPrices {
  constraint: string;
  values: Float64Array;
}

/** Gathers the regions' duals by constraint. `dualOf` gives that of region r's kth constraint. */
export function shadowPricesOf({ policies }: Limits, dualOf: (r: number, k: number) => number): ShadowPrices[] {
  const prices = new Map<string, Float64Array>();
  policies.forEach(({ constraints }, r) =>
    constraints.forEach(({ name }, k) => {
      if (!prices.has(name)) prices.set(name, new Float64Array(policies.length).fill(NaN));
      prices.get(name)![r] = dualOf(r, k);
    }),
  );
  return [...prices].map(([constraint, values]) => ({ constraint, values }));
}
