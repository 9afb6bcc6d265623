import { createRoot } from 'react-dom/client';
import './styles/index.css';
import { scheduler } from './engine/useEngine.ts';
import { startKeeping } from './keep/start.ts';
import { App } from './shell/App.tsx';
import { currentSection } from './shell/route.ts';
import { SCREENS, Sidebar } from './shell/screens.ts';

scheduler.warmUp();
void startKeeping();
// All this comes while the store is opened and the table read. The sample is first, since most waits on it.
import('../examples/index.ts').catch(() => undefined);
Sidebar.preload();
SCREENS[currentSection()].preload();
createRoot(document.getElementById('root')!).render(<App />);
