import { type Finding, inputError, listOf, warning } from '../../../data/findings.ts';
import { type Period, marginOf } from '../../../data/period.ts';
import { type RegionCropTable, rowOf } from '../../../data/regionCrop.ts';
import type { ActivityTable } from '../../../data/table.ts';
import type { LpSolver } from '../../../numerics/lp.ts';
import type { ModelFinding } from '../../findings.ts';
import {
  type Conditions,
  type Constraint,
  type ShadowPrices,
  excessOver,
  shadowPricesOf,
} from '../../policy/conditions.ts';
import type { Progress } from '../../progress.ts';
import { LAND, type Settings } from '../../settings.ts';
import { givenRents, sharedRentFindings } from './givenRents.ts';
import { solveRegionLps } from './regionLps.ts';
import { rentFindings } from './rentFindings.ts';
import { type SupportScales, supportScales } from './scales.ts';

/** The duals of the calibration LP (1), and the scales of the supports (12) and (13). */
export interface Step1 extends SupportScales {
  /** By region. */
  landRent: Float64Array;
  lambda: RegionCropTable;
  marginalCost: RegionCropTable;
  /** Of the constraints other than land. */
  shadowPrices: ShadowPrices[];
  /** The largest violation of optimality in any region's LP, relative to its margins. */
  residual: number;
}

export interface Baseline {
  base: Period;
  step1: Step1;
  /** Those of the base period and of Step 1. */
  findings: ModelFinding[];
}

/** A constraint binds, or holds, when the base data miss its limit by no more than this part of it. */
const BINDING = 1e-10;
/** A limit with less room than this was probably meant to bind, and was rounded. */
const NEARLY_BINDING = 1e-4;

/** Step 1: the duals of each region's calibration LP (1). */
export function baselineOf(
  { table, base, settings }: { table: ActivityTable; base: Period; settings: Settings },
  conditions: Conditions,
  lp: LpSolver,
  onProgress?: Progress,
): Baseline {
  const { limits } = conditions;
  const { binding, findings: slack } = bindingConstraints(conditions);
  const rents = givenRents(table, base, settings);
  slack.push(...sharedRentFindings(binding, rents));
  const lps = { regions: base.regions, crops: base.crops, area: base.area, margin: marginOf(base) };
  const { landRent, lambda, residual, dualOf, fragile, degenerate } = solveRegionLps(
    { ...lps, policies: limits.policies, binding, rents, lp },
    onProgress,
  );

  const marginalCost = lambda.map((value, cell) => base.cost[cell] + value);
  const { findings: scaleFindings, ...scales } = supportScales(base, marginalCost);
  const findings: Finding[] = [...base.findings, ...conditions.findings, ...slack, ...scaleFindings];
  if (degenerate.length > 0) {
    const message =
      `The duals of Step 1 are degenerate in ${listOf(degenerate, 3)}. Any value in these ranges fits the data; ` +
      `land takes all that it can, unless its rent is given. Remove a constraint that repeats another to make them unique.`;
    findings.push(warning('degenerate-duals', message));
  }
  const losing = base.regions.filter((_, r) => landRent[r] < 0 && !rents[r]?.has(LAND));
  findings.push(...rentFindings(base, settings, fragile, losing));
  const shadowPrices = shadowPricesOf(limits, dualOf);
  return { base, step1: { landRent, lambda, marginalCost, shadowPrices, residual, ...scales }, findings };
}

/** By region. Refuses base data that break a constraint, since no model could then return them. */
function bindingConstraints({ activities, limits }: Conditions): { binding: Constraint[][]; findings: Finding[] } {
  const broken: string[] = [];
  const nearly: string[] = [];
  const binding = limits.policies.map(({ constraints }, r) =>
    constraints.filter((constraint) => {
      const { excess, description } = excessOver(constraint, rowOf(activities, activities.baseArea, r));
      if (excess > BINDING) broken.push(`the ${constraint.name} in ${activities.regions[r]} (${description()})`);
      if (excess < -BINDING && excess > -NEARLY_BINDING)
        nearly.push(`the ${constraint.name} in ${activities.regions[r]}`);
      return excess >= -BINDING;
    }),
  );
  if (broken.length > 0) {
    throw inputError(
      'base-breaks-constraint',
      `The base data break ${listOf(broken, 5)}. Correct the limit, or move it to a scenario.`,
    );
  }
  const message = `The base data come within 0.01 % of ${listOf(nearly, 4)}, but leave room, so the shadow price is 0. If it was meant to bind, give it as a factor of 1.`;
  return { binding, findings: nearly.length > 0 ? [warning('nearly-binding', message)] : [] };
}

/** The base constraints of region r, other than land, that took a part of the margins or that fix an area. */
export function pricedConstraints({ shadowPrices }: Step1, { limits }: Conditions, r: number): Constraint[] {
  const priceOf = (name: string): number => shadowPrices.find(({ constraint }) => constraint === name)!.values[r];
  return limits.policies[r].constraints.filter(({ name, sense }) => sense === '=' || priceOf(name) !== 0);
}
