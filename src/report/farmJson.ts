// What a farm sample adds to a scenario in `pmp run --json`. Its keys are a promise to users' scripts.
import { perFarm } from '../data/farmSample.ts';
import type { Simulation } from '../model/equilibrium/simulate.ts';
import { aggregate } from '../model/studies/scenario/aggregate.ts';
import type { Pair } from '../model/studies/scenario/compare.ts';
import { type Distribution, distributionOf } from '../model/studies/scenario/distribution.ts';
import { type Measure, SURPLUS } from '../model/studies/scenario/measures.ts';
import { select } from '../model/studies/scenario/selection.ts';

type ByCrop = Record<string, number>;
const BY_CROP = ['area', 'production', 'revenue', 'grossMargin', 'premiumOutlay'] as const satisfies Measure[];

/** Totals in which each farm counts by its weight. */
export interface WeightedTotals extends Record<(typeof BY_CROP)[number], ByCrop> {
  producerSurplusChange: number;
  resourceUse: Record<string, ByCrop>;
}

export interface SampleResult {
  national: WeightedTotals;
  /** By zoning, then by zone. */
  zones: Record<string, Record<string, WeightedTotals>>;
  distribution: Distribution & { lossPercent: number };
}

/** The totals that are given by region, as each farm's own. */
export function ownFigures(run: Simulation): Simulation {
  if (!run.weights) return run;
  const keys = [...BY_CROP, SURPLUS, 'idleLand', 'land', 'charges'] as const;
  return {
    ...run,
    ...Object.fromEntries(keys.map((key) => [key, run[key] && perFarm(run, run[key])])),
    resources: run.resources.map((each) => ({ ...each, use: perFarm(run, each.use) })),
    trades: run.trades.map((each) => ({ ...each, bought: perFarm(run, each.bought) })),
  };
}

/** By zone; without a zoning, the nation's under the name "". */
function totalsOf(run: Simulation, zoning?: string): Record<string, WeightedTotals> {
  const selection = select([run], {});
  const figures = (measure: Measure): { zone: string; crop?: string; value: number }[] => {
    const { lines, values } = aggregate([run], measure, zoning ? 'region-crop' : 'crop', { zoning }, selection);
    return lines.map(({ region = '', name }, k) => ({ zone: region, crop: name, value: values[0][k] }));
  };
  const byCrop = (measure: Measure): ((zone: string) => ByCrop) => {
    const known = figures(measure).filter(({ crop, value }) => crop !== undefined && !Number.isNaN(value));
    return (zone) => Object.fromEntries(known.flatMap((each) => (each.zone === zone ? [[each.crop, each.value]] : [])));
  };
  const tables = BY_CROP.map((measure) => [measure, byCrop(measure)] as const);
  const uses = run.resources.map(({ name }) => [name, byCrop(`use:${name}`)] as const);
  const of = (all: readonly (readonly [string, (zone: string) => ByCrop])[], zone: string): Record<string, ByCrop> =>
    Object.fromEntries(all.map(([key, table]) => [key, table(zone)]));
  const surplus = figures(SURPLUS);
  return Object.fromEntries(
    (zoning ? surplus.slice(0, -1) : surplus.slice(-1)).map(({ zone, value }) => [
      zone,
      { producerSurplusChange: value, ...of(tables, zone), resourceUse: of(uses, zone) } as WeightedTotals,
    ]),
  );
}

export function sampleResult(pair: Pair, lossPercent: number): SampleResult {
  const { scenario, reference } = pair;
  return {
    national: totalsOf(scenario)[''],
    zones: Object.fromEntries((scenario.zonings ?? []).map(({ name }) => [name, totalsOf(scenario, name)])),
    distribution: { lossPercent, ...distributionOf(pair, select([scenario, reference], {}), lossPercent) },
  };
}
