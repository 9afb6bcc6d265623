import type { Settings } from '../../src/model/settings.ts';
import { projectOutlook } from '../../src/model/studies/outlook/project.ts';
import { answering } from '../query.ts';

export default answering((analysis, { settings }: { settings: Settings }, onProgress) =>
  projectOutlook(analysis, settings, onProgress),
);
