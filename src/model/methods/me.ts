import { fitMe } from '../me/fit.ts';
import type { CalibrationMethod } from './method.ts';

/** Cross-sectional ME-PMP. With the default priors it is the paper's estimator. */
export const me: CalibrationMethod = {
  reads: ['supports', 'weights', 'supportOverrides', 'diagonalPrior', 'elasticities'],
  fit: ({ base, step1, settings, previous, onProgress }) =>
    fitMe({ base, step1, priors: settings, previous, onProgress }),
};
