import type { Period } from '../../data/period.ts';
import { distinctFindings } from '../findings.ts';
import { type Rule, SET_ASIDE_NAMES } from '../rules.ts';
import type { Settings } from '../settings.ts';
import type { Conditions } from './conditions.ts';
import { type Draft, type Target, changePolicy, observedDraft } from './draft.ts';
import { boundArea, fixAreas, imposeQuota, limitResource } from './limits.ts';
import { changeFigures, chargeResource } from './money.ts';
import { addPremiumCeiling } from './premiumCeilings.ts';
import { checkRanges } from './ranges.ts';
import { regionsIn } from './scope.ts';
import { introduceSetAside, setSetAsidePremiums } from './setAside.ts';

/** Once set-aside has added its activities: figures before limits, so that a quota sees the final yields. */
const PHASE: Record<Rule['rule'], number> = {
  fix: 1,
  'set-aside': 2,
  scale: 2,
  set: 2,
  charge: 2,
  land: 2,
  limit: 3,
  quota: 3,
  bound: 3,
  'base-area': 3,
};

/** Turns the base constraints and further rules, whose names `checkNames` has passed, into figures and linear constraints. */
export function conditionsUnder(
  base: Period,
  { land, constraints }: Pick<Settings, 'land' | 'constraints'>,
  further: readonly Rule[] = [],
  target?: Target,
): Conditions {
  const rules = [...constraints, ...further];
  rules.forEach(checkRanges);
  const draft = observedDraft(base, land, rules.flatMap(activitiesAddedBy), target);
  for (const rule of rules) if (rule.rule === 'set-aside') introduceSetAside(draft, rule);
  for (const rule of rules.toSorted((a, b) => PHASE[a.rule] - PHASE[b.rule])) apply(draft, rule);
  const { activities, perArea, limits, findings } = draft;
  return { activities, perArea, limits, findings: distinctFindings(findings) };
}

function activitiesAddedBy(rule: Rule): string[] {
  if (rule.rule === 'set-aside') return [...SET_ASIDE_NAMES, ...(rule.nonFood ?? [])];
  return rule.rule === 'fix' && rule.value && rule.regions ? (rule.crops ?? []) : [];
}

function apply(draft: Draft, rule: Rule): void {
  switch (rule.rule) {
    case 'scale':
    case 'set':
      return changeFigures(draft, rule);
    case 'charge':
      return chargeResource(draft, rule);
    case 'limit':
      return limitResource(draft, rule);
    case 'quota':
      return imposeQuota(draft, rule);
    case 'bound':
      return boundArea(draft, rule);
    case 'fix':
      return fixAreas(draft, rule);
    case 'set-aside':
      return setSetAsidePremiums(draft, rule);
    case 'base-area':
      return addPremiumCeiling(draft, rule);
    case 'land':
      for (const r of regionsIn(draft, rule)) changePolicy(draft, r, { landUse: rule.use });
  }
}
