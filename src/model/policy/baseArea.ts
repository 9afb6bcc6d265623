import { dot } from '../../numerics/vectors.ts';
import type { BaseAreaRule } from '../rules.ts';
import { type Conditions, rowOf, sumOf } from './conditions.ts';
import { presentIn } from './limits.ts';
import { activitiesIn, amountOf, regionsIn, scopeName } from './scope.ts';

export function addBaseArea(conditions: Conditions, rule: BaseAreaRule): void {
  const covered = activitiesIn(conditions, rule);
  const claimants = regionsIn(conditions, rule).map((region) => {
    const scheme = conditions.policies[region].setAside;
    const coversProgramme = scheme && presentIn(conditions, region, scheme.programme).every((i) => covered.includes(i));
    const setAside = coversProgramme ? [scheme.obligatory, scheme.voluntary, ...scheme.nonFood] : [];
    return { region, activities: presentIn(conditions, region, [...new Set([...covered, ...setAside])]) };
  });
  const name = `${rule.shared ? 'shared ' : ''}base area of ${scopeName(rule)}`;
  const identity = `${rule.shared ?? false} ${covered.join()}`;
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
    (other) => other.identity !== identity || !replaced.has(regionsOf(other.claimants)),
  );
  for (const pool of pools) {
    const baseClaims = (): number =>
      pool.reduce(
        (sum, { region, activities }) =>
          sum + dot(sumOf(conditions, activities), rowOf(conditions, conditions.baseArea, region)),
        0,
      );
    conditions.baseAreas.push({ name, identity, area: amountOf(rule, baseClaims), claimants: pool });
  }
}
