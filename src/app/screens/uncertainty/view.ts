import { create } from 'zustand';
import { goTo } from '../../shell/route.ts';

export const VIEWS = {
  information: 'Which prior',
  sensitivity: 'Sensitivity',
  pinned: 'Pinned priors',
  priors: 'Range over the priors',
  bootstrap: 'Bootstrap',
} as const;

export type View = keyof typeof VIEWS;

/** Kept outside the screen, so that the priors panel can open a view and a user comes back to the one they left. */
export const useView = create<View>(() => 'information');

export function showView(view: View): void {
  useView.setState(view, true);
  goTo('uncertainty');
}
