import { useEffect, useState } from 'react';

/** True once `condition` has held for `delay` ms with no change of `progress`, and then until it ends. */
export function useLate(condition: boolean, delay: number, progress?: unknown): boolean {
  const [late, setLate] = useState(false);
  if (late && !condition) setLate(false);
  useEffect(() => {
    if (!condition) return;
    const timer = setTimeout(setLate, delay, true);
    return () => clearTimeout(timer);
  }, [condition, delay, progress]);
  return late && condition;
}
