/** The settings of the studies that go beyond one run: the outlook and the ranges. */
export interface StudySettings {
  outlook: Record<string, never>;
}

export const DEFAULT_STUDY_SETTINGS: StudySettings = { outlook: {} };
