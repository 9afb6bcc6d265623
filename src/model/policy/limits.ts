import { inputError, listOf, warning } from '../../data/findings.ts';
import { dot } from '../../numerics/vectors.ts';
import type { BoundRule, FixRule, LimitRule, QuotaRule } from '../rules.ts';
import {
  ABSENT,
  type Conditions,
  type Constraint,
  activitiesOf,
  fixActivity,
  impose,
  rowOf,
  sumOf,
} from './conditions.ts';
import { SET_ASIDE_NAMES, activitiesIn, amountOf, regionsIn, scopeName } from './scope.ts';

export function limitResource(conditions: Conditions, rule: LimitRule): void {
  const k = conditions.use.findIndex(({ name }) => name === rule.resource);
  const figures = {
    now: conditions.use[k].values,
    base: conditions.base.use[k].values,
    column: `use:${rule.resource}`,
  };
  for (const r of regionsIn(conditions, rule)) {
    capTotal(conditions, r, rule, { name: `${rule.resource} limit` }, activitiesOf(conditions, r), figures);
  }
}

export function imposeQuota(conditions: Conditions, rule: QuotaRule): void {
  const covered = activitiesIn(conditions, rule);
  const figures = { now: conditions.yield, base: conditions.base.yield, column: 'yield' };
  const label = { name: `quota on ${scopeName(rule)}`, identity: `quota ${covered.join()}` };
  for (const r of regionsIn(conditions, rule)) {
    const present = presentIn(conditions, r, covered);
    if (present.length > 0) capTotal(conditions, r, rule, label, present, figures);
  }
}

/** Σ figure·area ≤ the rule's amount. A factor applies to the base period's own figures. */
function capTotal(
  conditions: Conditions,
  r: number,
  rule: LimitRule | QuotaRule,
  label: Pick<Constraint, 'name' | 'identity'>,
  activities: number[],
  figures: { now: Float64Array; base: Float64Array; column: string },
): void {
  const { base } = conditions;
  const known = (value: number, i: number): number => {
    if (!Number.isNaN(value)) return value;
    if (rule.rule === 'quota' && rowOf(conditions, conditions.yield, r)[i] === 0) return 0;
    throw inputError(
      'missing-coefficient',
      `The ${label.name} needs "${figures.column}" for ${conditions.activities[i]} in ${conditions.regions[r]}, ` +
        `which the table leaves blank. Fill it in, with 0 where there is none.`,
    );
  };
  const baseArea = rowOf(conditions, conditions.baseArea, r);
  const baseFigure = (i: number): number =>
    baseArea[i] > 0 ? known(figures.base[conditions.baseRegion[r] * base.crops.length + i], i) : 0;
  impose(conditions, r, {
    ...label,
    coefficients: sumOf(conditions, activities, (i) => known(rowOf(conditions, figures.now, r)[i], i)),
    sense: '<=',
    limit: amountOf(rule, () => dot(sumOf(conditions, activities, baseFigure), baseArea)),
  });
}

export function boundArea(conditions: Conditions, rule: BoundRule): void {
  const covered = activitiesIn(conditions, rule);
  const measure = rule.unit === 'share' ? 'share' : 'area';
  const skipped: string[] = [];
  for (const r of regionsIn(conditions, rule)) {
    const present = presentIn(conditions, r, covered);
    const coefficients = sumOf(conditions, present);
    const unit = {
      area: 1,
      share: conditions.land[r],
      base: dot(coefficients, rowOf(conditions, conditions.baseArea, r)),
    }[rule.unit];
    // Where the user named the region, a minimum on a crop that is not there is a conflict to report.
    if (present.length === 0 && !rule.regions) {
      if ((rule.min ?? 0) * unit > 0) skipped.push(conditions.regions[r]);
      continue;
    }
    for (const [end, sense, amount] of [
      ['minimum', '>=', rule.min],
      ['maximum', '<=', rule.max],
    ] as const) {
      if (amount === undefined) continue;
      const label = {
        name: `${end} ${measure} of ${scopeName(rule)}`,
        identity: `${end} ${measure} ${covered.join()}`,
      };
      impose(conditions, r, { ...label, coefficients, sense, limit: amount * unit });
    }
  }
  warnOfSkipped(conditions, `minimum ${measure} of ${scopeName(rule)}`, skipped);
}

export function fixAreas(conditions: Conditions, rule: FixRule): void {
  const { activities, baseArea, observed } = conditions;
  const regions = regionsIn(conditions, rule);
  for (const i of activitiesIn(conditions, rule)) {
    // Set-aside follows its own rule unless it is named.
    const followsScheme = SET_ASIDE_NAMES.includes(activities[i]) && !rule.crops?.includes(activities[i]);
    const skipped: string[] = [];
    const unpriced: string[] = [];
    for (const r of regions) {
      if (followsScheme && conditions.policies[r].setAside) continue;
      const cell = r * activities.length + i;
      const hasAmount = rule.value !== undefined || rule.factor !== undefined;
      const level = hasAmount ? amountOf(rule, () => baseArea[cell]) : observedLevel(conditions, cell);
      const isAbsent = conditions.costFunction[cell] === ABSENT;
      if (isAbsent && level === 0) continue;
      if (!(baseArea[cell] > 0 || observed[cell] > 0 || SET_ASIDE_NAMES.includes(activities[i])) && level > 0) {
        const isWanted = rule.regions || conditions.policies[r].setAside?.nonFood.includes(i);
        (isWanted ? unpriced : skipped).push(conditions.regions[r]);
        if (!isWanted) continue;
      }
      fixActivity(conditions, r, i, level);
    }
    warnOfSkipped(conditions, `fixed area of ${activities[i]}`, skipped);
    if (unpriced.length > 0) {
      const message = `${activities[i]} is fixed in ${listOf(unpriced)}, where this period has no figures for it. It takes land there, and its revenue and costs count as 0.`;
      conditions.findings.push(warning('fixed-without-figures', message));
    }
  }
}

/** An area that the target does not know stays as in the base. */
export function observedLevel({ observed, baseArea }: Conditions, cell: number): number {
  return Number.isNaN(observed[cell]) ? baseArea[cell] : observed[cell];
}

export function presentIn(conditions: Conditions, r: number, activities: readonly number[]): number[] {
  return activities.filter((i) => conditions.costFunction[r * conditions.activities.length + i] !== ABSENT);
}

function warnOfSkipped(conditions: Conditions, name: string, regions: string[]): void {
  if (regions.length === 0) return;
  conditions.findings.push(
    warning('crop-not-grown', `The ${name} does not apply in ${listOf(regions)}, where it is not grown.`),
  );
}
