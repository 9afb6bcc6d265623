// From a file to the national elasticities. It runs in a process of its own, so that its peak memory is its alone.
import { BASE_2000, analysisOf } from './engine.ts';

export interface WholeRun {
  ms: number;
  /** Peak resident memory, and that before the file was opened. */
  peakMb: number;
  startMb: number;
}

const peakMb = (): number => process.resourceUsage().maxRSS / 1024;
const startMb = peakMb();
const start = performance.now();
(await analysisOf(process.argv[2])).elasticities(BASE_2000, 'me');
const run: WholeRun = { ms: performance.now() - start, peakMb: peakMb(), startMb };
console.log(JSON.stringify(run));
