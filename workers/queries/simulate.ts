import type { Analysis } from '../../src/model/analysis.ts';
import type { CalibratedId } from '../../src/model/methods/ids.ts';
import type { Progress, Simulation } from '../../src/model/results.ts';
import type { Rule } from '../../src/model/rules.ts';
import type { Settings } from '../../src/model/settings.ts';

export default (
  analysis: Analysis,
  args: { settings: Settings; method: CalibratedId; rules: Rule[] },
  onProgress: Progress,
): Simulation => analysis.simulate(args.settings, args.method, args.rules, onProgress);
