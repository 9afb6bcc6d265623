import { createAnalysis } from '../model/analysis.ts';
import { me } from '../model/methods/me.ts';
import { loadLpSolver } from '../numerics/lp.ts';
import { formatNumber } from '../report/format.ts';
import { readArguments } from './arguments.ts';
import { DATA_OPTIONS, load, requirePeriods } from './load.ts';
import { print, printJson, tellFindings } from './output.ts';

const OPTIONS = { ...DATA_OPTIONS, base: 'string', json: 'boolean' } as const;

/** A quick job is repeated until the time is used up, and a slow one the least number of times. */
const WARM_UP = { least: 2, most: 40, ms: 500 };
const TIMED = { least: 9, most: 101, ms: 1000 };

/** `prepare` is not timed; the job that it returns is. */
function medianMs(prepare: () => () => unknown): number {
  const repeat = ({ least, most, ms }: typeof TIMED): number[] => {
    const times: number[] = [];
    const end = performance.now() + ms;
    while (times.length < least || (times.length < most && performance.now() < end) || times.length % 2 === 0) {
      const job = prepare();
      const start = performance.now();
      job();
      times.push(performance.now() - start);
    }
    return times.sort((a, b) => a - b);
  };
  repeat(WARM_UP);
  const times = repeat(TIMED);
  return times[times.length >> 1];
}

export async function bench(args: string[]): Promise<number> {
  const { files, options } = readArguments('bench', args, OPTIONS);
  const loaded = await load(files, options);
  requirePeriods(loaded);
  const { table, study } = loaded;
  const { settings } = study;
  const lp = await loadLpSolver();
  const analysis = createAnalysis(table, lp);
  const baseline = analysis.baseline(settings);
  tellFindings([...loaded.findings, ...baseline.findings]);

  const estimateMs = medianMs(() => {
    // Fresh copies, so that nothing can be found again by its identity.
    const input = structuredClone({ base: baseline.base, step1: baseline.step1, settings });
    return () => me.fit({ ...input, table, lp });
  });

  let moves = 0;
  const updateMs = medianMs(() => {
    // To and fro by 5 %, and never to the same value twice, so that no answer can be remembered.
    const factor = (++moves % 2 === 0 ? 1 : 1.05) * (1 + moves * 1e-6);
    const diagonal = settings.supports.diagonal.map((point) => point * factor);
    const moved = { ...settings, supports: { ...settings.supports, diagonal } };
    return () => [analysis.calibration(moved, 'me'), analysis.elasticities(moved, 'me')];
  });

  if (options.json) printJson({ estimateMs, updateMs });
  else print(`One estimate: ${formatNumber(estimateMs, 2)} ms\nOne slider move: ${formatNumber(updateMs, 2)} ms`);
  return 0;
}
