import type { Money, Period } from '../../data/period.ts';
import type { ResourceUse } from '../../data/table.ts';
import type { ModelFinding } from '../findings.ts';
import type { LandUse } from '../rules.ts';

/** A linear constraint of one region, over all activities. */
export interface Constraint {
  /** The same in every region, such as "water limit". */
  name: string;
  /** What it restricts, however a rule worded it. The default is the name. */
  identity?: string;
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

/** Regions whose claims count against one base area. */
export interface BaseArea {
  name: string;
  identity: string;
  area: number;
  claimants: { region: number; activities: number[] }[];
}

export interface RegionPolicy {
  landUse: LandUse;
  /** All but land. */
  constraints: Constraint[];
  /** The levels of the fixed activities, which are among the constraints too. */
  fixed: Map<number, number>;
  setAside?: SetAside;
}

/** An activity that is no variable of its region. */
export const ABSENT = -2;
/** An activity with accounting costs alone. */
export const NO_COST_FUNCTION = -1;

/**
 * All that farmers face in one simulation. The activities are the base period's crops and then any that a target
 * period or a rule adds; matrices are regions × activities.
 */
export interface Conditions extends Money {
  base: Period;
  /** The period whose money this is: the target, or else the base. */
  period: Period;
  regions: string[];
  /** Each region's index in the base period. */
  baseRegion: number[];
  activities: string[];
  groups: (string | null)[];
  /** The base crop whose cost function an activity shares, or `ABSENT` or `NO_COST_FUNCTION`. */
  costFunction: Int32Array;
  baseArea: Float64Array;
  /** The target period's areas, NaN where unknown; without a target, the base's. */
  observed: Float64Array;
  yield: Float64Array;
  use: ResourceUse[];
  land: Float64Array;
  policies: RegionPolicy[];
  baseAreas: BaseArea[];
  findings: ModelFinding[];
}

export interface Target {
  period: Period;
  /** Takes the place of the period's money, laid out as the base period is. */
  expectedMoney?: Money;
}

/** The conditions before any rule: the base period's, or the target's for the regions that both have. */
export function observedConditions(
  base: Period,
  landUse: LandUse,
  added: readonly string[],
  target?: Target,
): Conditions {
  const later = target?.period;
  const laterRegion = new Map(later?.regions.map((name, r) => [name, r]));
  const baseRegion = [...base.regions.keys()].filter((r) => !later || laterRegion.has(base.regions[r]));
  const regions = baseRegion.map((r) => base.regions[r]);
  const activities = [...new Set([...base.crops, ...(later?.crops ?? []), ...added])];
  const laterCrop = activities.map((name) => later?.crops.indexOf(name) ?? -1);
  const [n, m] = [base.crops.length, activities.length];

  // For each cell, where the two periods keep it; −1 where they do not grow it.
  const inBase = new Int32Array(regions.length * m).fill(-1);
  const inLater = inBase.slice();
  regions.forEach((name, r) => {
    for (let i = 0; i < m; i++) {
      if (i < n && base.area[baseRegion[r] * n + i] > 0) inBase[r * m + i] = baseRegion[r] * n + i;
      if (!later || laterCrop[i] < 0) continue;
      const cell = laterRegion.get(name)! * later.crops.length + laterCrop[i];
      if (later.area[cell] > 0) inLater[r * m + i] = cell;
    }
  });
  const gathered = (
    values: Float64Array | undefined,
    cells: Int32Array,
    into: Float64Array = new Float64Array(cells.length),
  ): Float64Array => {
    for (let cell = 0; values && cell < cells.length; cell++) {
      if (cells[cell] >= 0 && (inBase[cell] < 0 || cells === inBase || !Number.isNaN(values[cells[cell]]))) {
        into[cell] = values[cells[cell]];
      }
    }
    return into;
  };
  const latest = (earlier: Float64Array, values?: Float64Array): Float64Array =>
    gathered(values, inLater, gathered(earlier, inBase));
  const money = (key: keyof Money): Float64Array =>
    gathered(target?.expectedMoney?.[key], inBase, latest(base[key], later?.[key]));

  const baseArea = gathered(base.area, inBase);
  const conditions: Conditions = {
    base,
    period: later ?? base,
    regions,
    baseRegion,
    activities,
    groups: activities.map((_, i) => base.groups[i] ?? later?.groups[laterCrop[i]] ?? null),
    costFunction: inBase.map((cell) => (cell < 0 ? ABSENT : cell % n)),
    baseArea,
    observed: later ? gathered(later.area, inLater) : baseArea,
    revenue: money('revenue'),
    premium: money('premium'),
    cost: money('cost'),
    yield: latest(base.yield, later?.yield),
    use: base.use.map(({ name, values }, k) => ({ name, values: latest(values, later?.use[k].values) })),
    land: Float64Array.from(regions, (name, r) => later?.land[laterRegion.get(name)!] ?? base.land[baseRegion[r]]),
    policies: regions.map(() => ({ landUse, constraints: [], fixed: new Map() })),
    baseAreas: [],
    findings: [],
  };
  // Land that earns nothing, such as fallow, has no yield to give.
  conditions.yield.forEach((value, cell) => {
    if (Number.isNaN(value) && conditions.revenue[cell] === 0) conditions.yield[cell] = 0;
  });
  if (later) setUnknownAreasApart(conditions, later);
  return conditions;
}

/** A crop whose area one period does not know is not scored, and takes no land from the others. */
function setUnknownAreasApart(conditions: Conditions, target: Period): void {
  const { base, activities, observed, baseArea, land } = conditions;
  const regionIndex = new Map(conditions.regions.map((name, r) => [name, r]));
  for (const { region, crop } of [...base.unknownAreas, ...target.unknownAreas]) {
    const [r, i] = [regionIndex.get(region), activities.indexOf(crop)];
    if (r === undefined || i < 0) continue;
    const cell = r * activities.length + i;
    land[r] += baseArea[cell] - (observed[cell] || 0);
    observed[cell] = NaN;
    if (baseArea[cell] > 0) fixActivity(conditions, r, i, baseArea[cell]);
  }
}

/** Adds a constraint, in place of any with the same identity. */
export function impose(conditions: Conditions, r: number, constraint: Constraint): void {
  const { constraints } = conditions.policies[r];
  const earlier = constraints.findIndex(
    ({ name, identity = name }) => identity === (constraint.identity ?? constraint.name),
  );
  constraints[earlier < 0 ? constraints.length : earlier] = constraint;
}

export function fixActivity(conditions: Conditions, r: number, i: number, level: number): void {
  const cell = r * conditions.activities.length + i;
  if (conditions.costFunction[cell] === ABSENT) conditions.costFunction[cell] = NO_COST_FUNCTION;
  conditions.policies[r].fixed.set(i, level);
  const name = `fixed area of ${conditions.activities[i]}`;
  impose(conditions, r, { name, coefficients: sumOf(conditions, [i]), sense: '=', limit: level });
}

/** Coefficients that sum these activities, each with its weight. */
export function sumOf(
  conditions: Conditions,
  activities: readonly number[],
  weight: (i: number) => number = () => 1,
): Float64Array {
  const coefficients = new Float64Array(conditions.activities.length);
  for (const i of activities) coefficients[i] = weight(i);
  return coefficients;
}

/** The variables of region r. */
export function activitiesOf(conditions: Conditions, r: number): number[] {
  const m = conditions.activities.length;
  const present: number[] = [];
  for (let i = 0; i < m; i++) if (conditions.costFunction[r * m + i] !== ABSENT) present.push(i);
  return present;
}

/** Region r's row of a regions × activities matrix. */
export function rowOf<T extends Float64Array | Int32Array>(conditions: Conditions, values: T, r: number): T {
  const m = conditions.activities.length;
  return values.subarray(r * m, (r + 1) * m) as T;
}
