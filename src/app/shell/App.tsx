import { type ReactNode, Suspense } from 'react';
import { ErrorBoundary } from './ErrorBoundary.tsx';
import { Masthead } from './Masthead.tsx';
import { SECTIONS, useSection } from './route.ts';
import { SCREENS } from './screens.ts';

export function App(): ReactNode {
  const section = useSection();
  const Screen = SCREENS[section];
  return (
    <>
      <Masthead section={section} />
      <div className="workspace">
        <main tabIndex={-1} className="stack">
          <ErrorBoundary key={section} what={SECTIONS[section]}>
            <Suspense>
              <Screen />
            </Suspense>
          </ErrorBoundary>
        </main>
      </div>
    </>
  );
}
