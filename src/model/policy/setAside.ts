import { figure, inputError, listOf, note, warning } from '../../data/findings.ts';
import { cellAt, rowOf } from '../../data/regionCrop.ts';
import { DEFAULT_SET_ASIDE_CAP, OBLIGATORY_SET_ASIDE, type SetAsideRule, VOLUNTARY_SET_ASIDE } from '../rules.ts';
import { ABSENT, NO_COST_FUNCTION } from './conditions.ts';
import { type Draft, changePolicy, coefficientsOf, fixActivity, impose, makeWritable } from './draft.ts';
import { observedLevel } from './limits.ts';
import { activitiesIn, regionsIn } from './scope.ts';

/** Adds the two set-aside activities and their constraints (pp. 43-44 of the paper). */
export function introduceSetAside(draft: Draft, rule: SetAsideRule): void {
  const { activities, perArea } = draft;
  const { crops, groups, baseArea, costFunction } = activities;
  const { rate, cap = Math.max(DEFAULT_SET_ASIDE_CAP, rate) } = rule;
  const [obligatory, voluntary] = [OBLIGATORY_SET_ASIDE, VOLUNTARY_SET_ASIDE].map((name) => crops.indexOf(name));
  const like = rule.like === undefined ? -1 : crops.indexOf(rule.like);
  const nonFood = (rule.nonFood ?? []).map((name) => crops.indexOf(name));
  const setAside = [obligatory, voluntary, ...nonFood];
  const programme = activitiesIn(draft, rule).filter((i) => i !== like && !setAside.includes(i));
  const costless: string[] = [];

  for (const key of ['revenue', 'normalRevenue', 'yield', 'cost', 'premium'] as const)
    makeWritable(draft, perArea, key);
  for (const use of perArea.use) makeWritable(draft, use, 'values');
  const regions = regionsIn(draft, rule);
  if (rule.premium === undefined) offerTablePremium(draft, regions, obligatory);
  if (rule.voluntaryPremium === undefined) offerTablePremium(draft, regions, voluntary);

  for (const r of regions) {
    const at = (i: number): number => cellAt(activities, r, i);
    const earlier = draft.limits.policies[r].setAside;
    if (earlier && earlier.programme.join() !== programme.join()) {
      throw inputError(
        'two-set-aside-schemes',
        `Two "set-aside" rules cover ${draft.activities.regions[r]} with different crops. A region has one scheme: list all its programme crops in one rule.`,
      );
    }
    const hasLike = like >= 0 && baseArea[at(like)] > 0;
    if (rule.like !== undefined && !hasLike) costless.push(draft.activities.regions[r]);
    for (const i of [obligatory, voluntary]) {
      groups[i] ??= groups[like] ?? 'set-aside';
      // Set-aside that the base period has keeps its own cost function.
      if (baseArea[at(i)] > 0) continue;
      costFunction[at(i)] = hasLike ? like : NO_COST_FUNCTION;
      perArea.revenue[at(i)] = perArea.normalRevenue[at(i)] = perArea.yield[at(i)] = 0;
      perArea.cost[at(i)] = hasLike ? perArea.cost[at(like)] : 0;
      for (const { values } of perArea.use) values[at(i)] = hasLike ? values[at(like)] : 0;
    }
    for (const i of nonFood) {
      const level = observedLevel(activities, at(i));
      if (level > 0 || costFunction[at(i)] !== ABSENT) fixActivity(draft, r, i, level);
    }
    const excess = (counted: number[], share: number): Float64Array =>
      coefficientsOf(draft, [...programme, ...setAside], (i) => Number(counted.includes(i)) - share);
    const obligation = excess([obligatory, ...nonFood], rate);
    impose(draft, r, { name: 'set-aside obligation', coefficients: obligation, sense: '=', limit: 0 });
    impose(draft, r, { name: 'set-aside cap', coefficients: excess(setAside, cap), sense: '<=', limit: 0 });
    changePolicy(draft, r, { setAside: { rate, cap, programme, nonFood, obligatory, voluntary } });
  }
  if (costless.length > 0) {
    const message = `Set-aside takes its costs from ${rule.like}, which has no base area in ${listOf(costless)}. There it costs nothing.`;
    draft.findings.push(warning('set-aside-without-costs', message));
  }
}

/** A rule's own premiums are figures, so they take their turn among the rules that change figures. */
export function setSetAsidePremiums(draft: Draft, rule: SetAsideRule): void {
  for (const r of regionsIn(draft, rule)) {
    const { obligatory, voluntary } = draft.limits.policies[r].setAside!;
    const premium = rowOf(draft.activities, draft.perArea.premium, r);
    if (rule.premium !== undefined) premium[obligatory] = rule.premium;
    if (rule.voluntaryPremium !== undefined) premium[voluntary] = rule.voluntaryPremium;
  }
}

/** The premium was on offer where nobody took it too. Leaving it out there would give the model the outcome. */
function offerTablePremium(
  { period, activities, perArea: { premium }, findings }: Draft,
  covered: number[],
  i: number,
): void {
  const { regions, crops, observed } = activities;
  const mean = (values: number[]): number => values.reduce((sum, value) => sum + value / values.length, 0);
  const cellOf = (r: number): number => cellAt(activities, r, i);
  const unclaimed = new Map<string, number[]>();
  for (const row of period.unclaimedPremiums) {
    if (row.crop === crops[i]) unclaimed.set(row.region, [...(unclaimed.get(row.region) ?? []), row.premium]);
  }
  const own = (r: number): number[] =>
    observed[cellOf(r)] > 0 ? [premium[cellOf(r)]] : (unclaimed.get(regions[r]) ?? []);
  const elsewhere = mean(covered.filter((r) => own(r).length > 0).map((r) => mean(own(r))));
  const lacking = covered.filter((r) => own(r).length === 0 && premium[cellOf(r)] === 0);
  for (const r of covered) if (own(r).length > 0) premium[cellOf(r)] = mean(own(r));
  for (const r of lacking) premium[cellOf(r)] = elsewhere;
  if (lacking.length > 0 && elsewhere !== 0) {
    const message = `The table has no premium for ${crops[i]} in ${listOf(lacking.map((r) => regions[r]))}. The other regions' mean of ${figure(elsewhere)} is used.`;
    findings.push(note('set-aside-premium-borrowed', message));
  }
}
