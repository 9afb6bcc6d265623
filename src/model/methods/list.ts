import { elasticityExact, elasticityMyopic } from './elasticity.ts';
import type { CalibratedId, ForecastId } from './ids.ts';
import { me } from './me.ts';
import { mePanel } from './mePanel.ts';
import { meSingle } from './meSingle.ts';
import type { CalibrationMethod, ForecastMethod } from './method.ts';
import { original } from './original.ts';
import { standard } from './standard.ts';
import { standardAdjusted } from './standardAdjusted.ts';
import { trend } from './trend.ts';

/** A method that has a line here, and a label in ids.ts, appears in every table and chart. */
export const CALIBRATION_METHODS: Record<CalibratedId, CalibrationMethod> = {
  me,
  standard,
  'me-panel': mePanel,
  'me-single': meSingle,
  original,
  'standard-adjusted': standardAdjusted,
  'elasticity-myopic': elasticityMyopic,
  'elasticity-exact': elasticityExact,
};

export const FORECAST_METHODS: Record<ForecastId, ForecastMethod> = {
  'no-change': ({ base }) => ({ area: base.area, findings: [] }),
  trend,
};
