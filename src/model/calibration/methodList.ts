import type { CalibratedId, ForecastId } from '../methods.ts';
import { elasticityExact, elasticityMyopic } from './diagonal/elasticity.ts';
import { exponential } from './diagonal/exponential.ts';
import { original, standard } from './diagonal/standard.ts';
import { standardAdjusted } from './diagonal/standardAdjusted.ts';
import { me } from './me/fit.ts';
import { meSingle } from './me/singleMethod.ts';
import type { CalibrationMethod, ForecastMethod } from './method.ts';
import { mePanel } from './panel/method.ts';
import { trend } from './panel/trend.ts';

/** A method that has a line here, and a label in ../methods.ts, appears in every table and chart. */
export const CALIBRATION_METHODS: Record<CalibratedId, CalibrationMethod> = {
  me,
  standard,
  'me-panel': mePanel,
  'me-single': meSingle,
  original,
  'standard-adjusted': standardAdjusted,
  'elasticity-myopic': elasticityMyopic,
  'elasticity-exact': elasticityExact,
  exponential,
};

export const FORECAST_METHODS: Record<ForecastId, ForecastMethod> = {
  'no-change': ({ base }) => ({ area: base.area, findings: [] }),
  trend,
};
