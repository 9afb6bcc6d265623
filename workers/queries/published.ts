import type { Source } from '../../src/data/cells/sheet.ts';
import type { Analysis } from '../../src/model/analysis.ts';
import { type PublishedReading, readPublished } from '../../src/project/published.ts';

export default (analysis: Analysis, source: Source): Promise<PublishedReading> =>
  readPublished(source, analysis.table.crops);
