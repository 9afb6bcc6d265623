import { create } from 'zustand';
import type { Settings } from '../model/settings.ts';
import { type Project, newProject } from '../project/project.ts';

export interface ProjectState {
  project: Project;
  /** How many projects have been opened, so that a subscriber can tell another project from an edit. */
  opened: number;
}

/** The project is an empty one until the first is opened. */
export const useProject = create<ProjectState>(() => ({ project: newProject('', []), opened: 0 }));

export function useSettings(): Settings {
  return useProject((state) => state.project.settings);
}

export function openProject(project: Project): void {
  useProject.setState(({ opened }) => ({ project, opened: opened + 1 }));
}

export function changeProject(patch: Partial<Project>): void {
  useProject.setState(({ project }) => ({ project: { ...project, ...patch } }));
}

export function changeSettings(patch: Partial<Settings>): void {
  changeProject({ settings: { ...useProject.getState().project.settings, ...patch } });
}
