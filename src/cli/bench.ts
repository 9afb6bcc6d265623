import { createAnalysis } from '../model/analysis.ts';
import { loadLpSolver } from '../numerics/lp.ts';
import { formatNumber } from '../report/format.ts';
import { readArguments } from './arguments.ts';
import { DATA_OPTIONS, load, requirePeriods } from './load.ts';
import { print, printJson, tellFindings } from './output.ts';
import { estimateMs, sliderMs } from './timer.ts';

const OPTIONS = { ...DATA_OPTIONS, base: 'string', json: 'boolean' } as const;

export async function bench(args: string[]): Promise<number> {
  const { files, options } = readArguments('bench', args, OPTIONS);
  const loaded = await load(files, options);
  requirePeriods(loaded);
  const { table, study } = loaded;
  const { settings } = study;
  const analysis = createAnalysis(table, await loadLpSolver());
  const baseline = analysis.baseline(settings);
  tellFindings([...loaded.findings, ...baseline.findings]);

  const times = { estimateMs: estimateMs(analysis, settings), updateMs: sliderMs(analysis, settings) };
  if (options.json) printJson(times);
  else
    print(
      `One estimate: ${formatNumber(times.estimateMs, 2)} ms\nOne slider move: ${formatNumber(times.updateMs, 2)} ms`,
    );
  return 0;
}
