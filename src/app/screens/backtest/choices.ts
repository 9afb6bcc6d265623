import { create } from 'zustand';
import type { WindowOptions } from '../../../model/studies/backtest/windows.ts';
import { useProject } from '../../store.ts';

export interface BacktestChoices {
  windows: WindowOptions;
  /** `chosen` adds the panel model and the trend to the project's methods. */
  methods: 'all' | 'chosen';
  withPolicy: boolean;
}

const FIRST_CHOICES: BacktestChoices = { windows: {}, methods: 'all', withPolicy: true };

/** Outside the screen, because a run and its result outlast a visit to another one. */
export const useChoices = create<BacktestChoices>(() => FIRST_CHOICES);

useProject.subscribe((now, before) => {
  if (now.opened !== before.opened || now.project.sources !== before.project.sources)
    useChoices.setState(FIRST_CHOICES);
});
