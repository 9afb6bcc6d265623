// The bootstrap over regions: drawing and solving replicates. intervals.ts sums them up.
import { PmpError, countOf, figure, inputError, listOf } from '../../../data/findings.ts';
import type { Analysis } from '../../analysis.ts';
import { calibrate } from '../../calibration/calibrate.ts';
import { type Simulation, simulate } from '../../equilibrium/simulate.ts';
import { attempt, noSolution } from '../../findings.ts';
import type { CalibratedId } from '../../methods.ts';
import { conditionsUnder } from '../../policy/apply.ts';
import type { Progress } from '../../progress.ts';
import type { Rule } from '../../rules.ts';
import type { Settings } from '../../settings.ts';
import { elasticitiesOf } from '../../supply/elasticities.ts';
import type { Measure } from '../scenario/measures.ts';
import { BOOTSTRAP_LIMITS, type ReplicateRange, tooFewRegions } from './plan.ts';
import { resampledStep1, resamples } from './resample.ts';
import { intervalMeasures, scenarioFigures } from './scenarioFigures.ts';

/** The one method that heeds `multiplicity`. */
const RESAMPLED: CalibratedId = 'me';

export interface BootstrapRequest extends ReplicateRange {
  settings: Settings;
  seed: number;
  /** A scenario on the base period, or null for the elasticities alone. */
  scenario: { name: string; rules: Rule[] } | null;
}

export interface ReplicateResults {
  /** National; rows are supply and columns are prices. */
  elasticities: Float64Array;
  /** As `scenarioFigures` lays them out; empty without a scenario. */
  scenario: Float64Array;
}

export type Replicate = { index: number } & (
  | ({ status: 'solved'; /** Crops that no drawn region grows. */ missing: number[] } & ReplicateResults)
  | { status: 'failed'; code: string; message: string }
);

export interface BootstrapPart {
  regions: number;
  crops: string[];
  /** With every region counted once. */
  estimate: ReplicateResults;
  /** `base` is laid out as the figures are. */
  scenario: { name: string; measures: Measure[]; crops: string[]; base: Float64Array } | null;
  replicates: Replicate[];
}

/** The replicates of one range. A replicate without an answer is returned as failed; the whole sample's failure throws. */
export function bootstrapPart(analysis: Analysis, request: BootstrapRequest, onProgress?: Progress): BootstrapPart {
  const { settings, seed, first, count } = request;
  const input = analysis.methodInput(settings);
  const { base, step1 } = input;
  check(request, base.regions.length);
  const { crops, values } = analysis.elasticities(settings, RESAMPLED);
  const whole = request.scenario && wholeSample(analysis, settings, request.scenario);
  const conditions = conditionsUnder(base, settings, request.scenario?.rules);

  function solve(multiplicity: Int32Array): ReplicateResults & { missing: number[] } {
    const drawn = resampledStep1(base, step1, multiplicity);
    // A warm start would tie the last digits to what this worker solved before.
    const { model, elasticities: measured } = calibrate(RESAMPLED, { ...input, step1: drawn.step1, multiplicity }).fit;
    const elasticities = (measured ?? elasticitiesOf(model, input.conditions, null)).values;
    if (!whole) return { missing: drawn.missing, elasticities, scenario: new Float64Array() };
    const simulation = solved({ method: RESAMPLED, ...simulate(model, conditions) }, whole.layout.name);
    const scenario = scenarioFigures(simulation, whole.layout.measures, whole.layout.crops);
    return { missing: drawn.missing, elasticities, scenario };
  }

  const draws = resamples(base.regions, seed, first);
  const replicates = Array.from({ length: count }, (_, k): Replicate => {
    onProgress?.(k / count);
    const results = attempt(() => solve(draws.next().value));
    if (!(results instanceof PmpError)) return { index: first + k, status: 'solved', ...results };
    return { index: first + k, status: 'failed', code: results.finding.code, message: results.message };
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
  const simulation = solved(analysis.simulate(settings, RESAMPLED, rules), name);
  const { crops } = simulation;
  const measures = intervalMeasures(simulation);
  const base = scenarioFigures(analysis.simulate(settings, RESAMPLED, []), measures, crops);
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
