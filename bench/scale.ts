// Large tables, and how time and memory grow with the number of regions.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { median } from '../src/numerics/vectors.ts';
import { writeSynthetic } from './engine.ts';
import { type Measurement, formatMs } from './measure.ts';
import type { WholeRun } from './wholeRun.ts';

function wholeRun(path: string): WholeRun {
  const args = ['--import', 'tsx', join(import.meta.dirname, 'wholeRun.ts'), path];
  const runs = [0, 1, 2].map((): WholeRun => JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' })));
  const middle = (key: keyof WholeRun): number => median(runs.map((run) => run[key]));
  return { ms: middle('ms'), peakMb: middle('peakMb'), startMb: middle('startMb') };
}

export function* measureScale(folder: string): Generator<Measurement> {
  const large = wholeRun(writeSynthetic(folder, 10_000, 20));
  yield {
    what: '10,000 farms × 20 crops, file to elasticities, in Node',
    measured: `${formatMs(large.ms)}, ${Math.round(large.peakMb)} MB`,
    target: 'under 30 s and 1 GB',
    met: large.ms < 30_000 && large.peakMb < 1000,
  };
  const small = wholeRun(writeSynthetic(folder, 1000, 20));
  const time = large.ms / small.ms;
  const memory = (large.peakMb - large.startMb) / (small.peakMb - small.startMb);
  yield {
    what: 'Ten times the regions (1,000 to 10,000), file to elasticities',
    measured: `${time.toFixed(1)} times the time, ${memory.toFixed(1)} times the added memory`,
    target: 'at most 12 times each',
    met: time <= 12 && memory <= 12,
  };
}
