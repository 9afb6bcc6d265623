import { byZone, weightOf, zoneTest, zoningNamed } from '../../data/farmSample.ts';
import { inputError, warning } from '../../data/findings.ts';
import type { Amount, CropScope, Rule, Shareable } from '../rules.ts';
import type { Draft } from './draft.ts';

export function regionsIn(draft: Draft, rule: Rule): number[] {
  const named = rule.regions
    ? [...new Set(rule.regions)].flatMap((name) => draft.regionIndex.get(name) ?? [])
    : [...draft.activities.regions.keys()];
  const regions = rule.zones ? named.filter(zoneTest(draft.activities, rule.zones)) : named;
  if (regions.length === 0 && (rule.regions ?? rule.zones)) warnOfNoEffect(draft, rule, 'region');
  return regions;
}

/** Those who share one constraint: all, or the members of each zone. */
export function poolsOf<T>(draft: Draft, { shared }: Shareable, all: T[], regionOf: (each: T) => number): T[][] {
  if (typeof shared !== 'string') return [all];
  return byZone(zoningNamed(draft.activities, shared)!, all, regionOf).map(({ members }) => members);
}

/** What an amount that a rule gives for one farm is multiplied by, since the model holds all that it stands for. */
export const farmsIn = (draft: Draft, r: number): number => weightOf(draft.activities, r);

export function coversAllCrops({ crops, groups }: CropScope): boolean {
  return !crops && !groups;
}

export function coversCrop({ crops, groups }: CropScope, crop: string, group: string | null): boolean {
  return (!crops && !groups) || [crops?.includes(crop), group !== null && groups?.includes(group)].includes(true);
}

export function activitiesIn(draft: Draft, rule: Rule & CropScope): number[] {
  const { crops, groups } = draft.activities;
  const covered = [...crops.keys()].filter((i) => coversCrop(rule, crops[i], groups[i]));
  if (covered.length === 0) warnOfNoEffect(draft, rule, 'crop');
  return covered;
}

function warnOfNoEffect(draft: Draft, rule: Rule, what: string): void {
  draft.findings.push(
    warning('rule-without-effect', `A "${rule.rule}" rule covers no ${what} of this period, so it has no effect.`),
  );
}

/** Names a scope in full and in a fixed order, because shadow prices are gathered by their constraint's name. */
export function scopeName(scope: CropScope): string {
  if (coversAllCrops(scope)) return 'all crops';
  const sorted = (names: string[] = []): string[] => [...new Set(names)].sort();
  return [...sorted(scope.groups).map((name) => `group ${name}`), ...sorted(scope.crops)].join(' + ');
}

export function amountOf(rule: Rule & Amount, baseFigure: () => number, farms = 1): number {
  if (rule.value !== undefined && rule.factor !== undefined) {
    throw inputError('two-amounts', `A "${rule.rule}" rule has both a factor and a value. Give one of them.`);
  }
  return rule.value === undefined ? (rule.factor ?? 1) * baseFigure() : rule.value * farms;
}
