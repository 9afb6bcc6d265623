import { sampleOf } from '../../data/farmSample.ts';
import type { Money, Period } from '../../data/period.ts';
import { cellAt } from '../../data/regionCrop.ts';
import type { ModelFinding } from '../findings.ts';
import type { LandUse } from '../rules.ts';
import {
  ABSENT,
  type Activities,
  type Conditions,
  type Constraint,
  type Limits,
  NO_COST_FUNCTION,
  type PerArea,
  type RegionPolicy,
} from './conditions.ts';

/** Conditions that rules are still changing, and what the rules refer to. */
export interface Draft extends Conditions {
  readonly base: Period;
  /** The period whose money this is: the target, or else the base. */
  readonly period: Period;
  readonly regionIndex: Map<string, number>;
  readonly limits: Limits;
  readonly findings: ModelFinding[];
  /** How many shared constraints there have been. */
  pools: number;
  /** The figures per area that rules may write to. The rest may be the base period's own arrays. */
  readonly owned: Set<Float64Array>;
  readonly perArea: PerArea;
}

export interface Target {
  period: Period;
  /** Takes the place of the period's money, laid out as the base period is. */
  expectedMoney?: Money;
}

/** The conditions before any rule: the base period's, or the target's for the regions that both have. */
export function observedDraft(base: Period, landUse: LandUse, added: readonly string[], target?: Target): Draft {
  const later = target?.period;
  const laterRegion = new Map(later?.regions.map((name, r) => [name, r]));
  const baseRegion = [...base.regions.keys()].filter((r) => !later || laterRegion.has(base.regions[r]));
  const regions = later ? baseRegion.map((r) => base.regions[r]) : base.regions;
  const crops = [...new Set([...base.crops, ...(later?.crops ?? []), ...added])];
  const laterCrop = crops.map((name) => later?.crops.indexOf(name) ?? -1);
  const grid = { regions, crops };
  const isBaseGrid = !later && crops.length === base.crops.length;

  // For each cell, where the two periods keep it; −1 where they do not grow it.
  const costFunction = new Int32Array(regions.length * crops.length).fill(ABSENT);
  const [inBase, inLater] = [!isBaseGrid, later].map((isUsed) =>
    new Int32Array(isUsed ? costFunction.length : 0).fill(-1),
  );
  regions.forEach((name, r) => {
    for (let i = 0; i < crops.length; i++) {
      const earlier = cellAt(base, baseRegion[r], i);
      if (i < base.crops.length && base.area[earlier] > 0) {
        costFunction[cellAt(grid, r, i)] = i;
        if (!isBaseGrid) inBase[cellAt(grid, r, i)] = earlier;
      }
      if (!later || laterCrop[i] < 0) continue;
      const cell = cellAt(later, laterRegion.get(name)!, laterCrop[i]);
      if (later.area[cell] > 0) inLater[cellAt(grid, r, i)] = cell;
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
    isBaseGrid ? earlier : gathered(values, inLater, gathered(earlier, inBase));
  const money = (key: keyof Money): Float64Array =>
    gathered(target?.expectedMoney?.[key], inBase, latest(base[key], later?.[key]));

  const baseArea = isBaseGrid ? base.area : gathered(base.area, inBase);
  const activities: Activities = {
    ...grid,
    ...sampleOf(base, later && baseRegion),
    groups: crops.map((_, i) => base.groups[i] ?? later?.groups[laterCrop[i]] ?? null),
    baseRegion,
    costFunction,
    baseArea,
    observed: later ? gathered(later.area, inLater) : baseArea,
  };
  const revenue = money('revenue');
  let yields = latest(base.yield, later?.yield);
  // Land that earns nothing, such as fallow, has no yield to give.
  for (let cell = 0; cell < yields.length; cell++) {
    if (revenue[cell] !== 0 || !Number.isNaN(yields[cell])) continue;
    if (yields === base.yield) yields = yields.slice();
    yields[cell] = 0;
  }
  const perArea: PerArea = {
    revenue,
    premium: money('premium'),
    cost: money('cost'),
    yield: yields,
    use: base.use.map(({ name, values, price }, k) => ({
      name,
      values: latest(values, later?.use[k].values),
      price: price && latest(price, later?.use[k].price),
    })),
    normalRevenue: revenue,
    repriced: new Set(),
  };
  const limits: Limits = {
    land: Float64Array.from(regions, (name, r) => later?.land[laterRegion.get(name)!] ?? base.land[baseRegion[r]]),
    policies: Array<RegionPolicy>(regions.length).fill({ landUse, constraints: [], fixed: new Map() }),
    premiumCeilings: [],
  };
  let regionIndex: Map<string, number> | undefined;
  const draft: Draft = {
    base,
    period: later ?? base,
    get regionIndex() {
      return (regionIndex ??= new Map(regions.map((name, r) => [name, r])));
    },
    activities,
    perArea,
    limits,
    findings: [],
    pools: 0,
    owned: new Set(),
  };
  if (later) setUnknownAreasApart(draft);
  return draft;
}

/** A crop whose area one period does not know is not scored, and takes no land from the others. */
function setUnknownAreasApart(draft: Draft): void {
  const { base, period: target, regionIndex, activities, limits } = draft;
  const { crops, observed, baseArea } = activities;
  for (const { region, crop } of [...base.unknownAreas, ...target.unknownAreas]) {
    const [r, i] = [regionIndex.get(region), crops.indexOf(crop)];
    if (r === undefined || i < 0) continue;
    const cell = cellAt(activities, r, i);
    limits.land[r] += baseArea[cell] - (observed[cell] || 0);
    observed[cell] = NaN;
    if (baseArea[cell] > 0) fixActivity(draft, r, i, baseArea[cell]);
  }
}

/** Makes a table of figures per area the draft's own, so that a rule may write to it. */
export function makeWritable<Key extends string>(
  draft: Draft,
  holder: Record<NoInfer<Key>, Float64Array>,
  key: Key,
): void {
  if (!draft.owned.has(holder[key])) draft.owned.add((holder[key] = holder[key].slice()));
}

/** Regions share one policy until a rule changes theirs. */
export function changePolicy({ limits: { policies } }: Draft, r: number, change: Partial<RegionPolicy>): void {
  policies[r] = { ...policies[r], ...change };
}

/** Adds a constraint, in place of any with the same identity. */
export function impose(draft: Draft, r: number, constraint: Constraint): void {
  const { constraints } = draft.limits.policies[r];
  const earlier = constraints.findIndex(
    ({ name, identity = name }) => identity === (constraint.identity ?? constraint.name),
  );
  changePolicy(draft, r, {
    constraints: earlier < 0 ? [...constraints, constraint] : constraints.with(earlier, constraint),
  });
}

export function fixActivity(draft: Draft, r: number, i: number, level: number): void {
  const cell = cellAt(draft.activities, r, i);
  if (draft.activities.costFunction[cell] === ABSENT) draft.activities.costFunction[cell] = NO_COST_FUNCTION;
  changePolicy(draft, r, { fixed: new Map(draft.limits.policies[r].fixed).set(i, level) });
  const name = `fixed area of ${draft.activities.crops[i]}`;
  impose(draft, r, { name, coefficients: coefficientsOf(draft, [i]), sense: '=', limit: level });
}

/** Coefficients that sum these activities, each with its weight. */
export function coefficientsOf(
  draft: Draft,
  activities: readonly number[],
  weight: (i: number) => number = () => 1,
): Float64Array {
  const coefficients = new Float64Array(draft.activities.crops.length);
  for (const i of activities) coefficients[i] = weight(i);
  return coefficients;
}
