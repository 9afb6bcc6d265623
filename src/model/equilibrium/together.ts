import { figure, listOf } from '../../data/findings.ts';
import { zeros } from '../../numerics/vectors.ts';
import type { Progress } from '../progress.ts';
import { infeasibility } from '../supply/pricedRegionModel.ts';
import type { Recorder, RegionAnswer } from './answer.ts';
import { type Failure, failureOf, withIdleLand } from './failures.ts';
import { type GroupOutcome, LinkedRegions, MOST_KEPT, type Member, type Setting, isShared } from './linkedRegions.ts';
import { type Link, Links } from './links.ts';
import { solveMarketsAlone } from './marketsAlone.ts';

/** Solves regions whose inputs respond, or that share limits or markets. A market without an answer gets a price of NaN. */
export function solveTogether(setting: Setting, record: Recorder, onProgress?: Progress): void {
  const { conditions, links } = setting;
  if (conditions.activities.regions.length > MOST_KEPT && solveMarketsAlone(setting, record, onProgress)) return;
  let done = 0;
  for (const { regions, shared } of groupsOf(setting)) {
    const group = new LinkedRegions(setting, regions);
    const outcome = group.solve();
    if (outcome.status === 'solved') {
      group.forEachAnswer((member, r) => {
        record.answer(r, answerOf(member, conditions.limits.policies[r].constraints.length, outcome.residual));
      });
    } else {
      for (const link of links.markets) if (shared.has(link)) link.price = NaN;
      const failureIn = failuresOf(setting, regions, outcome);
      for (const r of regions) record.failure(r, failureIn(r));
    }
    onProgress?.((done += regions.length) / conditions.activities.regions.length);
  }
}

/** The sets of regions that no link joins to each other. One's failure leaves the others their answers. */
function groupsOf({ conditions: { activities }, links }: Setting): { regions: number[]; shared: Set<Link> }[] {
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
  const groups = new Map<number, { regions: number[]; shared: Set<Link> }>();
  for (let r = 0; r < leader.length; r++) {
    if (!groups.has(find(r))) groups.set(find(r), { regions: [], shared: new Set() });
    groups.get(find(r))!.regions.push(r);
  }
  first.forEach((r, link) => groups.get(find(r))!.shared.add(link));
  // Where the whole harvest is lost, nobody sells, and the price is that of no supply.
  for (const link of links.markets) if (!first.has(link)) link.price = -link.limit / link.give;
  return [...groups.values()];
}

function answerOf({ region, parts }: Member, constraints: number, residual: number): RegionAnswer {
  const { cost, inputs } = region.parts;
  const { x } = region.state;
  const [duals, paid] = [region.duals(constraints), zeros(x.length).fill(1)];
  let bought: Map<string, number> | undefined;
  let objective = region.objective();
  for (const { link, usage, dual, entitlement = 0 } of parts) {
    const excess = region.use(usage) - entitlement;
    objective -= link.price * excess;
    if (link.kind === 'ceiling') for (const a of usage.at) paid[a] *= 1 - link.price;
    if (dual === undefined) continue;
    duals[dual] = link.price;
    (bought ??= new Map()).set(link.name, Math.abs(excess) > 1e-9 * Math.abs(entitlement) ? excess : 0);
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
      const region = new LinkedRegions(setting, [r]).firstRegion();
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
