import type { Analysis } from '../../src/model/analysis.ts';
import { type WindowResult, runWindow } from '../../src/model/backtest/run.ts';
import type { BacktestWindow } from '../../src/model/backtest/windows.ts';
import type { Progress } from '../../src/model/results.ts';
import type { Settings } from '../../src/model/settings.ts';

export default (
  analysis: Analysis,
  args: { settings: Settings; window: BacktestWindow },
  onProgress: Progress,
): WindowResult => runWindow(analysis, args.settings, args.window, onProgress);
