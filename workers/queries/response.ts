import type { Analysis } from '../../src/model/analysis.ts';
import type { CalibratedId } from '../../src/model/methods/ids.ts';
import type { Progress } from '../../src/model/results.ts';
import type { Rule } from '../../src/model/rules.ts';
import { type ResponseCurve, type Sweep, responseCurve } from '../../src/model/scenario/response.ts';
import type { Settings } from '../../src/model/settings.ts';

export default (
  analysis: Analysis,
  args: { settings: Settings; method: CalibratedId; rules: Rule[]; sweep: Sweep },
  onProgress: Progress,
): ResponseCurve => responseCurve(analysis, args.settings, args.method, args.rules, args.sweep, onProgress);
