// Each region's answer goes into flat tables as it comes, so that no solver need be kept and any thread can find it.
import { blankTable, cellAt } from '../../data/regionCrop.ts';
import { largest } from '../../numerics/vectors.ts';
import type { Conditions } from '../policy/conditions.ts';
import { FIRST_INPUT, YIELD, elasticityAt } from '../supply/inputChoice.ts';
import { scaleOf } from '../supply/pricedRegion.ts';
import { MOST_COST } from '../supply/pricedRegionModel.ts';
import { constraintPrices } from '../supply/regionProgramme.ts';
import type { SupplyModel } from '../supply/supplyModel.ts';
import type { Failure } from './failures.ts';
import type { Economy } from './links.ts';

/** All that a simulation is given. */
export interface Question {
  model: SupplyModel;
  conditions: Conditions;
  economy: Economy;
  /** By region, as they are found. Those that a helper finds stay with it, and are found again. */
  failures: Map<number, Failure>;
}

/** What one region does in a simulation. Its vectors follow `activities`. */
export interface RegionAnswer {
  activities: number[];
  x: Float64Array;
  /** Land's, then those of its constraints. */
  duals: Float64Array;
  residual: number;
  /** The part of each premium that is paid. The default is all. */
  paid?: Float64Array;
  /** What the farmers maximise, with their trade in entitlements, and the same in the base period. */
  objective: number;
  baseObjective: number;
  /** Where inputs are chosen: each activity's factors, as `InputChoice.level` has them. */
  levels?: Float64Array;
  /** By the place of a shared constraint: its use beyond the region's entitlement, or for a minimum its shortfall. */
  bought?: Map<number, number>;
}

type ByRegion = 'producerSurplusChange' | 'idleLand' | 'landRent' | 'premiumFactor' | 'residual' | 'strained';
/** `inputFactors` holds one table after another. Those that the question has no use for are empty. */
type ByCell = 'area' | 'paid' | 'yieldFactor' | 'inputFactors';
/** Each region has as many places as the one with the most constraints. */
type ByConstraint = 'duals' | 'bought';

export type Answers = Record<ByRegion | ByCell | ByConstraint, Float64Array>;

/** Idle land below this share of the land is rounding. */
const IDLE = 1e-10;
/** And so is a change in surplus below this part of the surplus. */
const SAME_SURPLUS = 1e-12;

export function noAnswers({ conditions: { activities: grid, limits }, economy: { inputs } }: Question): Answers {
  const filled = (length: number, value = NaN): Float64Array => new Float64Array(length).fill(value);
  const [regions, cells] = [grid.regions.length, grid.baseArea.length];
  const places = regions * limits.policies.reduce((most, { constraints }) => Math.max(most, constraints.length), 0);
  return {
    area: blankTable(grid),
    paid: filled(limits.premiumCeilings.length > 0 ? cells : 0, 1),
    yieldFactor: filled(inputs ? cells : 0, 1),
    inputFactors: filled(cells * (inputs?.inputs.length ?? 0)),
    producerSurplusChange: filled(regions),
    idleLand: filled(regions),
    landRent: filled(regions),
    premiumFactor: filled(regions),
    residual: filled(regions, 0),
    strained: filled(regions, 0),
    duals: filled(places),
    bought: filled(places),
  };
}

/** Whether region r has neither an answer nor a failure yet. */
export const isOpen = ({ failures }: Question, { idleLand }: Answers, r: number): boolean =>
  Number.isNaN(idleLand[r]) && !failures.has(r);

/** Where the figure of region r's kth constraint stands. */
export const constraintAt = ({ duals, idleLand }: Answers, r: number, k: number): number =>
  r * (duals.length / idleLand.length) + k;

export function record({ conditions, economy }: Question, answers: Answers, r: number, found: RegionAnswer): void {
  const { activities: grid, limits } = conditions;
  const { activities, x, paid, levels, duals } = found;
  const [land, policy] = [limits.land[r], limits.policies[r]];
  let idle = land;
  for (let a = 0; a < x.length; a++) {
    const cell = cellAt(grid, r, activities[a]);
    idle -= answers.area[cell] = x[a];
    if (paid && answers.paid.length > 0) answers.paid[cell] = paid[a];
    if (!economy.inputs || !levels) continue;
    const inputs = economy.inputs.inputs.length;
    const at = a * (FIRST_INPUT + inputs);
    answers.yieldFactor[cell] = levels[at + YIELD];
    for (let j = 0; j < inputs; j++)
      if (elasticityAt(economy.inputs, j, conditions, cell) > 0)
        answers.inputFactors[j * answers.area.length + cell] = levels[at + FIRST_INPUT + j];
  }
  const change = found.objective - found.baseObjective;
  answers.producerSurplusChange[r] = Math.abs(change) <= SAME_SURPLUS * Math.abs(found.baseObjective) ? 0 : change;
  answers.idleLand[r] = idle > IDLE * land && policy.landUse === 'at-most' && !(levels && duals[0] > 0) ? idle : 0;
  answers.landRent[r] = duals[0] + 0;
  answers.premiumFactor[r] = paid ? Math.min(...paid) : 1;
  constraintPrices(policy, duals).forEach((price, k) => (answers.duals[constraintAt(answers, r, k)] = price));
  found.bought?.forEach((amount, k) => (answers.bought[constraintAt(answers, r, k)] = amount));
  answers.strained[r] = Number(isStrained(conditions, r, found));
  answers.residual[r] = found.residual;
}

function isStrained(conditions: Conditions, r: number, { duals, activities }: RegionAnswer): boolean {
  const { constraints } = conditions.limits.policies[r];
  let most = Math.abs(duals[0]);
  constraints.forEach(({ coefficients }, k) => (most = Math.max(most, Math.abs(duals[k + 1]) * largest(coefficients))));
  return most > MOST_COST * scaleOf(conditions, r, activities).money;
}
