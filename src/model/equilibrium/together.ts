import { figure, listOf } from '../../data/findings.ts';
import { type Work, inParts } from '../../numerics/team/parts.ts';
import { zeros } from '../../numerics/vectors.ts';
import { type Progress, partOf } from '../progress.ts';
import { regionPlan } from '../regionPlan.ts';
import { infeasibility } from '../supply/pricedRegionModel.ts';
import { type Answers, type RegionAnswer, isOpen, record } from './answer.ts';
import { type Failure, failureOf, withIdleLand } from './failures.ts';
import { type GroupOutcome, LinkedRegions } from './linkedRegions.ts';
import { type Link, Links } from './links.ts';
import { solveMarketsAlone } from './marketsAlone.ts';
import { MOST_KEPT, type Member, type Setting, isShared, memberOf } from './members.ts';

/** Solves regions whose inputs respond, or that share limits or markets. A market without an answer gets a price of NaN. */
export function solveTogether(setting: Setting, answers: Answers, onProgress?: Progress): void {
  const { activities: grid } = setting.conditions;
  if (grid.regions.length > MOST_KEPT && solveMarketsAlone(setting, answers, onProgress)) return;
  const { groups, marketsOf } = groupsOf(setting);
  // A market's price must be found by this thread, and a large group shares out its own sweeps.
  const small = groups.filter((regions) => regions.length <= MOST_KEPT && !marketsOf.has(regions));
  let done = small.reduce((sum, { length }) => sum + length, 0);
  const plan = { items: small.length, perPart: Math.ceil((regionPlan(grid).perPart * small.length) / done) || 1 };
  inParts(solveGroups, { setting, groups: small }, answers, plan, partOf(onProgress, 0, done / grid.regions.length));

  for (const regions of groups) {
    if (!isOpen(setting, answers, regions[0])) continue;
    const [from, to] = [done, (done += regions.length)].map((count) => Math.min(1, count / grid.regions.length));
    if (!solveGroup(setting, answers, regions, partOf(onProgress, from, to)))
      for (const link of marketsOf.get(regions) ?? []) link.price = NaN;
    onProgress?.(to);
  }
}

export const solveGroups: Work<{ setting: Setting; groups: number[][] }, Answers> =
  ({ setting, groups }, answers) =>
  (k) =>
    void solveGroup(setting, answers, groups[k]);

/** False where its regions have failed. */
function solveGroup(setting: Setting, answers: Answers, regions: number[], onProgress?: Progress): boolean {
  const { policies } = setting.conditions.limits;
  const group = new LinkedRegions(setting, regions, onProgress);
  const outcome = group.solve();
  if (outcome.status === 'solved') {
    group.forEachAnswer((member, r) =>
      record(setting, answers, r, answerOf(member, policies[r].constraints.length, outcome.residual)),
    );
  } else {
    const failureIn = failuresOf(setting, regions, outcome);
    for (const r of regions) setting.failures.set(r, failureIn(r));
  }
  return outcome.status === 'solved';
}

/** The sets of regions that no link joins to each other. One's failure leaves the others their answers. */
function groupsOf({ conditions: { activities }, links }: Setting): {
  groups: number[][];
  marketsOf: Map<number[], Link[]>;
} {
  const leader = activities.regions.map((_, r) => r);
  const find = (r: number): number => {
    while (leader[r] !== r) r = leader[r] = leader[leader[r]];
    return r;
  };
  const first = new Map<Link, number>();
  for (let r = 0; r < leader.length; r++) {
    for (const link of links.of(r)) {
      const earlier = first.get(link);
      if (earlier !== undefined) leader[find(r)] = find(earlier);
      else if (isShared(link)) first.set(link, r);
    }
  }
  const groups = new Map<number, number[]>();
  for (let r = 0; r < leader.length; r++) {
    if (!groups.has(find(r))) groups.set(find(r), []);
    groups.get(find(r))!.push(r);
  }
  const marketsOf = new Map<number[], Link[]>();
  for (const link of links.markets) {
    const regions = first.has(link) && groups.get(find(first.get(link)!))!;
    if (regions) marketsOf.set(regions, [...(marketsOf.get(regions) ?? []), link]);
    // Where the whole harvest is lost, nobody sells, and the price is that of no supply.
    else link.price = -link.limit / link.give;
  }
  return { groups: [...groups.values()], marketsOf };
}

function answerOf({ region, parts }: Member, constraints: number, residual: number): RegionAnswer {
  const { cost, inputs } = region.parts;
  const { x } = region.state;
  const [duals, paid] = [region.duals(constraints), zeros(x.length).fill(1)];
  let bought: Map<number, number> | undefined;
  let objective = region.objective();
  for (const { link, usage, dual, entitlement = 0 } of parts) {
    const excess = region.use(usage) - entitlement;
    objective -= link.price * excess;
    if (link.kind === 'ceiling') for (const a of usage.at) paid[a] *= 1 - link.price;
    if (dual === undefined) continue;
    duals[dual] = link.price;
    (bought ??= new Map()).set(dual - 1, Math.abs(excess) > 1e-9 * Math.abs(entitlement) ? excess : 0);
  }
  const { activities } = cost;
  return {
    activities,
    x,
    duals,
    residual,
    paid,
    objective,
    baseObjective: cost.baseObjective(),
    levels: inputs.level,
    bought,
  };
}

function failuresOf(
  setting: Setting,
  regions: number[],
  outcome: Exclude<GroupOutcome, { status: 'solved' }>,
): (r: number) => Failure {
  const { conditions, economy } = setting;
  const names = conditions.activities.regions;
  const idling = (among: number[]): LinkedRegions | undefined => {
    const idle = withIdleLand(conditions, among);
    return idle && new LinkedRegions({ ...setting, conditions: idle, links: new Links(idle, economy) }, among);
  };
  const all = (rest: Omit<Failure, 'region'>) => (r: number) => ({ region: names[r], ...rest });
  const unsolved = (reason: string): ((r: number) => Failure) =>
    all({ status: 'not-solved', conflict: [], reason, idleLandHelps: false });

  if (outcome.status === 'not-solved') {
    return unsolved(outcome.cause ?? 'no prices were found at which all conditions of optimality hold');
  }
  if (outcome.status === 'regions-failed') {
    const { failures } = outcome;
    const failed = listOf([...failures.keys()].map((r) => names[r]));
    const dependent = unsolved(`a market or a limit is shared with ${failed}, where there is no solution`);
    const idleHelps = (r: number): boolean => {
      const { region } = memberOf({ setting, regions, places: new Map() }, r);
      region.rows[0].isEquality = false;
      return !infeasibility(region);
    };
    return (r) => (failures.has(r) ? failureOf(conditions, r, failures.get(r)!, () => idleHelps(r)) : dependent(r));
  }
  const conflict = outcome.conflict.map(({ name }) => name);
  const { limit } = outcome.conflict[0];
  const reach =
    limit < 0
      ? `asks for ${figure(-limit)}, but their own constraints allow at most ${figure(-outcome.least)}`
      : `is ${figure(limit)}, but their own constraints need at least ${figure(outcome.least)}`;
  const reason =
    conflict.length > 1
      ? `${listOf(
          conflict.map((name) => `the shared ${name}`),
          8,
        )} cannot hold together`
      : `the shared ${conflict[0]} ${reach}`;
  return all({ status: 'infeasible', conflict, reason, idleLandHelps: idling(regions)?.solve().status === 'solved' });
}
