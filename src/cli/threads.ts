// A back-test's windows on several cores. A thread runs the command's own script, which then calls `answerWindows`.
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker, parentPort, workerData } from 'node:worker_threads';
import type { ActivityTable } from '../data/table.ts';
import { createAnalysis } from '../model/analysis.ts';
import { type Progress, partOf } from '../model/progress.ts';
import type { Settings } from '../model/settings.ts';
import { shareOut } from '../model/shareOut.ts';
import { type WindowResult, runWindow } from '../model/studies/backtest/run.ts';
import type { BacktestWindow } from '../model/studies/backtest/windows.ts';
import { loadLpSolver } from '../numerics/lp.ts';

/** Rows × windows that are worth a thread, which must load and compile the engine again. */
const WORK_PER_THREAD = 50_000;

interface Job {
  /** As it was read, before any weights. */
  table: ActivityTable;
  settings: Settings;
}

/** With one worker, no thread is started. */
export async function runWindows(
  job: Job,
  windows: readonly BacktestWindow[],
  { script, workers, onProgress }: { script: string; workers?: number; onProgress?: Progress },
): Promise<WindowResult[]> {
  const worthwhile = Math.min(
    availableParallelism(),
    Math.floor((job.table.length * windows.length) / WORK_PER_THREAD),
  );
  const count = Math.min(workers ?? worthwhile, windows.length);
  if (count <= 1) {
    const analysis = createAnalysis(job.table, await loadLpSolver());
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

export async function answerWindows(): Promise<void> {
  const { table, settings } = workerData as Job;
  const analysis = createAnalysis(table, await loadLpSolver());
  parentPort!.on('message', (window: BacktestWindow) => parentPort!.postMessage(runWindow(analysis, settings, window)));
}
