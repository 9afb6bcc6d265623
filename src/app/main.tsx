import { createRoot } from 'react-dom/client';
import './styles/index.css';
import { scheduler } from './engine/useEngine.ts';
import { startKeeping } from './keep/start.ts';
import { App } from './shell/App.tsx';
import { currentSection } from './shell/route.ts';
import { preloadScreen } from './shell/screens.ts';

scheduler.warmUp();
void startKeeping();
preloadScreen(currentSection());
createRoot(document.getElementById('root')!).render(<App />);
