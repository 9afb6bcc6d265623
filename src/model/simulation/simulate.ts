import type { CostFunctions } from '../costFunctions.ts';
import type { Conditions } from '../policy/conditions.ts';
import { shadowPricesOf } from '../policy/shadowPrices.ts';
import type { Progress, Simulation, Step1 } from '../results.ts';
import { type Failure, failureFindings, failureOf } from './failures.ts';
import { negativeRentFindings } from './negativeRent.ts';
import { type RegionOutcome, cutPremiums, paidShares } from './premiumCut.ts';
import { RegionModel } from './regionModel.ts';

/** Idle land below this share of the land is rounding. */
const IDLE = 1e-10;

/** Solves every region under these conditions. */
export function simulate(
  conditions: Conditions,
  costs: CostFunctions,
  step1: Step1,
  onProgress?: Progress,
): Omit<Simulation, 'method'> {
  const { regions, activities, land } = conditions;
  const m = activities.length;
  const area = new Float64Array(regions.length * m);
  const paid = new Float64Array(area.length).fill(1);
  const [idleLand, landRent, premiumFactor] = [0, 1, 2].map(() => new Float64Array(regions.length).fill(NaN));
  const duals: number[][] = [];
  const failures: Failure[] = [];
  let residual = 0;

  const record = (r: number, outcome: RegionOutcome): void => {
    const { solution, model } = outcome;
    if (solution.status !== 'solved' || outcome.unsettled !== undefined) {
      area.fill(NaN, r * m, (r + 1) * m);
      failures.push(failureOf(conditions, costs, r, outcome));
      return;
    }
    const shares = paidShares(outcome);
    model.activities.forEach((i, a) => {
      area[r * m + i] = solution.x[a];
      paid[r * m + i] = shares[a];
    });
    const idle = solution.x.reduce((rest, x) => rest - x, land[r]);
    idleLand[r] = idle > IDLE * land[r] && conditions.policies[r].landUse === 'at-most' ? idle : 0;
    landRent[r] = solution.duals[0] + 0;
    premiumFactor[r] = Math.min(...shares);
    duals[r] = model.shadowPrices(solution.duals);
    residual = Math.max(residual, solution.residual);
  };

  // Only the regions with a base area are solved again, so only their models are kept.
  const claimants = new Set(conditions.baseAreas.flatMap((baseArea) => baseArea.claimants.map(({ region }) => region)));
  const waiting = new Map<number, RegionOutcome>();
  for (let r = 0; r < regions.length; r++) {
    const model = new RegionModel(conditions, costs, r);
    const outcome: RegionOutcome = { model, solution: model.solve(), cuts: new Map() };
    if (claimants.has(r)) waiting.set(r, outcome);
    else record(r, outcome);
    onProgress?.((r + 1) / regions.length);
  }
  cutPremiums(conditions, waiting);
  waiting.forEach((outcome, r) => record(r, outcome));

  const total = (perArea: (cell: number) => number): Float64Array =>
    area.map((x, cell) => (x === 0 ? 0 : x * perArea(cell)));
  const { revenue, premium, cost } = conditions;
  return {
    regions,
    crops: activities,
    groups: conditions.groups,
    area,
    production: total((cell) => conditions.yield[cell]),
    revenue: total((cell) => revenue[cell]),
    grossMargin: total((cell) => revenue[cell] + paid[cell] * premium[cell] - cost[cell]),
    premiumOutlay: total((cell) => paid[cell] * premium[cell]),
    resources: conditions.use.map(({ name, values }) => ({ name, use: total((cell) => values[cell]) })),
    land,
    idleLand,
    landRent,
    premiumFactor,
    shadowPrices: shadowPricesOf(conditions, (r) => duals[r]),
    failures: failures.map(({ region, status, conflict }) => ({ region, status, conflict })),
    residual,
    findings: [...failureFindings(failures, step1), ...negativeRentFindings(conditions, step1), ...conditions.findings],
  };
}
