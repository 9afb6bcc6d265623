/** In the one file, this stands in for src/app/offline/servedWorkers.ts: its workers are always there. */
export function servedWorker(name: string): never {
  throw new Error(`This file lacks its ${name} worker. It may have been cut short: download it again.`);
}
