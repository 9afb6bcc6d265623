// Undo and redo. Projects are never changed in place, so a step costs only a reference.
import { create } from 'zustand';
import type { Project } from '../../project/project.ts';
import { changeProject, useProject } from '../store.ts';

const MOST_STEPS = 200;

export const useHistory = create<{ past: Project[]; future: Project[] }>(() => ({ past: [], future: [] }));
let stepBegun = false;

/**
 * The next change starts a step, and those that follow join it. So a drag is one step, and a change that the page
 * makes by itself, such as the periods of a new table, is undone with its cause.
 */
export function beginStep(): void {
  stepBegun = true;
}

function travel(from: 'past' | 'future', to: 'past' | 'future'): void {
  const history = useHistory.getState();
  const destination = history[from].at(-1);
  if (!destination) return;
  const { project } = useProject.getState();
  stepBegun = false;
  useHistory.setState({ [from]: history[from].slice(0, -1), [to]: [...history[to], project] });
  changeProject({ ...destination, name: project.name });
}

export const undo = (): void => travel('past', 'future');
export const redo = (): void => travel('future', 'past');

function isEdited(now: Project, before: Project): boolean {
  const differs = (key: keyof Project): boolean =>
    now[key] !== before[key] && (key !== 'settings' || JSON.stringify(now[key]) !== JSON.stringify(before[key]));
  return (Object.keys(now) as (keyof Project)[]).some((key) => key !== 'name' && differs(key));
}

export function startHistory(): void {
  useProject.subscribe(({ project, opened }, before) => {
    if (opened !== before.opened) {
      stepBegun = false;
      useHistory.setState({ past: [], future: [] });
    } else if (stepBegun && isEdited(project, before.project)) {
      stepBegun = false;
      useHistory.setState(({ past }) => ({ past: [...past.slice(1 - MOST_STEPS), before.project], future: [] }));
    }
  });
}
