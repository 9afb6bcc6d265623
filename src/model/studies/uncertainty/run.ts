// A whole range in one go, for the command line, the library and reports.
import type { Analysis } from '../../analysis.ts';
import type { Progress } from '../../progress.ts';
import { bootstrapPart } from './bootstrap.ts';
import { type Bootstrap, bootstrapIntervals } from './bootstrapIntervals.ts';
import { RANGE_DEFAULTS, checkRangeOption } from './plan.ts';
import { priorPart } from './priorDraws.ts';
import { type PriorRange, priorRange } from './priorRange.ts';
import type { RangeRequest } from './refit.ts';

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
