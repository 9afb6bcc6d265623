import type { Analysis } from '../../src/model/analysis.ts';
import type { CalibratedId } from '../../src/model/methods/ids.ts';
import type { Calibration, Progress } from '../../src/model/results.ts';
import type { Settings } from '../../src/model/settings.ts';

export default (
  analysis: Analysis,
  args: { settings: Settings; method: CalibratedId },
  onProgress: Progress,
): Calibration => analysis.calibration(args.settings, args.method, onProgress);
