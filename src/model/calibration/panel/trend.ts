import { regionOf } from '../../../data/regionCrop.ts';
import { METHOD_LABELS } from '../../methods.ts';
import type { ForecastMethod } from '../method.ts';
import { driftedShares } from './drift.ts';
import { historyOf, yearsOf } from './history.ts';
import { MEDIUM_TERM, trialsOf } from './trials.ts';
import { SMOOTHING_KEYS, tuneSmoothing, untunedFindings } from './tuning.ts';

/** The panel model without its economics: the same smoothing of shares, tuned in the same way, and blind to money. */
export const trend: ForecastMethod = ({ table, base, settings }, target) => {
  const history = historyOf(table, base);
  const trials = trialsOf(history, MEDIUM_TERM);
  const smoothing = tuneSmoothing(history, trials, settings.panel);
  const shares = driftedShares(history, history.changes, smoothing, yearsOf(target, table.years));
  return {
    area: shares.map((share, cell) => share * base.land[regionOf(base, cell)]),
    findings: untunedFindings(METHOD_LABELS.trend, history, trials, SMOOTHING_KEYS, settings.panel),
  };
};
