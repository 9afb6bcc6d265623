import { listOf, warning } from '../../data/findings.ts';
import { dot } from '../../numerics/qp/problem.ts';
import {
  type BaseAreaRule,
  DEFAULT_SET_ASIDE_CAP,
  OBLIGATORY_SET_ASIDE,
  type SetAsideRule,
  VOLUNTARY_SET_ASIDE,
} from '../rules.ts';
import { ABSENT, type Conditions, NO_COST_FUNCTION, fixActivity, impose, rowOf, sumOf } from './conditions.ts';
import { observedLevel, presentIn } from './limits.ts';
import { activitiesIn, amountOf, regionsIn, scopeName } from './scope.ts';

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

  for (const r of regionsIn(conditions, rule)) {
    const row = r * activities.length;
    const hasLike = like >= 0 && baseArea[row + like] > 0;
    if (rule.like !== undefined && !hasLike) costless.push(conditions.regions[r]);
    for (const [i, premium] of [
      [obligatory, rule.premium],
      [voluntary, rule.voluntaryPremium],
    ] as const) {
      conditions.groups[i] ??= conditions.groups[like] ?? 'set-aside';
      if (premium !== undefined) conditions.premium[row + i] = premium;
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

export function addBaseArea(conditions: Conditions, rule: BaseAreaRule): void {
  const covered = activitiesIn(conditions, rule);
  const claimants = regionsIn(conditions, rule).map((region) => {
    const scheme = conditions.policies[region].setAside;
    const coversProgramme = scheme && presentIn(conditions, region, scheme.programme).every((i) => covered.includes(i));
    const setAside = coversProgramme ? [scheme.obligatory, scheme.voluntary, ...scheme.nonFood] : [];
    return { region, activities: presentIn(conditions, region, [...new Set([...covered, ...setAside])]) };
  });
  const name = `${rule.shared ? 'shared ' : ''}base area of ${scopeName(rule)}`;
  const regionsOf = (pool: { region: number }[]): string =>
    pool
      .map(({ region }) => region)
      .sort((a, b) => a - b)
      .join();
  const pools = (rule.shared ? [claimants] : claimants.map((claimant) => [claimant])).filter((pool) =>
    pool.some(({ activities }) => activities.length > 0),
  );
  const replaced = new Set(pools.map(regionsOf));
  conditions.baseAreas = conditions.baseAreas.filter(
    (other) => other.name !== name || !replaced.has(regionsOf(other.claimants)),
  );
  for (const pool of pools) {
    const baseClaims = (): number =>
      pool.reduce(
        (sum, { region, activities }) =>
          sum + dot(sumOf(conditions, activities), rowOf(conditions, conditions.baseArea, region)),
        0,
      );
    conditions.baseAreas.push({ name, area: amountOf(rule, baseClaims), claimants: pool });
  }
}
