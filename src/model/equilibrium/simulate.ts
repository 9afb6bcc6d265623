import { type Grid, type RegionCropTable, blankTable, cellAt, rowOf } from '../../data/regionCrop.ts';
import type { ModelFinding } from '../findings.ts';
import type { CalibratedId } from '../methods.ts';
import { type Conditions, type ShadowPrices, shadowPricesOf } from '../policy/conditions.ts';
import type { Progress } from '../progress.ts';
import { constraintPrices } from '../supply/regionProgramme.ts';
import type { SupplyModel } from '../supply/supplyModel.ts';
import { type Failure, type RegionFailure, failureFindings, failureOf } from './failures.ts';
import { negativeRentFindings } from './negativeRent.ts';
import { type RegionOutcome, cutPremiums, lostPremiums, paidShares } from './premiumCut.ts';

/** Every figure of a failed region is NaN, so that no total can drop it in silence. */
export interface Simulation extends Grid {
  method: CalibratedId;
  groups: (string | null)[];
  /** Totals. Production is NaN where the table has no yield. */
  area: RegionCropTable;
  production: RegionCropTable;
  revenue: RegionCropTable;
  /** Revenue and premiums, less accounting costs. */
  grossMargin: RegionCropTable;
  premiumOutlay: RegionCropTable;
  resources: { name: string; use: RegionCropTable }[];
  /** By region, as are the rest: the change in the model's own objective from the base period. */
  producerSurplusChange: Float64Array;
  land: Float64Array;
  idleLand: Float64Array;
  landRent: Float64Array;
  /** The deepest cut in the region: base area / claims, or 1. */
  premiumFactor: Float64Array;
  shadowPrices: ShadowPrices[];
  /** Each has an error among the findings. */
  failures: RegionFailure[];
  residual: number;
  findings: ModelFinding[];
}

/** Idle land below this share of the land is rounding. */
const IDLE = 1e-10;
/** And so is a change in surplus below this part of the surplus. */
const SAME_SURPLUS = 1e-12;

/** Solves every region under these conditions. */
export function simulate(
  model: SupplyModel,
  conditions: Conditions,
  onProgress?: Progress,
): Omit<Simulation, 'method'> {
  const { activities: grid, perArea, limits } = conditions;
  const { regions, crops, groups } = grid;
  const { land, policies } = limits;
  const [area, paid] = [blankTable(grid), blankTable(grid).fill(1)];
  const unknown = (): Float64Array => new Float64Array(regions.length).fill(NaN);
  const [producerSurplusChange, idleLand, landRent, premiumFactor] = [unknown(), unknown(), unknown(), unknown()];
  const duals: number[][] = [];
  const failures: Failure[] = [];
  let residual = 0;

  const record = (r: number, outcome: RegionOutcome): void => {
    const { solution, farmers } = outcome;
    if (solution.status !== 'solved' || outcome.unsettled !== undefined) {
      rowOf(grid, area, r).fill(NaN);
      failures.push(failureOf(model, conditions, r, outcome));
      return;
    }
    const shares = paidShares(outcome);
    farmers.activities.forEach((i, a) => {
      area[cellAt(grid, r, i)] = solution.x[a];
      paid[cellAt(grid, r, i)] = shares[a];
    });
    const before = farmers.baseObjective();
    const change = farmers.objective(solution.x, lostPremiums(conditions, r, outcome)) - before;
    producerSurplusChange[r] = Math.abs(change) <= SAME_SURPLUS * Math.abs(before) ? 0 : change;
    const idle = solution.x.reduce((rest, x) => rest - x, land[r]);
    idleLand[r] = idle > IDLE * land[r] && policies[r].landUse === 'at-most' ? idle : 0;
    landRent[r] = solution.duals[0] + 0;
    premiumFactor[r] = Math.min(...shares);
    duals[r] = constraintPrices(policies[r], solution.duals);
    residual = Math.max(residual, solution.residual);
  };

  // Only the regions under a premium ceiling are solved again, so only their models are kept.
  const claimants = new Set(limits.premiumCeilings.flatMap((ceiling) => ceiling.claimants.map(({ region }) => region)));
  const waiting = new Map<number, RegionOutcome>();
  for (let r = 0; r < regions.length; r++) {
    const farmers = model.region(conditions, r);
    const outcome: RegionOutcome = { farmers, solution: farmers.solve(), cuts: new Map() };
    if (claimants.has(r)) waiting.set(r, outcome);
    else record(r, outcome);
    onProgress?.((r + 1) / regions.length);
  }
  cutPremiums(conditions, waiting);
  waiting.forEach((outcome, r) => record(r, outcome));

  const total = (each: (cell: number) => number): RegionCropTable =>
    area.map((x, cell) => (x === 0 ? 0 : x * each(cell)));
  const { revenue, premium, cost } = perArea;
  return {
    regions,
    crops,
    groups,
    area,
    production: total((cell) => perArea.yield[cell]),
    revenue: total((cell) => revenue[cell]),
    grossMargin: total((cell) => revenue[cell] + paid[cell] * premium[cell] - cost[cell]),
    premiumOutlay: total((cell) => paid[cell] * premium[cell]),
    resources: perArea.use.map(({ name, values }) => ({ name, use: total((cell) => values[cell]) })),
    producerSurplusChange,
    land,
    idleLand,
    landRent,
    premiumFactor,
    shadowPrices: shadowPricesOf(limits, (r) => duals[r]),
    failures: failures.map(({ region, status, conflict }) => ({ region, status, conflict })),
    residual,
    findings: [...failureFindings(failures, model), ...negativeRentFindings(model, conditions), ...conditions.findings],
  };
}
