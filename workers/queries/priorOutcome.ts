import type { Analysis } from '../../src/model/analysis.ts';
import type { Progress } from '../../src/model/results.ts';
import type { Settings } from '../../src/model/settings.ts';
import { type PriorOutcome, priorOutcome } from '../../src/model/uncertainty/outcome.ts';
import type { SweepPoint } from '../../src/model/uncertainty/sweep.ts';

/** `point` only labels the answer, which may be on show after the user has chosen another sweep. */
export default (
  analysis: Analysis,
  args: { settings: Settings; point?: SweepPoint },
  onProgress: Progress,
): PriorOutcome => priorOutcome(analysis, args.settings, onProgress);
