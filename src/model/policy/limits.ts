import { inputError, listOf, warning } from '../../data/findings.ts';
import { cellAt, rowOf } from '../../data/regionCrop.ts';
import { dot } from '../../numerics/vectors.ts';
import {
  type BoundRule,
  type FixRule,
  type LimitRule,
  type QuotaRule,
  SET_ASIDE_NAMES,
  type Shareable,
} from '../rules.ts';
import { ABSENT, type Activities, type Constraint, activitiesOf } from './conditions.ts';
import { type Draft, coefficientsOf, fixActivity, impose } from './draft.ts';
import { activitiesIn, amountOf, farmsIn, poolsOf, regionsIn, scopeName } from './scope.ts';

export function limitResource(draft: Draft, rule: LimitRule): void {
  const k = draft.perArea.use.findIndex(({ name }) => name === rule.resource);
  const figures = { now: draft.perArea.use[k].values, base: draft.base.use[k].values, column: `use:${rule.resource}` };
  const label = { name: `${rule.resource} limit`, resource: rule.resource };
  const caps = regionsIn(draft, rule).map((r) =>
    capTotal(draft, r, rule, label, activitiesOf(draft.activities, r), figures),
  );
  imposeAll(draft, caps, rule, rule.value);
}

export function imposeQuota(draft: Draft, rule: QuotaRule): void {
  const covered = activitiesIn(draft, rule);
  const figures = { now: draft.perArea.yield, base: draft.base.yield, column: 'yield' };
  const label = { name: `quota on ${scopeName(rule)}`, identity: `quota ${covered.join()}`, isQuota: true };
  const caps = regionsIn(draft, rule).flatMap((r) => {
    const present = activitiesOf(draft.activities, r, covered);
    return present.length > 0 ? capTotal(draft, r, rule, label, present, figures) : [];
  });
  imposeAll(draft, caps, rule, rule.value);
}

/** A constraint for region r, with what the region used of it in the base period. */
interface Regional {
  r: number;
  constraint: Constraint;
  baseUse: number;
}

/** Shared, the regions have `total`, or else the sum of their limits, and each is entitled to its share of the base use. */
function imposeAll(draft: Draft, all: Regional[], rule: Shareable, total?: number): void {
  for (const members of rule.shared ? poolsOf(draft, rule, all, ({ r }) => r) : []) {
    const pool = draft.pools++;
    const sumOf = (term: (each: Regional) => number): number => members.reduce((sum, each) => sum + term(each), 0);
    const isUsed = sumOf(({ baseUse }) => baseUse) > 0;
    const claim = ({ r, baseUse }: Regional): number =>
      isUsed ? baseUse : draft.base.land[draft.activities.baseRegion[r]];
    const perClaim = (total ?? sumOf(({ constraint }) => constraint.limit)) / sumOf(claim);
    for (const each of members) Object.assign(each.constraint, { pool, limit: perClaim * claim(each) });
  }
  for (const { r, constraint } of all) impose(draft, r, constraint);
}

/** Σ figure·area ≤ the rule's amount. A factor applies to the base period's own figures. */
function capTotal(
  draft: Draft,
  r: number,
  rule: LimitRule | QuotaRule,
  label: Pick<Constraint, 'name' | 'identity' | 'resource' | 'isQuota'>,
  activities: number[],
  figures: { now: Float64Array; base: Float64Array; column: string },
): Regional {
  const known = (value: number, i: number): number => {
    if (!Number.isNaN(value)) return value;
    if (rule.rule === 'quota' && rowOf(draft.activities, draft.perArea.yield, r)[i] === 0) return 0;
    throw inputError(
      'missing-coefficient',
      `The ${label.name} needs "${figures.column}" for ${draft.activities.crops[i]} in ${draft.activities.regions[r]}, ` +
        `which the table leaves blank. Fill it in, with 0 where there is none.`,
    );
  };
  const baseArea = rowOf(draft.activities, draft.activities.baseArea, r);
  const baseFigure = (i: number): number =>
    baseArea[i] > 0 ? known(figures.base[cellAt(draft.base, draft.activities.baseRegion[r], i)], i) : 0;
  const coefficients = coefficientsOf(draft, activities, (i) => known(rowOf(draft.activities, figures.now, r)[i], i));
  const isRelative = rule.shared || rule.value === undefined;
  const baseUse = isRelative ? dot(coefficientsOf(draft, activities, baseFigure), baseArea) : NaN;
  const limit = amountOf(rule, () => baseUse, farmsIn(draft, r));
  return { r, baseUse, constraint: { ...label, coefficients, sense: '<=', limit } };
}

export function boundArea(draft: Draft, rule: BoundRule): void {
  const covered = activitiesIn(draft, rule);
  const measure = rule.unit === 'share' ? 'share' : 'area';
  const skipped: string[] = [];
  const ends: Record<string, Regional[]> = { minimum: [], maximum: [] };
  for (const r of regionsIn(draft, rule)) {
    const present = activitiesOf(draft.activities, r, covered);
    const coefficients = coefficientsOf(draft, present);
    const baseArea = dot(coefficients, rowOf(draft.activities, draft.activities.baseArea, r));
    const unit = { area: farmsIn(draft, r), share: draft.limits.land[r], base: baseArea }[rule.unit];
    // Where the user named the region, a minimum on a crop that is not there is a conflict to report.
    if (present.length === 0 && !rule.regions && !rule.shared) {
      if ((rule.min ?? 0) * unit > 0) skipped.push(draft.activities.regions[r]);
      continue;
    }
    for (const [end, sense, amount] of [
      ['minimum', '>=', rule.min],
      ['maximum', '<=', rule.max],
    ] as const) {
      if (amount === undefined) continue;
      const [name, identity] = [scopeName(rule), covered.join()].map((scope) => `${end} ${measure} of ${scope}`);
      ends[end].push({
        r,
        baseUse: baseArea,
        constraint: { name, identity, coefficients, sense, limit: amount * unit },
      });
    }
  }
  imposeAll(draft, ends.minimum, rule, rule.unit === 'area' ? rule.min : undefined);
  imposeAll(draft, ends.maximum, rule, rule.unit === 'area' ? rule.max : undefined);
  warnOfSkipped(draft, `minimum ${measure} of ${scopeName(rule)}`, skipped);
}

export function fixAreas(draft: Draft, rule: FixRule): void {
  const { crops, baseArea, observed } = draft.activities;
  const regions = regionsIn(draft, rule);
  for (const i of activitiesIn(draft, rule)) {
    // Set-aside follows its own rule unless it is named.
    const followsScheme = SET_ASIDE_NAMES.includes(crops[i]) && !rule.crops?.includes(crops[i]);
    const skipped: string[] = [];
    const unpriced: string[] = [];
    for (const r of regions) {
      if (followsScheme && draft.limits.policies[r].setAside) continue;
      const cell = cellAt(draft.activities, r, i);
      const hasAmount = rule.value !== undefined || rule.factor !== undefined;
      const level = hasAmount
        ? amountOf(rule, () => baseArea[cell], farmsIn(draft, r))
        : observedLevel(draft.activities, cell);
      const isAbsent = draft.activities.costFunction[cell] === ABSENT;
      if (isAbsent && level === 0) continue;
      if (!(baseArea[cell] > 0 || observed[cell] > 0 || SET_ASIDE_NAMES.includes(crops[i])) && level > 0) {
        const isWanted = rule.regions || draft.limits.policies[r].setAside?.nonFood.includes(i);
        (isWanted ? unpriced : skipped).push(draft.activities.regions[r]);
        if (!isWanted) continue;
      }
      fixActivity(draft, r, i, level);
    }
    warnOfSkipped(draft, `fixed area of ${crops[i]}`, skipped);
    if (unpriced.length > 0) {
      const message = `${crops[i]} is fixed in ${listOf(unpriced)}, where this period has no figures for it. It takes land there, and its revenue and costs count as 0.`;
      draft.findings.push(warning('fixed-without-figures', message));
    }
  }
}

/** An area that the target does not know stays as in the base. */
export function observedLevel({ observed, baseArea }: Activities, cell: number): number {
  return Number.isNaN(observed[cell]) ? baseArea[cell] : observed[cell];
}

function warnOfSkipped(draft: Draft, name: string, regions: string[]): void {
  if (regions.length === 0) return;
  draft.findings.push(
    warning('crop-not-grown', `The ${name} does not apply in ${listOf(regions)}, where it is not grown.`),
  );
}
