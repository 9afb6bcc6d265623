import type { Priors } from '../../model/priors.ts';
import { changeProject, useProject } from '../store.ts';

/** The priors alone, out of all the settings. */
export function priorsOf({ supports, weights, supportOverrides, diagonalPrior, elasticities }: Priors): Priors {
  return { supports, weights, supportOverrides, diagonalPrior, elasticities };
}

export function pinPriors(): void {
  changeProject({ pinnedPriors: priorsOf(useProject.getState().project.settings) });
}
