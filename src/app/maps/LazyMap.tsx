import { type ReactNode, Suspense, lazy } from 'react';
import type { RegionMapProps } from './RegionMap.tsx';

const RegionMap = lazy(() => import('./RegionMap.tsx'));

/** Loads the code for maps when one is first looked at. */
export function LazyMap(props: RegionMapProps): ReactNode {
  return (
    <Suspense
      fallback={
        <p className="hint" aria-busy>
          Loading the map…
        </p>
      }
    >
      <RegionMap {...props} />
    </Suspense>
  );
}
