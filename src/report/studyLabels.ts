import type { StudySettings } from '../model/studySettings.ts';

export const STUDY_LABELS: Record<keyof StudySettings, string> = {
  outlook: 'Outlook',
  ranges: 'Range over the priors',
  lossPercent: 'Loss that is counted (% of gross margin)',
};
