import type { SupportBlock } from '../../src/model/priors.ts';
import type { Settings } from '../../src/model/settings.ts';
import { answering } from '../query.ts';

export default answering((analysis, { settings, listed }: { settings: Settings; listed: SupportBlock[] }, onProgress) =>
  analysis.diagnostics(settings, listed, onProgress),
);
