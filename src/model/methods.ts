/** Apart from the methods themselves, so that the page can name them without loading a solver. */
export const METHOD_LABELS = {
  me: 'ME-PMP',
  standard: 'Standard PMP',
  'no-change': 'No change',
  'me-panel': 'ME panel',
  'me-single': 'Single-observation ME',
  original: 'Original PMP',
  'standard-adjusted': 'Standard PMP, adjusted',
  'elasticity-myopic': 'Given elasticities, myopic',
  'elasticity-exact': 'Given elasticities, exact',
  exponential: 'Exponential cost',
  trend: 'Trend only',
} as const;

export type MethodId = keyof typeof METHOD_LABELS;
export const METHOD_IDS = Object.keys(METHOD_LABELS) as MethodId[];

/** These forecast areas without a cost function, so they have an ex-post run and nothing else. */
export type ForecastId = 'no-change' | 'trend';
export type CalibratedId = Exclude<MethodId, ForecastId>;

export function isCalibrated(method: MethodId): method is CalibratedId {
  return method !== 'no-change' && method !== 'trend';
}
