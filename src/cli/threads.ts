// Work on several cores. A thread runs the command's own script, which then calls `serveThread`.
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker, parentPort, workerData } from 'node:worker_threads';
import type { ActivityTable } from '../data/table.ts';
import { type Analysis, createAnalysis } from '../model/analysis.ts';
import { catalogueWith } from '../model/catalogue.ts';
import { type Progress, partOf } from '../model/progress.ts';
import { helpersFor } from '../model/regionPlan.ts';
import type { Settings } from '../model/settings.ts';
import { shareOut, workersWorth } from '../model/shareOut.ts';
import { type WindowResult, runWindow } from '../model/studies/backtest/run.ts';
import type { BacktestWindow } from '../model/studies/backtest/windows.ts';
import { loadLpSolver } from '../numerics/lp.ts';
import { workWith } from '../numerics/team/parts.ts';
import { SharedMemoryTeam, helperOf } from '../numerics/team/team.ts';
import { usageError } from './arguments.ts';
import { wholeNumbers } from './study.ts';

interface Job {
  /** As it was read, before any weights. */
  table: ActivityTable;
  settings: Settings;
}

export interface Threads {
  script: string;
  /** The default is one for each core, where the work is worth it. With one, no thread is started. */
  workers?: number;
}

export function threadsOf(options: { workers?: string }, script: string): Threads {
  const { workers } = wholeNumbers(options, ['workers']);
  if (workers === 0) throw usageError('--workers must be 1 or more.');
  return { script, workers };
}

/** An analysis whose work by region is shared among threads. */
export async function startAnalysis(table: ActivityTable, { script, workers }: Threads): Promise<Analysis> {
  const start = (): Worker[] =>
    Array.from({ length: helpersFor(table, workers ?? availableParallelism()) }, () => {
      // A helper that fails costs only time, since this thread then does its work.
      const helper = new Worker(script).on('error', () => {});
      helper.unref();
      return helper;
    });
  const lp = await loadLpSolver();
  // Threads that the user has asked for do not wait for the work to prove long.
  workWith(new SharedMemoryTeam(start, catalogueWith(lp), workers ? 0 : undefined));
  return createAnalysis(table, lp);
}

/** Each thread takes whole windows of a back-test. */
export async function runWindows(
  job: Job,
  windows: readonly BacktestWindow[],
  { script, workers }: Threads,
  onProgress?: Progress,
): Promise<WindowResult[]> {
  const worthwhile = Math.min(availableParallelism(), workersWorth(job.table.length, windows.length));
  const count = Math.min(workers ?? worthwhile, windows.length);
  if (count <= 1) {
    const analysis = await startAnalysis(job.table, { script, workers });
    return windows.map((window, k) =>
      runWindow(analysis, job.settings, window, partOf(onProgress, k / windows.length, (k + 1) / windows.length)),
    );
  }
  const threads = Array.from({ length: count }, () => new Worker(script, { workerData: job }));
  let done = 0;
  try {
    return await shareOut(threads, windows, async (thread, window) => {
      thread.postMessage(window);
      const [result] = await once(thread, 'message');
      onProgress?.(++done / windows.length);
      return result as WindowResult;
    });
  } finally {
    await Promise.all(threads.map((thread) => thread.terminate()));
  }
}

/** A thread that is given no back-test is a helper. */
export async function serveThread(): Promise<void> {
  const lp = await loadLpSolver();
  if (!workerData) return void parentPort!.on('message', helperOf(catalogueWith(lp)));
  const { table, settings } = workerData as Job;
  const analysis = createAnalysis(table, lp);
  parentPort!.on('message', (window: BacktestWindow) => parentPort!.postMessage(runWindow(analysis, settings, window)));
}
