// Clocks inside the page, so that the time of talking to the browser is not counted.
import { readFile } from 'node:fs/promises';
import type { Browser, Page } from '@playwright/test';

/** The bars that a move of the priors changes. */
const BAR = 'main figure [data-series="ME-PMP"]';

/**
 * Source text, not a function: the TypeScript runner adds helpers to functions that the page does not have.
 * `repaints` gets the time of the first frame after each change of the first bar, and `keyTime` that of the last key.
 */
export const WATCH_REPAINTS = `{
  window.repaints = [];
  let shown;
  addEventListener('keydown', (event) => (window.keyTime = event.timeStamp), true);
  new MutationObserver(() => {
    const value = document.querySelector('${BAR}')?.dataset.value;
    if (value === shown) return;
    shown = value;
    if (value === undefined) return;
    requestAnimationFrame(() => {
      // A message posted from a frame's callback is handled once that frame has been painted.
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => {
        repaints.push(performance.now());
        window.onRepaint?.();
      };
      port2.postMessage(null);
    });
  }).observe(document, { subtree: true, childList: true, attributeFilter: ['data-value'] });
  window.repaint = (k) => new Promise((resolve) => (window.onRepaint = () => k in repaints && resolve(repaints[k]))());
}`;

export const repaintCount = (page: Page): Promise<number> => page.evaluate('repaints.length');

/** Waits for the repaint with this number, and gives its time since the page was asked for. */
export const repaintTime = (page: Page, k: number): Promise<number> => page.evaluate(`repaint(${k})`);

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  tdur?: number;
  args?: { name?: string };
}

/** The main thread's tasks of over 50 ms by the clock during `action`, as the browser reports them. */
export async function longTasks(page: Page, action: () => Promise<void>): Promise<number[]> {
  await page.evaluate(`window.longTasks = [];
    window.taskObserver?.disconnect();
    window.taskObserver = new PerformanceObserver((list) => longTasks.push(...list.getEntries()));
    taskObserver.observe({ type: 'longtask' })`);
  await action();
  return page.evaluate('[...longTasks, ...taskObserver.takeRecords()].map((task) => task.duration)');
}

/** The most processor time of any main-thread task during `action`, in ms. Tracing itself slows the clock times. */
export async function heaviestTask(browser: Browser, page: Page, action: () => Promise<void>): Promise<number> {
  await browser.startTracing(page, { categories: ['toplevel'] });
  await action();
  const events: TraceEvent[] = JSON.parse((await browser.stopTracing()).toString()).traceEvents;
  const threadOf = ({ pid, tid }: TraceEvent): string => `${pid} ${tid}`;
  const mainThreads = new Set(events.filter(({ args }) => args?.name === 'CrRendererMain').map(threadOf));
  const tasks = events.filter((event) => event.name.endsWith('RunTask') && mainThreads.has(threadOf(event)));
  if (tasks.length === 0) throw new Error('The trace has no task of the main thread.');
  return tasks.reduce((most, task) => Math.max(most, task.tdur ?? 0), 0) / 1000;
}

/** The peak resident memory of the largest page process, with its workers, in MB. NaN other than on Linux. */
export async function peakMemory(browser: Browser): Promise<number> {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
  const peaks = processInfo
    .filter(({ type }) => type === 'renderer')
    .map(async ({ id }) => {
      const status = await readFile(`/proc/${id}/status`, 'utf8').catch(() => '');
      return Number(/VmHWM:\s*(\d+)/.exec(status)?.[1]) / 1024;
    });
  return Math.max(...(await Promise.all(peaks)));
}
