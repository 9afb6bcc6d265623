import { useMemo } from 'react';
import { type CalibratedId, isCalibrated } from '../../model/methods.ts';
import { useProject } from '../store.ts';

/** The chosen methods that have a cost function. */
export function useCalibratedMethods(): CalibratedId[] {
  const methods = useProject((state) => state.project.settings.methods);
  return useMemo(() => methods.filter(isCalibrated), [methods]);
}
