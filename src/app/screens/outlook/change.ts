import type { OutlookSettings } from '../../../model/studySettings.ts';
import { changeSettings, useProject } from '../../store.ts';

export function changeOutlook(patch: OutlookSettings): void {
  changeSettings({ outlook: { ...useProject.getState().project.settings.outlook, ...patch } });
}

export const yearOptions = (years: readonly number[]): { value: number; label: string }[] =>
  years.map((value) => ({ value, label: String(value) }));
