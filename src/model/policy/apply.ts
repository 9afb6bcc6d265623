import type { Period } from '../../data/period.ts';
import type { LandUse, Rule } from '../rules.ts';
import { addBaseArea } from './baseArea.ts';
import { type Conditions, type Target, observedConditions } from './conditions.ts';
import { boundArea, fixAreas, imposeQuota, limitResource } from './limits.ts';
import { changeFigures } from './money.ts';
import { checkRanges } from './ranges.ts';
import { SET_ASIDE_NAMES, regionsIn } from './scope.ts';
import { introduceSetAside, setSetAsidePremiums } from './setAside.ts';

/** Once set-aside has added its activities: figures before limits, so that a quota sees the final yields. */
const PHASE: Record<Rule['rule'], number> = {
  fix: 1,
  'set-aside': 2,
  scale: 2,
  set: 2,
  land: 2,
  limit: 3,
  quota: 3,
  bound: 3,
  'base-area': 3,
};

/** Turns rules, whose names `checkNames` has passed, into each region's figures and linear constraints. */
export function conditionsUnder(base: Period, landUse: LandUse, rules: readonly Rule[], target?: Target): Conditions {
  rules.forEach(checkRanges);
  const conditions = observedConditions(base, landUse, rules.flatMap(activitiesAddedBy), target);
  for (const rule of rules) if (rule.rule === 'set-aside') introduceSetAside(conditions, rule);
  for (const rule of rules.toSorted((a, b) => PHASE[a.rule] - PHASE[b.rule])) apply(conditions, rule);
  conditions.findings = [...new Map(conditions.findings.map((finding) => [finding.message, finding])).values()];
  return conditions;
}

function activitiesAddedBy(rule: Rule): string[] {
  if (rule.rule === 'set-aside') return [...SET_ASIDE_NAMES, ...(rule.nonFood ?? [])];
  return rule.rule === 'fix' && rule.value && rule.regions ? (rule.crops ?? []) : [];
}

function apply(conditions: Conditions, rule: Rule): void {
  switch (rule.rule) {
    case 'scale':
    case 'set':
      return changeFigures(conditions, rule);
    case 'limit':
      return limitResource(conditions, rule);
    case 'quota':
      return imposeQuota(conditions, rule);
    case 'bound':
      return boundArea(conditions, rule);
    case 'fix':
      return fixAreas(conditions, rule);
    case 'set-aside':
      return setSetAsidePremiums(conditions, rule);
    case 'base-area':
      return addBaseArea(conditions, rule);
    case 'land':
      for (const r of regionsIn(conditions, rule)) conditions.policies[r].landUse = rule.use;
  }
}
