import { sampleOf } from '../../data/farmSample.ts';
import { type Grid, type RegionCropTable, cropOf, rowOf } from '../../data/regionCrop.ts';
import { largest } from '../../numerics/vectors.ts';
import type { ModelFinding } from '../findings.ts';
import type { CalibratedId } from '../methods.ts';
import { type Conditions, type ShadowPrices, hasSharedConstraints, shadowPricesOf } from '../policy/conditions.ts';
import type { Progress } from '../progress.ts';
import type { SupplyModel } from '../supply/supplyModel.ts';
import { type Question, constraintAt, noAnswers } from './answer.ts';
import { solveApart } from './apart.ts';
import { type RegionFailure, failureFindings } from './failures.ts';
import { type Economy, Links } from './links.ts';
import { negativeRentFindings } from './negativeRent.ts';
import {
  type InputOutcome,
  type MarketOutcome,
  boundFindings,
  marketFindings,
  strainFindings,
} from './responseFindings.ts';
import { solveTogether } from './together.ts';

/** Every figure of a failed region is NaN, so that no total can drop it in silence. */
export interface Simulation extends Grid {
  method: CalibratedId;
  groups: (string | null)[];
  /** Totals, in which a farm counts as often as its weight says. Production is NaN where the table has no yield. */
  area: RegionCropTable;
  production: RegionCropTable;
  revenue: RegionCropTable;
  /** Revenue and premiums, less accounting costs and charges. */
  grossMargin: RegionCropTable;
  premiumOutlay: RegionCropTable;
  /** Only under a charge. Subsidies are negative. */
  charges?: RegionCropTable;
  /** Only under a base area: the part of each premium that is paid. */
  premiumPaid?: RegionCropTable;
  /** One is at stake where it is limited, charged or chosen. */
  resources: { name: string; use: RegionCropTable; isAtStake: boolean }[];
  /** Only with a yield response: what the choice of inputs multiplies each yield by. */
  yieldFactor?: RegionCropTable;
  inputs: InputOutcome[];
  markets: MarketOutcome[];
  /** For each shared constraint, by region: the entitlements bought, or if negative sold. NaN outside its scope. */
  trades: { constraint: string; bought: Float64Array }[];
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

/** A change in a price below this part of it is rounding. */
const SAME_PRICE = 1e-10;

/** A simulation without the totals that follow from its areas, which take four times their memory or more. */
export type Choices = Omit<Simulation, 'method' | keyof Totals>;

/** Solves every region under these conditions. `Analysis.equilibrium` passes the economy that the settings ask for. */
export function simulate(
  model: SupplyModel,
  conditions: Conditions,
  onProgress?: Progress,
  economy?: Economy,
): Omit<Simulation, 'method'> {
  return withTotals(choicesOf(model, conditions, onProgress, economy), conditions);
}

export function choicesOf(
  model: SupplyModel,
  conditions: Conditions,
  onProgress?: Progress,
  economy: Economy = {},
): Choices {
  const { activities: grid, limits } = conditions;
  const { regions, crops, groups } = grid;
  const { land } = limits;
  const question: Question = { model, conditions, economy, failures: new Map() };
  const answers = noAnswers(question);
  const listed = economy.markets?.flatMap((market) => market.crops) ?? [];
  const links =
    economy.inputs || listed.length > 0 || hasSharedConstraints(limits) ? new Links(conditions, economy) : undefined;
  if (links) solveTogether({ ...question, links }, answers, onProgress);
  else solveApart(question, answers, onProgress);

  const { area, producerSurplusChange, idleLand, landRent, premiumFactor } = answers;
  const paid = limits.premiumCeilings.length > 0 ? answers.paid : undefined;
  const yieldFactor = economy.inputs && answers.yieldFactor;
  const inputs = (economy.inputs?.inputs ?? []).map(({ resource, least, most }, j) => ({
    name: resource,
    least,
    most,
    factor: answers.inputFactors.subarray(j * area.length, (j + 1) * area.length),
  }));
  const failed = [...question.failures.keys()].sort((a, b) => a - b);
  for (const r of failed) for (const table of [area, yieldFactor]) if (table) rowOf(grid, table, r).fill(NaN);
  const failures = failed.map((r) => question.failures.get(r)!);
  const byConstraint = (figures: Float64Array): ShadowPrices[] =>
    shadowPricesOf(limits, (r, k) => figures[constraintAt(answers, r, k)]);

  const markets = (links?.markets ?? []).map(({ name, crop, price, limit, give }): MarketOutcome => {
    const gained = conditions.perArea.repriced.has(crop)
      ? NaN
      : Math.abs(price) < SAME_PRICE
        ? 0
        : price * (limit + 0.5 * give * price);
    return { crop: name, priceFactor: 1 - price, consumerSurplusChange: gained };
  });
  return {
    regions,
    crops,
    ...sampleOf(grid),
    groups,
    area,
    premiumPaid: paid,
    yieldFactor,
    inputs,
    markets,
    trades: byConstraint(answers.bought)
      .filter(({ values }) => !values.every(Number.isNaN))
      .map(({ constraint, values }) => ({ constraint, bought: values })),
    producerSurplusChange,
    land,
    idleLand,
    landRent,
    premiumFactor,
    shadowPrices: byConstraint(answers.duals),
    failures: failures.map(({ region, status, conflict }) => ({ region, status, conflict })),
    residual: largest(answers.residual),
    findings: [
      ...failureFindings(failures, model),
      ...negativeRentFindings(model, conditions),
      ...conditions.findings,
      ...strainFindings(regions.filter((_, r) => answers.strained[r] > 0)),
      ...marketFindings(markets, listed),
      ...boundFindings(inputs, grid, area),
    ],
  };
}

type Totals = Pick<Simulation, 'production' | 'revenue' | 'grossMargin' | 'premiumOutlay' | 'charges' | 'resources'>;

export function withTotals(choices: Choices, { activities, perArea, limits }: Conditions): Omit<Simulation, 'method'> {
  const { area, premiumPaid: paid, yieldFactor, inputs, markets } = choices;
  const priceFactor = activities.crops.map((name) => markets.find(({ crop }) => crop === name)?.priceFactor ?? 1);
  const total = (each: (cell: number) => number): RegionCropTable => {
    const table = new Float64Array(area.length);
    for (let cell = 0; cell < area.length; cell++) if (area[cell] !== 0) table[cell] = area[cell] * each(cell);
    return table;
  };
  const { premium, cost } = perArea;
  const uses = perArea.use.map((use) => ({ ...use, factor: inputs.find(({ name }) => name === use.name)?.factor }));
  type Use = (typeof uses)[number];
  const used = ({ values, factor }: Use, cell: number): number =>
    factor && factor[cell] >= 0 ? values[cell] * factor[cell] : values[cell];
  const revenue = (cell: number): number =>
    perArea.revenue[cell] * (yieldFactor?.[cell] ?? 1) * priceFactor[cropOf(activities, cell)];
  const outlay = (cell: number): number => (paid?.[cell] ?? 1) * premium[cell];
  const [charged, varied] = [uses.filter(({ charge }) => charge), uses.filter(({ factor, price }) => factor && price)];
  const charges = (cell: number): number =>
    charged.reduce((sum, use) => sum + (use.charge![cell] && use.charge![cell] * used(use, cell)), 0);
  const furtherOutlay = (cell: number): number =>
    varied.reduce((sum, use) => sum + (use.price![cell] * (used(use, cell) - use.values[cell]) || 0), 0);
  const isLimited = (name: string): boolean =>
    limits.policies.some(({ constraints }) => constraints.some(({ resource }) => resource === name));
  return {
    ...choices,
    production: total((cell) => perArea.yield[cell] * (yieldFactor?.[cell] ?? 1)),
    revenue: total(revenue),
    grossMargin: total((cell) => revenue(cell) + outlay(cell) - cost[cell] - furtherOutlay(cell) - charges(cell)),
    premiumOutlay: total(outlay),
    charges: charged.length > 0 ? total(charges) : undefined,
    resources: uses.map((use) => ({
      name: use.name,
      use: total((cell) => used(use, cell)),
      isAtStake: Boolean(use.charge ?? use.factor) || isLimited(use.name),
    })),
  };
}
