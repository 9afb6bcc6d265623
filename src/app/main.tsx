import { createRoot } from 'react-dom/client';
import './styles/index.css';
import { scheduler } from './engine/useEngine.ts';
import { startKeeping } from './keep/start.ts';
import { App } from './shell/App.tsx';

scheduler.warmUp();
void startKeeping();
createRoot(document.getElementById('root')!).render(<App />);
