import { type Remote, proxy, transfer, wrap } from 'comlink';
import type { Source } from '../../data/cells/sheet.ts';
import type { Mapping } from '../../data/mapping.ts';
import type { Job, Outcome, ReaderSession } from '../../data/session.ts';
import { forTransfer } from '../../numerics/team/largeArrays.ts';
import { startWorker } from '../offline/copy.ts';

/** Files and how to read them. */
export interface Input {
  sources: Source[];
  mapping: Mapping;
}

interface Connection {
  worker: Worker;
  session: Remote<ReaderSession>;
  /** The files that the worker holds. */
  held: Set<number>;
  waiting: Set<(cause: unknown) => void>;
}

export const STOPPED = new Error('The reader was stopped');

let connection: Connection | null = null;
const ids = new WeakMap<Source, number>();
let lastId = 0;
let previousFiles: number[] = [];

export function startReader(): Connection {
  if (connection) return connection;
  const worker = startWorker('reader');
  worker.addEventListener('error', (event) => stopReader(new Error(event.message || 'the reader could not be loaded')));
  connection = { worker, session: wrap<ReaderSession>(worker), held: new Set(), waiting: new Set() };
  return connection;
}

/** Whatever was asked is rejected with `cause`. The next question starts a new worker. */
export function stopReader(cause: unknown = STOPPED): void {
  connection?.worker.terminate();
  for (const reject of connection?.waiting ?? []) reject(cause);
  connection = null;
}

export function askReader<T>(
  { sources, mapping }: Input,
  ask: (session: Remote<ReaderSession>, job: Job) => Promise<T>,
): Promise<T> {
  const own = startReader();
  for (const source of sources) if (!ids.has(source)) ids.set(source, ++lastId);
  const files = sources.map((source) => ids.get(source)!);
  if (files.some((id) => !own.held.has(id))) {
    const earlier = previousFiles.filter((id) => own.held.has(id) && !files.includes(id));
    const kept = [
      ...files.map((id, s): [number, Source | null] => [id, own.held.has(id) ? null : sources[s]]),
      ...earlier.map((id): [number, null] => [id, null]),
    ];
    void own.session.keep(transfer(...forTransfer(kept)));
    own.held = new Set([...files, ...earlier]);
  }
  previousFiles = files;
  return new Promise<T>((resolve, reject) => {
    own.waiting.add(reject);
    ask(own.session, { files, mapping })
      .then(resolve, reject)
      .finally(() => own.waiting.delete(reject));
  });
}

export function failedOutcome(code: string, message: string): Outcome {
  return {
    table: null,
    findings: [{ severity: 'error', code, message }],
    reports: [],
    totals: null,
    names: { regions: [], crops: [] },
    suggested: { base: null, target: null },
  };
}

/** A crash is a finding like any other. Null where the reader was stopped. */
export async function readInput(
  input: Input,
  onProgress: (step: string, done: number) => void,
): Promise<Outcome | null> {
  try {
    return await askReader(input, (session, job) => session.read(job, proxy(onProgress)));
  } catch (cause) {
    if (cause === STOPPED) return null;
    stopReader();
    const detail = cause instanceof Error ? cause.message : String(cause);
    return failedOutcome(
      'reader-crash',
      `Reading stopped unexpectedly (${detail}). Try again; if the file is very large, export only the rows that you need.`,
    );
  }
}
