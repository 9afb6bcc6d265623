import { type Finding, countOf, figure, inputError, listOf, note, warning } from '../data/findings.ts';
import type { Period } from '../data/period.ts';
import type { LpSolver, Range } from '../numerics/lp.ts';
import { pick } from '../numerics/vectors.ts';
import { type ModelFinding, noSolution } from './findings.ts';
import { conditionsUnder } from './policy/apply.ts';
import { type Conditions, type Constraint, activitiesOf, rowOf } from './policy/conditions.ts';
import { excessOver } from './policy/excess.ts';
import { shadowPricesOf } from './policy/shadowPrices.ts';
import type { Progress, Step1 } from './results.ts';
import type { Settings } from './settings.ts';
import { solveRegionLp } from './step1/regionLp.ts';
import { supportScales } from './step1/scales.ts';

/** A constraint binds, or holds, when the base data miss its limit by no more than this part of it. */
const BINDING = 1e-10;
/** A limit with less room than this was probably meant to bind, and was rounded. */
const NEARLY_BINDING = 1e-4;

/** Step 1: the duals of each region's calibration LP (1). */
export function calibrationDuals(
  base: Period,
  settings: Pick<Settings, 'land' | 'constraints'>,
  lp: LpSolver,
  onProgress?: Progress,
): { step1: Step1; findings: ModelFinding[] } {
  const conditions = conditionsUnder(base, settings.land, settings.constraints);
  const binding = bindingConstraints(conditions);
  const n = base.crops.length;
  const landRent = new Float64Array(base.regions.length);
  const lambda = new Float64Array(base.area.length);
  const duals: number[][] = [];
  const degenerate: string[] = [];
  let residual = 0;

  base.regions.forEach((region, r) => {
    const crops = activitiesOf(conditions, r);
    const cells = crops.map((i) => r * n + i);
    const solved = solveRegionLp(
      {
        margin: Float64Array.from(cells, (cell) => base.revenue[cell] + base.premium[cell] - base.cost[cell]),
        area: pick(base.area, cells),
        landUse: settings.land,
        binding: binding[r].map(({ coefficients, sense }) => ({ coefficients: pick(coefficients, crops), sense })),
      },
      lp,
    );
    if (!solved) {
      throw noSolution(
        'step-1-failed',
        `The calibration LP of ${region} ended in numerical trouble. Look for a figure there that is far out of scale.`,
      );
    }
    landRent[r] = solved.duals[0];
    cells.forEach((cell, a) => (lambda[cell] = solved.lambda[a]));
    duals.push(
      conditions.policies[r].constraints.map((row) =>
        binding[r].includes(row) ? solved.duals[1 + binding[r].indexOf(row)] : 0,
      ),
    );
    if (solved.ranges) degenerate.push(`${region} (${describeRanges(binding[r], solved.ranges)})`);
    residual = Math.max(residual, solved.residual);
    onProgress?.((r + 1) / base.regions.length);
  });

  const marginalCost = lambda.map((value, cell) => base.cost[cell] + value);
  const { findings: scaleFindings, ...scales } = supportScales(base, marginalCost);
  const findings: Finding[] = [...conditions.findings, ...scaleFindings];
  if (degenerate.length > 0) {
    const message =
      `The duals of Step 1 are degenerate in ${listOf(degenerate, 3)}. Any value in these ranges fits the data; ` +
      `land takes all that it can. Remove a constraint that repeats another to make them unique.`;
    findings.push(warning('degenerate-duals', message));
  }
  const losing = base.regions.filter((_, r) => landRent[r] < 0);
  if (losing.length > 0) {
    const message = `The land rent is negative in ${countOf(losing.length, 'region')} (${listOf(losing, 3)}), because all land is used and the least profitable crop makes a loss.`;
    findings.push(note('negative-land-rent', message));
  }
  const shadowPrices = shadowPricesOf(conditions, (r) => duals[r]);
  return { step1: { landRent, lambda, marginalCost, shadowPrices, residual, ...scales }, findings };
}

/** By region. Refuses base data that break a constraint, since no model could then return them. */
function bindingConstraints(conditions: Conditions): Constraint[][] {
  const broken: string[] = [];
  const nearly: string[] = [];
  const binding = conditions.policies.map(({ constraints }, r) =>
    constraints.filter((constraint) => {
      const { excess, description } = excessOver(constraint, rowOf(conditions, conditions.baseArea, r));
      if (excess > BINDING) broken.push(`the ${constraint.name} in ${conditions.regions[r]} (${description()})`);
      if (excess < -BINDING && excess > -NEARLY_BINDING)
        nearly.push(`the ${constraint.name} in ${conditions.regions[r]}`);
      return excess >= -BINDING;
    }),
  );
  if (broken.length > 0) {
    throw inputError(
      'base-breaks-constraint',
      `The base data break ${listOf(broken, 5)}. Correct the limit, or move it to a scenario.`,
    );
  }
  if (nearly.length > 0) {
    const message = `The base data come within 0.01 % of ${listOf(nearly, 4)}, but leave room, so the shadow price is 0. If it was meant to bind, give it as a factor of 1.`;
    conditions.findings.push(warning('nearly-binding', message));
  }
  return binding;
}

function describeRanges(binding: Constraint[], ranges: Range[]): string {
  const names = ['land rent', ...binding.map(({ name }) => name)];
  return ranges
    .flatMap(([low, high], k) => (high > low ? `${names[k]} from ${figure(low)} to ${figure(high)}` : []))
    .join('; ');
}
