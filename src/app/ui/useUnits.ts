import type { TableUnits } from '../../data/tableFacts.ts';
import { useTable } from '../data/tableStore.ts';

export const useUnits = (): TableUnits | undefined => useTable((state) => state.table?.units);
