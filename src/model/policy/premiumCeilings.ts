import { rowOf } from '../../data/regionCrop.ts';
import { pick, sum } from '../../numerics/vectors.ts';
import type { BaseAreaRule } from '../rules.ts';
import { activitiesOf } from './conditions.ts';
import type { Draft } from './draft.ts';
import { activitiesIn, amountOf, farmsIn, poolsOf, regionsIn, scopeName } from './scope.ts';

export function addPremiumCeiling(draft: Draft, rule: BaseAreaRule): void {
  const { activities: grid, limits } = draft;
  const covered = activitiesIn(draft, rule);
  const claimants = regionsIn(draft, rule).map((region) => {
    const scheme = limits.policies[region].setAside;
    const coversProgramme = scheme && activitiesOf(grid, region, scheme.programme).every((i) => covered.includes(i));
    const setAside = coversProgramme ? [scheme.obligatory, scheme.voluntary, ...scheme.nonFood] : [];
    return { region, activities: activitiesOf(grid, region, [...new Set([...covered, ...setAside])]) };
  });
  const name = `${rule.shared ? 'shared ' : ''}base area of ${scopeName(rule)}`;
  const identity = `${Boolean(rule.shared)} ${covered.join()}`;
  const regionsOf = (pool: { region: number }[]): string =>
    Int32Array.from(pool, ({ region }) => region)
      .sort()
      .join();
  const all = rule.shared ? poolsOf(draft, rule, claimants, ({ region }) => region) : claimants.map((one) => [one]);
  const pools = all.filter((pool) => pool.some(({ activities }) => activities.length > 0));
  const replaced = new Set(pools.map(regionsOf));
  limits.premiumCeilings = limits.premiumCeilings.filter(
    (other) => other.identity !== identity || !replaced.has(regionsOf(other.claimants)),
  );
  for (const pool of pools) {
    const claimed = pool.map(({ region, activities }) => sum(pick(rowOf(grid, grid.baseArea, region), activities)));
    const area = amountOf(rule, () => sum(claimed), rule.shared ? 1 : farmsIn(draft, pool[0].region));
    limits.premiumCeilings.push({ name, identity, area, claimants: pool });
  }
}
