export type WorkerName = 'engine' | 'reader';

export function servedWorker(name: WorkerName): Worker {
  return name === 'engine'
    ? new Worker(new URL('../../../workers/engine.ts', import.meta.url), { type: 'module', name: 'engine' })
    : new Worker(new URL('../../../workers/reader.ts', import.meta.url), { type: 'module', name: 'reader' });
}
