// The regions of one group, each with its solver. A small group keeps them; a large one keeps only their states.
import { withScratch, zeros } from '../../numerics/vectors.ts';
import { InputChoice } from '../supply/inputChoice.ts';
import { PricedRegion, type RegionParts, type RegionState, lastResortOf, scaleOf } from '../supply/pricedRegion.ts';
import { type Round, startingState } from '../supply/pricedRegionModel.ts';
import { pricedRow, regionRows } from '../supply/pricedRows.ts';
import type { Question } from './answer.ts';
import { type Link, type Links, type Part, isCeiling } from './links.ts';

export interface Setting extends Question {
  links: Links;
}

export interface Member {
  region: PricedRegion;
  parts: Part[];
  /** The ceilings that are its own, whose rows come last among its own. */
  ownLinks: Link[];
  /** Where each of its other links stands among the group's. */
  places: number[];
  linkPrices: Float64Array;
}

/** A group of up to so many regions keeps their solvers between sweeps. */
export const MOST_KEPT = 3000;

/** A ceiling of one region is that region's own business. */
export const isShared = (link: Link): boolean => !isCeiling(link) || link.ceiling.claimants.length > 1;

/** What a member is built from. */
export interface Group {
  setting: Setting;
  regions: number[];
  /** The place of each shared link, in the order in which they are met. */
  places: Map<Link, number>;
  round?: Round;
}

export class Members {
  /** It is replaced when anything changes that the solvers are built from. */
  group: Group;
  /** Of a large group: by region, its money and then the vectors of its state. A money of 0 says that it has none yet. */
  readonly states?: Float64Array;
  private kept: Member[] = [];
  private readonly keptStates: RegionState[] = [];

  constructor(setting: Setting, regions: number[]) {
    this.group = { setting, regions, places: new Map() };
    if (regions.length <= MOST_KEPT) return;
    const { activities, limits } = setting.conditions;
    const rowsOf = (r: number): number => 1 + limits.policies[r].constraints.length + setting.links.ceilingsOf(r);
    const rows = regions.reduce((most, r) => Math.max(most, rowsOf(r)), 0);
    this.states = new Float64Array(regions.length * (1 + 2 * activities.crops.length + rows));
  }

  /** A large group's member lasts only as long as its visit. */
  forEach(visit: (member: Member, r: number) => void): void {
    const { group, states, kept, keptStates } = this;
    group.regions.forEach((r, m) => {
      if (states) withScratch(() => visitStored(group, states, m, visit));
      else visit((kept[m] ??= memberOf(group, r, (start) => (keptStates[m] ??= start))), r);
    });
  }

  startRound(round: Round): void {
    this.group = { ...this.group, round };
    for (const { region } of this.kept) region.pull(round.strength, round.reluctance);
  }

  /** After a link has changed. */
  rebuild(): void {
    this.group = { ...this.group };
    this.kept = [];
  }
}

/** Builds member m from its stored state, and stores that again after the visit. */
export function visitStored(
  group: Group,
  states: Float64Array,
  m: number,
  visit: (member: Member, r: number) => void,
): void {
  const first = m * (states.length / group.regions.length);
  const member = memberOf(group, group.regions[m], (state) => {
    if (states[first] === 0) return state;
    let at = first;
    state.money = states[at++];
    for (const vector of vectorsOf(state)) for (let a = 0; a < vector.length; a++) vector[a] = states[at++];
    return state;
  });
  visit(member, group.regions[m]);
  const { state } = member.region;
  let at = first;
  states[at++] = state.money;
  for (const vector of vectorsOf(state)) for (let a = 0; a < vector.length; a++) states[at++] = vector[a];
}

const vectorsOf = ({ x, anchor, prices }: RegionState): Float64Array[] => [x, anchor, prices];

/** Returns what the member earns at the prices of the group's links. */
export function answerAt({ region, places, linkPrices }: Member, prices: Float64Array, tolerance: number): number {
  for (let k = 0; k < places.length; k++) linkPrices[k] = prices[places[k]];
  return region.solve(tolerance, linkPrices);
}

/** `resume` is given the region's starting state, and returns the one to go on from. */
export function memberOf(group: Group, r: number, resume = (start: RegionState): RegionState => start): Member {
  const { model, conditions, economy, links } = group.setting;
  const cost = model.cost(conditions, r);
  const { activities } = cost;
  const scale = scaleOf(conditions, r, activities);
  const parts = links.partsOf(r, activities);
  const { rows, bounds, lower, upper } = regionRows(
    conditions,
    r,
    activities,
    scale,
    ({ pool }) => pool === undefined,
    economy.inputs,
  );
  const inputs = new InputChoice(economy.inputs, conditions, r, activities);
  const lastResort = lastResortOf(conditions, r, activities);
  const all: RegionParts = { rows, bounds, lower, upper, cost, scale, inputs, links: [], lastResort };
  const [ownLinks, places]: [Link[], number[]] = [[], []];
  for (const { link, usage } of parts) {
    if (isShared(link)) {
      if (!group.places.has(link)) group.places.set(link, group.places.size);
      all.links.push(usage);
      places.push(group.places.get(link)!);
    } else {
      rows.push({ ...pricedRow(usage, link, scale), priceUnit: 1 });
      ownLinks.push(link);
    }
  }
  const state = resume(startingState(all, model.baseRent[conditions.activities.baseRegion[r]]));
  const region = new PricedRegion(all, state);
  if (group.round) region.pull(group.round.strength, group.round.reluctance);
  return { region, parts, ownLinks, places, linkPrices: zeros(places.length) };
}
