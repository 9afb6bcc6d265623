import type { Analysis } from '../../src/model/analysis.ts';
import type { Baseline, Progress } from '../../src/model/results.ts';
import type { Settings } from '../../src/model/settings.ts';

export default (analysis: Analysis, args: { settings: Settings }, onProgress: Progress): Baseline =>
  analysis.baseline(args.settings, onProgress);
