import { create } from 'zustand';
import type { OutlookSettings } from '../../../model/studySettings.ts';
import { changeSettings, useProject } from '../../store.ts';
import { onTableChange } from '../../engine/table.ts';

export function changeOutlook(patch: OutlookSettings): void {
  changeSettings({ outlook: { ...useProject.getState().project.settings.outlook, ...patch } });
}

export const yearOptions = (years: readonly number[]): { value: number; label: string }[] =>
  years.map((value) => ({ value, label: String(value) }));

/** Whether an outlook of the loaded table has been on the screen, so that the report has it too. */
export const useOutlookSeen = create(() => false);
onTableChange(() => useOutlookSeen.setState(false));
