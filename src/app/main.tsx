import { createRoot } from 'react-dom/client';
import './styles/index.css';
import { scheduler } from './engine/useEngine.ts';
import { startKeeping } from './storage/start.ts';
import { prefetchTheRest } from './offline/prefetch.ts';
import { App } from './shell/App.tsx';
import { ErrorBoundary } from './shell/ErrorBoundary.tsx';
import { currentSection } from './shell/route.ts';
import { SCREENS } from './shell/screens.ts';

const REST_MS = 2000;

scheduler.warmUp();
// After the first view, which nothing else may hold up.
void startKeeping().then(() => setTimeout(prefetchTheRest, REST_MS));
// Its code comes while the table is being read.
SCREENS[currentSection()].preload();
createRoot(document.getElementById('root')!).render(
  <ErrorBoundary what="The workbench">
    <App />
  </ErrorBoundary>,
);
