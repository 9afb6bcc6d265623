import { inputError, listOf, warning } from '../../data/findings.ts';
import type { ActivityTable } from '../../data/table.ts';
import { type Amount, type CropScope, OBLIGATORY_SET_ASIDE, type Rule, VOLUNTARY_SET_ASIDE } from '../rules.ts';
import type { Conditions } from './conditions.ts';

export const SET_ASIDE_NAMES = [OBLIGATORY_SET_ASIDE, VOLUNTARY_SET_ASIDE];

/** The names that rules may use: those of the whole table, since a period may lack some. */
export type KnownNames = Pick<ActivityTable, 'regions' | 'crops' | 'groups' | 'use'>;

/** A misspelt name would make a rule cover nothing, and the result would look like a finding about farmers. */
export function checkNames(rules: readonly Rule[], table: KnownNames): void {
  if (rules.length === 0) return;
  const known = {
    region: new Set(table.regions),
    crop: new Set([...table.crops, ...(rules.some(({ rule }) => rule === 'set-aside') ? SET_ASIDE_NAMES : [])]),
    group: new Set(table.groups.filter((group) => group !== null)),
    resource: new Set(table.use.map(({ name }) => name)),
  };
  const folded = (name: string): string =>
    name
      .normalize('NFD')
      .replace(/[\p{M}\s_-]/gu, '')
      .toLowerCase();
  for (const rule of rules) {
    const check = (kind: keyof typeof known, names: readonly string[] = []): void => {
      const unknown = names.find((name) => !known[kind].has(name));
      if (unknown === undefined) return;
      const all = [...known[kind]];
      const near = all.find((name) => folded(name) === folded(unknown));
      const column = kind === 'resource' ? `use:${unknown}` : kind;
      const hint =
        all.length > 0
          ? `It has ${listOf(
              all.map((name) => `"${name}"`),
              8,
            )}.`
          : `It needs a column "${column}".`;
      throw inputError(
        'unknown-name',
        `A "${rule.rule}" rule names the ${kind} "${unknown}", which the table does not have. ${near ? `Did you mean "${near}"?` : hint}`,
      );
    };
    check('region', rule.regions);
    if (rule.rule === 'limit') check('resource', [rule.resource]);
    else if (rule.rule !== 'land') {
      check('crop', rule.crops);
      check('group', rule.groups);
    }
    if (rule.rule === 'set-aside')
      check('crop', [...(rule.nonFood ?? []), ...(rule.like === undefined ? [] : [rule.like])]);
  }
}

const regionIndexes = new WeakMap<Conditions, Map<string, number>>();

export function regionsIn(conditions: Conditions, rule: Rule): number[] {
  if (!rule.regions) return [...conditions.regions.keys()];
  // An uploaded table of limits has a rule for each region, so a search per rule would be quadratic.
  const index = regionIndexes.get(conditions) ?? new Map(conditions.regions.map((name, r) => [name, r]));
  regionIndexes.set(conditions, index);
  const regions = [...new Set(rule.regions)].flatMap((name) => index.get(name) ?? []);
  if (regions.length === 0) warnOfNoEffect(conditions, rule, 'region');
  return regions;
}

export function coversAllCrops({ crops, groups }: CropScope): boolean {
  return !crops && !groups;
}

export function activitiesIn(conditions: Conditions, rule: Rule & CropScope): number[] {
  const { activities, groups } = conditions;
  const covered = [...activities.keys()].filter(
    (i) =>
      coversAllCrops(rule) || rule.crops?.includes(activities[i]) || rule.groups?.some((name) => name === groups[i]),
  );
  if (covered.length === 0) warnOfNoEffect(conditions, rule, 'crop');
  return covered;
}

function warnOfNoEffect(conditions: Conditions, rule: Rule, what: string): void {
  conditions.findings.push(
    warning('rule-without-effect', `A "${rule.rule}" rule covers no ${what} of this period, so it has no effect.`),
  );
}

/** Names a scope in full and in a fixed order, because shadow prices are gathered by their constraint's name. */
export function scopeName(scope: CropScope): string {
  if (coversAllCrops(scope)) return 'all crops';
  const sorted = (names: string[] = []): string[] => [...new Set(names)].sort();
  return [...sorted(scope.groups).map((name) => `group ${name}`), ...sorted(scope.crops)].join(' + ');
}

export function amountOf(rule: Rule & Amount, baseFigure: () => number): number {
  if (rule.value !== undefined && rule.factor !== undefined) {
    throw inputError('two-amounts', `A "${rule.rule}" rule has both a factor and a value. Give one of them.`);
  }
  return rule.value ?? (rule.factor ?? 1) * baseFigure();
}
