import { PmpError, listOf } from '../../data/findings.ts';
import { grownCrops } from '../../data/period.ts';
import { pick } from '../../numerics/vectors.ts';
import { calibratedCosts } from '../costFunctions.ts';
import type { ModelFinding } from '../findings.ts';
import { achievedElasticities } from './achievedElasticities.ts';
import { givenElasticities, referenceRevenue } from './givenElasticities.ts';
import type { CalibrationMethod, Fit, MethodInput } from './method.ts';
import { pricedConstraints } from './pricedConstraints.ts';
import { SupplyResponse } from './supplyResponse.ts';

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
  const { base, step1 } = input;
  const n = base.crops.length;
  const target = targetElasticities(input);
  const { conditions, priced } = pricedConstraints(input);
  const q = new Float64Array(base.area.length);

  base.regions.forEach((_, r) => {
    const crops = grownCrops(base, r);
    const cells = crops.map((i) => r * n + i);
    const wanted = Float64Array.from(
      cells,
      (cell) => (target[cell] * base.area[cell]) / referenceRevenue(base, step1.meanRevenue, cell),
    );
    const response = new SupplyResponse(wanted, [
      wanted.map(() => 1),
      ...priced[r].map(({ coefficients }) => pick(coefficients, crops)),
    ]);
    if (exact) response.match([...cells.keys()].filter((a) => base.revenue[cells[a]] > 0));
    cells.forEach((cell, a) => (q[cell] = response.slope(a)));
    input.onProgress?.((r + 1) / base.regions.length);
  });
  const costs = calibratedCosts({ form: 'diagonal', q }, base, step1.marginalCost);
  return { costs, ...achievedElasticities(input, { conditions, costs, target, exact }) };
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
