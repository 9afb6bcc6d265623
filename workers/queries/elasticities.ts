import type { Analysis } from '../../src/model/analysis.ts';
import type { CalibratedId } from '../../src/model/methods/ids.ts';
import type { ElasticityTable, Progress } from '../../src/model/results.ts';
import type { Settings } from '../../src/model/settings.ts';

export default (
  analysis: Analysis,
  args: { settings: Settings; method: CalibratedId; region?: string | null },
  onProgress: Progress,
): ElasticityTable => analysis.elasticities(args.settings, args.method, args.region ?? null, onProgress);
