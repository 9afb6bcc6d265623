import { type OfMethod, answering } from '../query.ts';

export default answering((analysis, { settings, method, region }: OfMethod & { region?: string | null }, onProgress) =>
  analysis.elasticities(settings, method, region, onProgress),
);
