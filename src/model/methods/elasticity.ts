import { PmpError, countOf, listOf, note, warning } from '../../data/findings.ts';
import { grownCrops } from '../../data/period.ts';
import { pick } from '../../numerics/qp/problem.ts';
import { calibratedCosts } from '../costFunctions.ts';
import type { ModelFinding } from '../findings.ts';
import { conditionsUnder } from '../policy/apply.ts';
import { givenElasticities, referenceRevenue } from './givenElasticities.ts';
import type { CalibrationMethod, Fit, MethodInput } from './method.ts';
import { SupplyResponse } from './supplyResponse.ts';

/** A target counts as met within this part of it. */
const MET = 1e-6;
const STARTING_ELASTICITY = 0.5;

/** Footnote 11: q = revenue/(elasticity·x⁰), as if the land rent stayed as it is. */
export const elasticityMyopic: CalibrationMethod = {
  reads: ['elasticities'],
  fit: (input) => fitElasticities(input, false),
};

/** The diagonal Q that gives each region its elasticities once the rent has moved (Mérel and Bucaram, 2010). */
export const elasticityExact: CalibrationMethod = {
  reads: ['elasticities'],
  fit: (input) => fitElasticities(input, true),
};

function fitElasticities(input: MethodInput, exact: boolean): Fit {
  const { base, step1, settings } = input;
  const n = base.crops.length;
  const target = targetElasticities(input);
  const { policies } = conditionsUnder(base, settings.land, settings.constraints);
  const prices = new Map(step1.shadowPrices.map(({ constraint, values }) => [constraint, values]));
  const q = new Float64Array(base.area.length);
  const achieved = new Float64Array(base.area.length);

  base.regions.forEach((_, r) => {
    const crops = grownCrops(base, r);
    const cells = crops.map((i) => r * n + i);
    const wanted = Float64Array.from(
      cells,
      (cell) => (target[cell] * base.area[cell]) / referenceRevenue(base, step1.meanRevenue, cell),
    );
    const binding = policies[r].constraints.filter(({ name, sense }) => sense === '=' || prices.get(name)![r] !== 0);
    const response = new SupplyResponse(wanted, [
      wanted.map(() => 1),
      ...binding.map(({ coefficients }) => pick(coefficients, crops)),
    ]);
    if (exact) response.match([...cells.keys()].filter((a) => base.revenue[cells[a]] > 0));
    cells.forEach((cell, a) => {
      q[cell] = response.slope(a);
      achieved[cell] = target[cell] * response.shareOfWanted(a);
    });
    input.onProgress?.((r + 1) / base.regions.length);
  });
  return {
    costs: calibratedCosts({ form: 'diagonal', q }, base, step1.marginalCost),
    ...report(input, target, achieved, exact),
  };
}

/** A crop without revenue has no price elasticity, and takes 1 against the mean revenue unless one is given. */
function targetElasticities(input: MethodInput): Float64Array {
  const { base, settings } = input;
  const target = givenElasticities(input).map((value, cell) => (base.revenue[cell] > 0 ? value : value || 1));
  const lacking = base.crops.filter((_, i) =>
    base.regions.some((__, r) => Number.isNaN(target[r * base.crops.length + i])),
  );
  if (lacking.length === 0) return target;
  const elasticities = [...settings.elasticities, ...lacking.map((crop) => ({ crop, value: STARTING_ELASTICITY }))];
  throw new PmpError<ModelFinding>('input', {
    severity: 'error',
    code: 'missing-elasticity',
    message: `Calibration to given elasticities has none for ${listOf(lacking)}. Type them in the settings, or add an "elasticity" column.`,
    fix: { label: `Start them at ${STARTING_ELASTICITY}`, settings: { elasticities } },
  });
}

function report(
  { base }: MethodInput,
  target: Float64Array,
  achieved: Float64Array,
  exact: boolean,
): Pick<Fit, 'tables' | 'findings'> {
  const n = base.crops.length;
  const missed: string[] = [];
  const unpriced: string[] = [];
  const rows = base.crops.flatMap((crop, i) => {
    const grown = base.regions.map((_, r) => r * n + i).filter((cell) => base.area[cell] > 0);
    const cells = grown.filter((cell) => base.revenue[cell] > 0);
    if (cells.length < grown.length) unpriced.push(crop);
    if (cells.length === 0) return [];
    const area = cells.reduce((sum, cell) => sum + base.area[cell], 0);
    const mean = (values: Float64Array): number =>
      cells.reduce((sum, cell) => sum + values[cell] * base.area[cell], 0) / area;
    const unmet = cells.filter((cell) => Math.abs(achieved[cell] / target[cell] - 1) > MET);
    for (const cell of unmet) missed.push(`${crop} in ${base.regions[Math.floor(cell / n)]}`);
    return [[crop, mean(target), mean(achieved), `${cells.length - unmet.length} of ${cells.length}`]];
  });

  const findings: ModelFinding[] = [];
  if (!exact) {
    findings.push(
      note(
        'myopic-elasticities',
        'The myopic rule ignores the rise in land rent that follows a price rise, so the elasticities achieved are below their targets.',
      ),
    );
  } else if (missed.length > 0) {
    const message =
      `${countOf(missed.length, 'target elasticity', 'target elasticities')} cannot be met: ${listOf(missed, 4)}. ` +
      `A crop cannot gain land faster than the other crops' elasticities and the constraints let them give it up. These crops get the largest response that is possible.`;
    findings.push(warning('elasticity-not-met', message));
  }
  if (unpriced.length > 0) {
    findings.push(
      note(
        'no-price-elasticity',
        `Without revenue, ${listOf(unpriced)} has no price elasticity. Its slope comes from the mean revenue and its given elasticity, or 1.`,
      ),
    );
  }
  const columns = ['Crop', 'Target', 'Achieved at the base', 'Regions where met'];
  return { tables: [{ title: 'Own-price elasticities, achieved against target', columns, rows }], findings };
}
