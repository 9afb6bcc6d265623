import type { Settings } from '../../src/model/settings.ts';
import { answering } from '../query.ts';

export default answering((analysis, { settings }: { settings: Settings }, onProgress) =>
  analysis.baseline(settings, onProgress),
);
