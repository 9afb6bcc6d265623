import type { Grid } from '../../src/data/regionCrop.ts';
import type { Baseline } from '../../src/model/calibration/step1/duals.ts';
import type { Settings } from '../../src/model/settings.ts';
import { answering } from '../query.ts';

type Outline = Pick<Baseline, 'findings'> & { base: Grid };

/** The same object again tells the page that nothing has changed. */
const outlines = new WeakMap<Baseline, Outline>();

/** The names and findings of the base period. Its figures, which can be very large, are in the query `step1`. */
export default answering((analysis, { settings }: { settings: Settings }, onProgress): Outline => {
  const baseline = analysis.baseline(settings, onProgress);
  const { regions, crops, zonings } = baseline.base;
  if (!outlines.has(baseline))
    outlines.set(baseline, { base: { regions, crops, zonings }, findings: baseline.findings });
  return outlines.get(baseline)!;
});
