import { figure, inputError, listOf, note, warning } from '../../data/findings.ts';
import { DEFAULT_SET_ASIDE_CAP, OBLIGATORY_SET_ASIDE, type SetAsideRule, VOLUNTARY_SET_ASIDE } from '../rules.ts';
import { ABSENT, type Conditions, NO_COST_FUNCTION, fixActivity, impose, sumOf } from './conditions.ts';
import { observedLevel } from './limits.ts';
import { activitiesIn, regionsIn } from './scope.ts';

/** Adds the two set-aside activities and their constraints (pp. 43-44 of the paper). */
export function introduceSetAside(conditions: Conditions, rule: SetAsideRule): void {
  const { activities, baseArea } = conditions;
  const { rate, cap = Math.max(DEFAULT_SET_ASIDE_CAP, rate) } = rule;
  const [obligatory, voluntary] = [OBLIGATORY_SET_ASIDE, VOLUNTARY_SET_ASIDE].map((name) => activities.indexOf(name));
  const like = rule.like === undefined ? -1 : activities.indexOf(rule.like);
  const nonFood = (rule.nonFood ?? []).map((name) => activities.indexOf(name));
  const setAside = [obligatory, voluntary, ...nonFood];
  const programme = activitiesIn(conditions, rule).filter((i) => i !== like && !setAside.includes(i));
  const costless: string[] = [];

  const regions = regionsIn(conditions, rule);
  if (rule.premium === undefined) offerTablePremium(conditions, regions, obligatory);
  if (rule.voluntaryPremium === undefined) offerTablePremium(conditions, regions, voluntary);

  for (const r of regions) {
    const row = r * activities.length;
    const earlier = conditions.policies[r].setAside;
    if (earlier && earlier.programme.join() !== programme.join()) {
      throw inputError(
        'two-set-aside-schemes',
        `Two "set-aside" rules cover ${conditions.regions[r]} with different crops. A region has one scheme: list all its programme crops in one rule.`,
      );
    }
    const hasLike = like >= 0 && baseArea[row + like] > 0;
    if (rule.like !== undefined && !hasLike) costless.push(conditions.regions[r]);
    for (const i of [obligatory, voluntary]) {
      conditions.groups[i] ??= conditions.groups[like] ?? 'set-aside';
      // Set-aside that the base period has keeps its own cost function.
      if (baseArea[row + i] > 0) continue;
      conditions.costFunction[row + i] = hasLike ? like : NO_COST_FUNCTION;
      conditions.revenue[row + i] = conditions.yield[row + i] = 0;
      conditions.cost[row + i] = hasLike ? conditions.cost[row + like] : 0;
      for (const { values } of conditions.use) values[row + i] = hasLike ? values[row + like] : 0;
    }
    for (const i of nonFood) {
      const level = observedLevel(conditions, row + i);
      if (level > 0 || conditions.costFunction[row + i] !== ABSENT) fixActivity(conditions, r, i, level);
    }
    const excess = (counted: number[], share: number): Float64Array =>
      sumOf(conditions, [...programme, ...setAside], (i) => Number(counted.includes(i)) - share);
    impose(conditions, r, {
      name: 'set-aside obligation',
      coefficients: excess([obligatory, ...nonFood], rate),
      sense: '=',
      limit: 0,
    });
    impose(conditions, r, { name: 'set-aside cap', coefficients: excess(setAside, cap), sense: '<=', limit: 0 });
    conditions.policies[r].setAside = { rate, cap, programme, nonFood, obligatory, voluntary };
  }
  if (costless.length > 0) {
    const message = `Set-aside takes its costs from ${rule.like}, which has no base area in ${listOf(costless)}. There it costs nothing.`;
    conditions.findings.push(warning('set-aside-without-costs', message));
  }
}

/** A rule's own premiums are figures, so they take their turn among the rules that change figures. */
export function setSetAsidePremiums(conditions: Conditions, rule: SetAsideRule): void {
  for (const r of regionsIn(conditions, rule)) {
    const { obligatory, voluntary } = conditions.policies[r].setAside!;
    const row = r * conditions.activities.length;
    if (rule.premium !== undefined) conditions.premium[row + obligatory] = rule.premium;
    if (rule.voluntaryPremium !== undefined) conditions.premium[row + voluntary] = rule.voluntaryPremium;
  }
}

/** The premium was on offer where nobody took it too. Leaving it out there would give the model the outcome. */
function offerTablePremium(
  { period, regions, activities, observed, premium, findings }: Conditions,
  covered: number[],
  i: number,
): void {
  const mean = (values: number[]): number => values.reduce((sum, value) => sum + value / values.length, 0);
  const cellOf = (r: number): number => r * activities.length + i;
  const unclaimed = new Map<string, number[]>();
  for (const row of period.unclaimedPremiums) {
    if (row.crop === activities[i]) unclaimed.set(row.region, [...(unclaimed.get(row.region) ?? []), row.premium]);
  }
  const own = (r: number): number[] =>
    observed[cellOf(r)] > 0 ? [premium[cellOf(r)]] : (unclaimed.get(regions[r]) ?? []);
  const elsewhere = mean(covered.filter((r) => own(r).length > 0).map((r) => mean(own(r))));
  const lacking = covered.filter((r) => own(r).length === 0 && premium[cellOf(r)] === 0);
  for (const r of covered) if (own(r).length > 0) premium[cellOf(r)] = mean(own(r));
  for (const r of lacking) premium[cellOf(r)] = elsewhere;
  if (lacking.length > 0 && elsewhere !== 0) {
    const message = `The table has no premium for ${activities[i]} in ${listOf(lacking.map((r) => regions[r]))}. The other regions' mean of ${figure(elsewhere)} is used.`;
    findings.push(note('set-aside-premium-borrowed', message));
  }
}
