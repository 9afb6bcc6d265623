import { useRef } from 'react';
import { shallow } from 'zustand/shallow';
import { sameData } from './sameData.ts';

/** The value as it was at the last render, unless it differs. */
export function useStable<T>(value: T, same: (a: T, b: T) => boolean = sameData): T {
  const last = useRef(value);
  if (!same(last.current, value)) last.current = value;
  return last.current;
}

export function useStableList<T>(list: T[]): T[] {
  return useStable(list, shallow);
}
