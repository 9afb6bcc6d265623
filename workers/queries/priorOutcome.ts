import type { Settings } from '../../src/model/settings.ts';
import { priorOutcome } from '../../src/model/studies/uncertainty/outcome.ts';
import type { SweepPoint } from '../../src/model/studies/uncertainty/sweep.ts';
import { answering } from '../query.ts';

/** `point` names the method, and labels the answer, which may be on show after the user has chosen another sweep. */
export default answering((analysis, { settings, point }: { settings: Settings; point?: SweepPoint }, onProgress) =>
  priorOutcome(analysis, settings, onProgress, point?.method),
);
