import type { Settings } from '../../src/model/settings.ts';
import { runWindow } from '../../src/model/studies/backtest/run.ts';
import type { BacktestWindow } from '../../src/model/studies/backtest/windows.ts';
import { answering } from '../query.ts';

export default answering((analysis, { settings, window }: { settings: Settings; window: BacktestWindow }, onProgress) =>
  runWindow(analysis, settings, window, onProgress),
);
