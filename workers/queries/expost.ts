import type { MethodId } from '../../src/model/methods.ts';
import { type OfMethod, answering } from '../query.ts';

export default answering((analysis, { settings, method }: OfMethod<MethodId>, onProgress) =>
  analysis.expost(settings, method, onProgress),
);
