import type { Analysis } from '../../analysis.ts';
import { type Progress, partOf } from '../../progress.ts';
import type { Settings } from '../../settings.ts';
import { type Outlook, outlookOf } from './outlook.ts';
import { pastOutlookJobs } from './plan.ts';
import { pastOutlook, projectOutlook } from './project.ts';

/** The whole outlook of `settings.outlook` in one go. Throws `PmpError`. */
export function runOutlook(analysis: Analysis, settings: Settings, onProgress?: Progress): Outlook {
  const projection = projectOutlook(analysis, settings, partOf(onProgress, 0, 0.1));
  const past = pastOutlookJobs(analysis.table.years, settings, projection.last).map((job, k, { length }) => {
    onProgress?.(0.1 + (0.9 * k) / length);
    return pastOutlook(analysis, job);
  });
  return outlookOf(projection, past);
}
