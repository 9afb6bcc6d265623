import type { Analysis } from '../../src/model/analysis.ts';
import type { MethodId } from '../../src/model/methods/ids.ts';
import type { ExPost, Progress } from '../../src/model/results.ts';
import type { Settings } from '../../src/model/settings.ts';

export default (analysis: Analysis, args: { settings: Settings; method: MethodId }, onProgress: Progress): ExPost =>
  analysis.expost(args.settings, args.method, onProgress);
