import { type Finding, figure, inputError, listOf, warning } from '../../../data/findings.ts';
import { type Period, marginOf } from '../../../data/period.ts';
import { type RegionCropTable, cellAt, rowOf } from '../../../data/regionCrop.ts';
import type { ActivityTable } from '../../../data/table.ts';
import type { LpSolver, Range } from '../../../numerics/lp.ts';
import { pick } from '../../../numerics/vectors.ts';
import { type ModelFinding, noSolution } from '../../findings.ts';
import {
  type Conditions,
  type Constraint,
  type ShadowPrices,
  activitiesOf,
  excessOver,
  shadowPricesOf,
} from '../../policy/conditions.ts';
import type { Progress } from '../../progress.ts';
import { LAND, type Settings } from '../../settings.ts';
import { givenDuals, givenRents, sharedRentFindings } from './givenRents.ts';
import { type RegionData, solveRegionLp } from './regionLp.ts';
import { type FragileRent, fragileRent, rentFindings } from './rentFindings.ts';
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
  const { activities, limits } = conditions;
  const { binding, findings: slack } = bindingConstraints(conditions);
  const margin = marginOf(base);
  const rents = givenRents(table, base, settings);
  slack.push(...sharedRentFindings(binding, rents));
  const fragile: FragileRent[] = [];
  const landRent = new Float64Array(base.regions.length);
  const lambda = new Float64Array(base.area.length);
  const duals: number[][] = [];
  const degenerate: string[] = [];
  let residual = 0;

  base.regions.forEach((region, r) => {
    const crops = activitiesOf(activities, r);
    const cells = crops.map((i) => cellAt(base, r, i));
    const given = givenDuals(region, binding[r], rents[r]);
    const data: RegionData = {
      margin: pick(margin, cells),
      area: pick(base.area, cells),
      landUse: limits.policies[r].landUse,
      landRent: rents[r]?.get(LAND),
      binding: binding[r].map(({ coefficients, sense }, k) => ({
        coefficients: pick(coefficients, crops),
        sense,
        given: given[k],
      })),
    };
    const solved = solveRegionLp(data, lp);
    if (!solved) {
      throw noSolution(
        'step-1-failed',
        `The calibration LP of ${region} ended in numerical trouble. Look for a figure there that is far out of scale.`,
      );
    }
    landRent[r] = solved.duals[0];
    cells.forEach((cell, a) => (lambda[cell] = solved.lambda[a]));
    duals.push(
      limits.policies[r].constraints.map((row) =>
        binding[r].includes(row) ? solved.duals[1 + binding[r].indexOf(row)] : 0,
      ),
    );
    if (solved.ranges) degenerate.push(`${region} (${describeRanges(binding[r], solved.ranges)})`);
    const setByTinyCrop = fragileRent(data, solved, cells, lp);
    if (setByTinyCrop) fragile.push(setByTinyCrop);
    residual = Math.max(residual, solved.residual);
    onProgress?.((r + 1) / base.regions.length);
  });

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
  const shadowPrices = shadowPricesOf(limits, (r) => duals[r]);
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

function describeRanges(binding: Constraint[], ranges: Range[]): string {
  const names = ['land rent', ...binding.map(({ name }) => name)];
  return ranges
    .flatMap(([low, high], k) => (high > low ? `${names[k]} from ${figure(low)} to ${figure(high)}` : []))
    .join('; ');
}
