import { sampleOf } from '../../data/farmSample.ts';
import { type Grid, type RegionCropTable, blankTable, cellAt, cropOf, rowOf } from '../../data/regionCrop.ts';
import type { ModelFinding } from '../findings.ts';
import type { CalibratedId } from '../methods.ts';
import { type Conditions, type ShadowPrices, shadowPricesOf } from '../policy/conditions.ts';
import type { Progress } from '../progress.ts';
import { FIRST_INPUT, YIELD, elasticityAt } from '../supply/inputChoice.ts';
import { constraintPrices } from '../supply/regionProgramme.ts';
import type { SupplyModel } from '../supply/supplyModel.ts';
import type { RegionAnswer } from './answer.ts';
import { solveApart } from './apart.ts';
import { type Failure, type RegionFailure, failureFindings } from './failures.ts';
import { type Economy, Links } from './links.ts';
import { negativeRentFindings } from './negativeRent.ts';
import {
  type InputOutcome,
  type MarketOutcome,
  boundFindings,
  isStrained,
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

/** Idle land below this share of the land is rounding. */
const IDLE = 1e-10;
/** And so is a change in surplus below this part of the surplus. */
const SAME_SURPLUS = 1e-12;
/** And one in a price below this part of it. */
const SAME_PRICE = 1e-10;

/** Solves every region under these conditions. `Analysis.equilibrium` passes the economy that the settings ask for. */
export function simulate(
  model: SupplyModel,
  conditions: Conditions,
  onProgress?: Progress,
  economy: Economy = {},
): Omit<Simulation, 'method'> {
  const { activities: grid, limits } = conditions;
  const { regions, crops, groups } = grid;
  const { land, policies } = limits;
  const [area, paid] = [blankTable(grid), blankTable(grid).fill(1)];
  const yieldFactor = economy.inputs && blankTable(grid).fill(1);
  const chosen = economy.inputs?.inputs ?? [];
  const inputs = chosen.map(({ resource, least, most }) => ({
    name: resource,
    least,
    most,
    factor: blankTable(grid).fill(NaN),
  }));
  const unknown = (): Float64Array => new Float64Array(regions.length).fill(NaN);
  const [producerSurplusChange, idleLand, landRent, premiumFactor] = [unknown(), unknown(), unknown(), unknown()];
  const trades = new Map<string, Float64Array>();
  const duals: number[][] = [];
  const failures: Failure[] = [];
  const strained: string[] = [];
  let residual = 0;

  const failure = (r: number, why: Failure): void => {
    rowOf(grid, area, r).fill(NaN);
    if (yieldFactor) rowOf(grid, yieldFactor, r).fill(NaN);
    failures.push(why);
  };
  const answer = (r: number, found: RegionAnswer): void => {
    const { x, levels } = found;
    found.activities.forEach((i, a) => {
      const cell = cellAt(grid, r, i);
      area[cell] = x[a];
      paid[cell] = found.paid[a];
      if (!yieldFactor || !levels) return;
      const at = a * (FIRST_INPUT + inputs.length);
      yieldFactor[cell] = levels[at + YIELD];
      for (let j = 0; j < inputs.length; j++)
        if (elasticityAt(economy.inputs!, j, conditions, cell) > 0)
          inputs[j].factor[cell] = levels[at + FIRST_INPUT + j];
    });
    const change = found.objective - found.baseObjective;
    producerSurplusChange[r] = Math.abs(change) <= SAME_SURPLUS * Math.abs(found.baseObjective) ? 0 : change;
    const idle = x.reduce((rest, each) => rest - each, land[r]);
    idleLand[r] =
      idle > IDLE * land[r] && policies[r].landUse === 'at-most' && !(levels && found.duals[0] > 0) ? idle : 0;
    landRent[r] = found.duals[0] + 0;
    premiumFactor[r] = Math.min(...found.paid);
    duals[r] = constraintPrices(policies[r], found.duals);
    found.bought?.forEach((amount, name) => ((trades.get(name) ?? trades.set(name, unknown()).get(name)!)[r] = amount));
    if (isStrained(conditions, r, found)) strained.push(regions[r]);
    residual = Math.max(residual, found.residual);
  };

  const listed = economy.markets?.flatMap((market) => market.crops) ?? [];
  const isShared = policies.some(({ constraints }) => constraints.some(({ pool }) => pool !== undefined));
  const links = economy.inputs || listed.length > 0 || isShared ? new Links(conditions, economy) : undefined;
  if (links) solveTogether({ model, conditions, economy, links }, { answer, failure }, onProgress);
  else solveApart(model, conditions, { answer, failure }, onProgress);

  const priceFactor = crops.map(() => 1);
  const markets = (links?.markets ?? []).map(({ name, crop, price, limit, give }): MarketOutcome => {
    priceFactor[crop] = 1 - price;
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
    ...totalsOf(conditions, { area, paid, priceFactor, yieldFactor, inputs }),
    premiumPaid: limits.premiumCeilings.length > 0 ? paid : undefined,
    yieldFactor,
    inputs,
    markets,
    trades: [...trades].map(([constraint, bought]) => ({ constraint, bought })),
    producerSurplusChange,
    land,
    idleLand,
    landRent,
    premiumFactor,
    shadowPrices: shadowPricesOf(limits, (r) => duals[r]),
    failures: failures.map(({ region, status, conflict }) => ({ region, status, conflict })),
    residual,
    findings: [
      ...failureFindings(failures, model),
      ...negativeRentFindings(model, conditions),
      ...conditions.findings,
      ...strainFindings(strained),
      ...marketFindings(markets, listed),
      ...boundFindings(inputs, grid, area),
    ],
  };
}

interface Choices extends Pick<Simulation, 'area' | 'yieldFactor' | 'inputs'> {
  /** The part of each premium that is paid. */
  paid: RegionCropTable;
  /** By crop. */
  priceFactor: number[];
}

type Totals = Pick<Simulation, 'production' | 'revenue' | 'grossMargin' | 'premiumOutlay' | 'charges' | 'resources'>;

function totalsOf(
  { activities, perArea, limits }: Conditions,
  { area, paid, priceFactor, yieldFactor, inputs }: Choices,
): Totals {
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
  const [charged, varied] = [uses.filter(({ charge }) => charge), uses.filter(({ factor, price }) => factor && price)];
  const charges = (cell: number): number =>
    charged.reduce((sum, use) => sum + (use.charge![cell] && use.charge![cell] * used(use, cell)), 0);
  const furtherOutlay = (cell: number): number =>
    varied.reduce((sum, use) => sum + (use.price![cell] * (used(use, cell) - use.values[cell]) || 0), 0);
  const isLimited = (name: string): boolean =>
    limits.policies.some(({ constraints }) => constraints.some(({ resource }) => resource === name));
  return {
    production: total((cell) => perArea.yield[cell] * (yieldFactor?.[cell] ?? 1)),
    revenue: total(revenue),
    grossMargin: total(
      (cell) => revenue(cell) + paid[cell] * premium[cell] - cost[cell] - furtherOutlay(cell) - charges(cell),
    ),
    premiumOutlay: total((cell) => paid[cell] * premium[cell]),
    charges: charged.length > 0 ? total(charges) : undefined,
    resources: uses.map((use) => ({
      name: use.name,
      use: total((cell) => used(use, cell)),
      isAtStake: Boolean(use.charge ?? use.factor) || isLimited(use.name),
    })),
  };
}
