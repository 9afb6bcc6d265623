import { priorsOf } from '../../model/priors.ts';
import { changeProject, useProject } from '../store.ts';

export function pinPriors(): void {
  changeProject({ pinnedPriors: priorsOf(useProject.getState().project.settings) });
}
