import { create } from 'zustand';
import type { ActivityTable } from '../../data/table.ts';

const useStore = create<{ table: ActivityTable | null }>(() => ({ table: null }));

/** The table that results are worked out on: null while the open project's files are being read, or cannot be. */
export function useEngineTable(): ActivityTable | null {
  return useStore((state) => state.table);
}

export function engineTable(): ActivityTable | null {
  return useStore.getState().table;
}

export function onTableChange(listener: () => void): void {
  useStore.subscribe(listener);
}
