// A whole range or sweep in one go, for the command line, the library and reports.
import { inputError } from '../../../data/findings.ts';
import type { Analysis } from '../../analysis.ts';
import type { SupportBlock } from '../../priors.ts';
import type { Progress } from '../../progress.ts';
import type { Settings } from '../../settings.ts';
import { bootstrapPart } from './bootstrap.ts';
import { type Bootstrap, bootstrapIntervals } from './bootstrapIntervals.ts';
import { type Sweep, priorOutcome } from './outcome.ts';
import { RANGE_DEFAULTS, checkRangeOption } from './plan.ts';
import { priorPart } from './priorDraws.ts';
import { type PriorRange, priorRange } from './priorRange.ts';
import type { RangeRequest } from './refit.ts';
import {
  type SweepRange,
  type SweptMethod,
  type SweptSupport,
  defaultRange,
  isLogarithmic,
  sweepSteps,
} from './sweep.ts';

export interface RangeOptions {
  /** What is varied: the priors, which is the default, or the sample. */
  over?: 'priors' | 'sample';
  draws?: number;
  seed?: number;
  /** In percent. */
  level?: number;
}

export function runRanges(
  analysis: Analysis,
  subject: Pick<RangeRequest, 'settings' | 'method' | 'scenario'>,
  options: RangeOptions = {},
  onProgress?: Progress,
): PriorRange | Bootstrap {
  const { draws = RANGE_DEFAULTS.replicates, seed = RANGE_DEFAULTS.seed, level = RANGE_DEFAULTS.level } = options;
  checkRangeOption('replicates', draws);
  checkRangeOption('level', level);
  const request = { ...subject, seed, first: 0, count: draws, draws };
  return options.over === 'sample'
    ? bootstrapIntervals([bootstrapPart(analysis, request, onProgress)], level)
    : priorRange([priorPart(analysis, request, onProgress)], level);
}

export interface SweepOptions extends Partial<SweepRange> {
  method?: SweptMethod;
  /** By default the centre of the own slope's support is moved, over the range that the page starts with. */
  support?: SupportBlock;
  aspect?: SweptSupport['aspect'];
}

export function runSweep(analysis: Analysis, settings: Settings, options: SweepOptions = {}): Sweep {
  const { method = 'me', support: block = 'diagonal', aspect = 'centre' } = options;
  const swept = { block, aspect };
  const usual = defaultRange(swept, method);
  const { from = usual.from, to = usual.to } = options;
  if (method === 'me-single' && block === 'g')
    throw inputError('bad-sweep', 'Single-observation ME has no support of g.');
  if (isLogarithmic(swept) && !(from > 0 && to > 0))
    throw inputError(
      'bad-sweep',
      `This sweep takes steps of equal ratio, so both ends must be above 0. They are ${from} and ${to}.`,
    );
  const steps = sweepSteps(settings, method, swept, { from, to });
  return {
    ...steps[0].point,
    values: steps.map(({ point }) => point.value),
    outcomes: steps.map((step) => priorOutcome(analysis, step.settings, undefined, method)),
  };
}
