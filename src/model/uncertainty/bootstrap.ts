// The bootstrap over regions: drawing and solving replicates. intervals.ts sums them up.
import { PmpError, countOf, figure, inputError, listOf } from '../../data/findings.ts';
import type { Analysis } from '../analysis.ts';
import { MOST_CALIBRATION_ERROR } from '../calibrate.ts';
import { elasticitiesOf } from '../elasticities.ts';
import { noSolution } from '../findings.ts';
import { fitMe } from '../me/fit.ts';
import { conditionsUnder } from '../policy/apply.ts';
import type { Progress, Simulation } from '../results.ts';
import type { Rule } from '../rules.ts';
import type { Measure } from '../scenario/measures.ts';
import type { Settings } from '../settings.ts';
import { calibrationGap } from '../simulation/baseRun.ts';
import { simulate } from '../simulation/simulate.ts';
import { BOOTSTRAP_LIMITS, type ReplicateRange, tooFewRegions } from './plan.ts';
import { resampledStep1, resamples } from './resample.ts';
import { intervalMeasures, scenarioFigures } from './scenarioFigures.ts';

export interface BootstrapRequest extends ReplicateRange {
  settings: Settings;
  seed: number;
  /** A scenario on the base period, or null for the elasticities alone. */
  scenario: { name: string; rules: Rule[] } | null;
}

export interface Figures {
  /** National; rows are supply and columns are prices. */
  elasticities: Float64Array;
  /** As `scenarioFigures` lays them out; empty without a scenario. */
  scenario: Float64Array;
}

export type Replicate = { index: number } & (
  | ({ status: 'solved'; /** Crops that no drawn region grows. */ missing: number[] } & Figures)
  | { status: 'failed'; code: string; message: string }
);

export interface BootstrapPart {
  regions: number;
  crops: string[];
  /** With every region counted once. */
  estimate: Figures;
  /** `base` is laid out as the figures are. */
  scenario: { name: string; measures: Measure[]; crops: string[]; base: Float64Array } | null;
  replicates: Replicate[];
}

/** The replicates of one range. A replicate without an answer is returned as failed; the whole sample's failure throws. */
export function bootstrapPart(analysis: Analysis, request: BootstrapRequest, onProgress?: Progress): BootstrapPart {
  const { settings, seed, first, count } = request;
  const { base, step1 } = analysis.baseline(settings);
  check(request, base.regions.length);
  const { crops, values } = analysis.elasticities(settings, 'me');
  const whole = request.scenario && wholeSample(analysis, settings, request.scenario);
  const baseConditions = conditionsUnder(base, settings.land, settings.constraints);
  const conditions = conditionsUnder(base, settings.land, [
    ...settings.constraints,
    ...(request.scenario?.rules ?? []),
  ]);

  function solve(multiplicity: Int32Array): Figures & { missing: number[] } {
    const drawn = resampledStep1(base, step1, multiplicity);
    // A warm start would tie the last digits to what this worker solved before.
    const { costs } = fitMe({ base, step1: drawn.step1, priors: settings, multiplicity });
    const gap = calibrationGap(baseConditions, costs);
    if (gap.error > MOST_CALIBRATION_ERROR) {
      const where = base.regions[gap.region];
      throw noSolution('not-calibrated', `It misses the base areas of ${where} by ${figure(gap.error)} of the land.`);
    }
    const elasticities = elasticitiesOf(baseConditions, costs, null).values;
    if (!whole) return { missing: drawn.missing, elasticities, scenario: new Float64Array() };
    const simulation = solved({ method: 'me', ...simulate(conditions, costs, step1) }, whole.layout.name);
    const scenario = scenarioFigures(simulation, whole.layout.measures, whole.layout.crops);
    return { missing: drawn.missing, elasticities, scenario };
  }

  const draws = resamples(base.regions, seed, first);
  const replicates = Array.from({ length: count }, (_, k): Replicate => {
    onProgress?.(k / count);
    try {
      return { index: first + k, status: 'solved', ...solve(draws.next().value) };
    } catch (error) {
      if (!(error instanceof PmpError)) throw error;
      return { index: first + k, status: 'failed', code: error.finding.code, message: error.message };
    }
  });
  return {
    regions: base.regions.length,
    crops,
    estimate: { elasticities: values, scenario: whole?.figures ?? new Float64Array() },
    scenario: whole?.layout ?? null,
    replicates,
  };
}

function check({ seed }: BootstrapRequest, regions: number): void {
  const refusal = tooFewRegions(regions);
  if (refusal) throw inputError('too-few-regions', refusal);
  const { min, max } = BOOTSTRAP_LIMITS.seed;
  if (!Number.isInteger(seed) || seed < min || seed > max) {
    throw inputError('bad-seed', `The seed is ${seed}. Use a whole number from ${min} to ${figure(max)}.`);
  }
}

function wholeSample(
  analysis: Analysis,
  settings: Settings,
  { name, rules }: NonNullable<BootstrapRequest['scenario']>,
): { layout: NonNullable<BootstrapPart['scenario']>; figures: Float64Array } {
  const simulation = solved(analysis.simulate(settings, 'me', rules), name);
  const { crops } = simulation;
  const measures = intervalMeasures(simulation);
  const base = scenarioFigures(analysis.simulate(settings, 'me', []), measures, crops);
  return { layout: { name, measures, crops, base }, figures: scenarioFigures(simulation, measures, crops) };
}

function solved(simulation: Simulation, name: string): Simulation {
  const regions = simulation.failures.map(({ region }) => region);
  if (regions.length === 0) return simulation;
  throw noSolution(
    'scenario-not-solved',
    `The scenario "${name}" has no solution in ${countOf(regions.length, 'region')} (${listOf(regions, 3)}), so it ` +
      `has no national results. The Scenarios screen names the rules in conflict.`,
  );
}
