import { type OfMethod, answering } from '../query.ts';

export default answering((analysis, { settings, method }: OfMethod, onProgress) =>
  analysis.calibration(settings, method, onProgress),
);
