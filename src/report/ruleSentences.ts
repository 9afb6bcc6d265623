// Rules in plain words.
import { zoneWord } from '../data/farmSample.ts';
import { figure, listOf } from '../data/findings.ts';
import {
  type Amount,
  type BoundRule,
  type CropScope,
  DEFAULT_SET_ASIDE_CAP,
  type RegionScope,
  type Rule,
  type SetAsideRule,
} from '../model/rules.ts';

const MOST_NAMES = 3;

const number = (value: number): string => figure(value, 6);
export const percentOf = (fraction: number): string => `${number(100 * fraction)}\u00a0%`;
const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

export function cropWords({ crops, groups }: CropScope, most = MOST_NAMES): string {
  if (!crops && !groups) return 'all crops';
  return listOf([...(groups ?? []).map((group) => `${group} (group)`), ...(crops ?? [])], most) || 'no crop';
}

export const hasRegions = ({ regions, zones }: RegionScope): boolean => (regions ?? zones) !== undefined;

export function regionWords({ regions, zones = {} }: RegionScope, most = MOST_NAMES): string {
  const chosen = Object.entries(zones).map(
    ([zoning, names]) => `${zoneWord(zoning)} ${listOf(names.map(zoneWord), most)}`,
  );
  return [...(regions ? [listOf(regions, most) || 'no region'] : []), ...chosen].join(', within ') || 'all regions';
}

function amountWords({ factor = 1, value }: Amount, base: string): string {
  if (value !== undefined) return number(value);
  return factor === 1 ? base : `${percentOf(factor)} of ${base}`;
}

function changeWords(factor: number): string {
  if (factor === 1) return 'stays as it is';
  return `${factor > 1 ? 'rises' : 'falls'} by ${percentOf(Number(Math.abs(factor - 1).toFixed(12)))}`;
}

function boundWords({ unit, min, max }: BoundRule): string {
  const size = unit === 'area' ? number : percentOf;
  const ends = [min !== undefined && `at least ${size(min)}`, max !== undefined && `at most ${size(max)}`];
  const of = { area: '', share: ' of the land', base: ' of the base area' }[unit];
  return (min ?? max) === undefined ? 'free' : `${ends.filter(Boolean).join(' and ')}${of}`;
}

function setAsideWords(rule: SetAsideRule, crops: string, where: string, most: number): string {
  const { rate, cap = Math.max(DEFAULT_SET_ASIDE_CAP, rate), like, premium, voluntaryPremium, nonFood = [] } = rule;
  const paid = [
    premium !== undefined && `${number(premium)} per area where obligatory`,
    voluntaryPremium !== undefined && `${number(voluntaryPremium)} per area where voluntary`,
  ].filter(Boolean);
  return (
    `growers of ${crops}${where} set aside ${percentOf(rate)} of the programme area, and up to ${percentOf(cap)} by choice. ` +
    `Set-aside ${like === undefined ? 'costs nothing' : `has the costs of ${like}`}` +
    (paid.length > 0 ? ` and earns ${paid.join(' and ')}` : '') +
    (nonFood.length > 0 ? `; ${listOf(nonFood, most)} may stand on it` : '')
  );
}

function clauseOf(rule: Rule, most: number): string {
  const crops = rule.rule === 'limit' || rule.rule === 'land' ? '' : cropWords(rule, most);
  const where = hasRegions(rule) ? ` in ${regionWords(rule, most)}` : '';
  // An absolute amount holds for each region, which is easily mistaken for a national one.
  const isAbsolute = ('value' in rule && rule.value !== undefined) || (rule.rule === 'bound' && rule.unit === 'area');
  const perRegion = isAbsolute && rule.regions?.length !== 1 ? ' per region' : '';
  const shared = 'shared' in rule && rule.shared;
  const within = typeof shared === 'string' ? ` of each ${zoneWord(shared)}` : '';
  const each = shared ? ` for the regions${within} together, which trade` : perRegion;
  switch (rule.rule) {
    case 'scale':
      return `${rule.what === 'land' ? 'land' : `the ${rule.what} of ${crops}`}${where} ${changeWords(rule.factor)}`;
    case 'set':
      if (rule.what === 'land') return `land${where} is ${number(rule.value)}${each}`;
      return `the ${rule.what} of ${crops}${where} is ${number(rule.value)}${rule.what === 'price' ? '' : ' per area'}`;
    case 'charge': {
      const use = `use of ${rule.resource}${rule.crops || rule.groups ? ` on ${crops}` : ''}${where}`;
      return `${use} is ${rule.value < 0 ? 'subsidised by' : 'charged'} ${number(Math.abs(rule.value))} per unit`;
    }
    case 'limit':
      return `use of ${rule.resource}${where} is at most ${amountWords(rule, 'the base use')}${each}`;
    case 'quota':
      return `production of ${crops}${where} is at most ${amountWords(rule, 'the base production')}${each}`;
    case 'bound':
      return `the area of ${crops}${where} is ${boundWords(rule)}${each}`;
    case 'fix': {
      const level =
        (rule.factor ?? rule.value) === undefined ? 'the observed area' : amountWords(rule, 'the base area');
      const several = !rule.crops || rule.groups || rule.crops.length > 1;
      return `the area of ${several ? 'each of ' : ''}${crops}${where} is fixed at ${level}${each}`;
    }
    case 'land':
      return `land${where} ${rule.use === 'at-most' ? 'may lie idle' : 'is fully used'}`;
    case 'set-aside':
      return setAsideWords(rule, crops, where, most);
    case 'base-area': {
      const whose = within ? `the claims${within}` : shared ? 'the regions’ claims together' : 'a region’s claims';
      return `premiums of ${crops}${where} are cut when ${whose} exceed ${amountWords(rule, 'the base period’s area')}`;
    }
  }
}

/** `most` is how many names of a list are spelt out. */
export function ruleSentence(rule: Rule, most = MOST_NAMES): string {
  return `${capitalised(clauseOf(rule, most))}.`;
}
