import { create } from 'zustand';
import { DEFAULT_SETTINGS, type Settings } from '../model/settings.ts';
import type { Project } from '../project/project.ts';

/** What the page holds until a project is opened. */
const NO_PROJECT: Project = {
  name: '',
  synthetic: false,
  sources: [],
  mapping: {},
  settings: DEFAULT_SETTINGS,
  scenarios: [],
  map: null,
  pinnedPriors: null,
  publishedElasticities: [],
};

export interface ProjectState {
  project: Project;
  /** How many projects have been opened, so that a subscriber can tell another project from an edit. */
  opened: number;
}

export const useProject = create<ProjectState>(() => ({ project: NO_PROJECT, opened: 0 }));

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
