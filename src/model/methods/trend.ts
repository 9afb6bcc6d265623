import { driftedShares } from '../panel/drift.ts';
import { historyOf } from '../panel/history.ts';
import { MEDIUM_TERM, trialsOf } from '../panel/trials.ts';
import { SMOOTHING_KEYS, tuneSmoothing, untunedFindings } from '../panel/tuning.ts';
import { METHOD_LABELS } from './ids.ts';
import type { ForecastMethod } from './method.ts';

/** The panel model without its economics: the same smoothing of shares, tuned in the same way, and blind to money. */
export const trend: ForecastMethod = ({ table, base, settings }, target) => {
  const history = historyOf(table, base);
  const trials = trialsOf(history, MEDIUM_TERM);
  const smoothing = tuneSmoothing(history, trials, settings.panel);
  const years = table.years.filter((year) => year >= target.from && year <= target.to);
  const shares = driftedShares(history, history.changes, smoothing, years);
  return {
    area: shares.map((share, cell) => share * base.land[Math.floor(cell / base.crops.length)]),
    findings: untunedFindings(METHOD_LABELS.trend, history, trials, SMOOTHING_KEYS, settings.panel),
  };
};
