import { createRoot } from 'react-dom/client';
import './styles/index.css';
import { scheduler } from './engine/useEngine.ts';
import { startKeeping } from './storage/start.ts';
import { App } from './shell/App.tsx';
import { currentSection } from './shell/route.ts';
import { SCREENS } from './shell/screens.ts';

scheduler.warmUp();
void startKeeping();
// Its code comes while the table is being read.
SCREENS[currentSection()].preload();
createRoot(document.getElementById('root')!).render(<App />);
