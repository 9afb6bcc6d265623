import {
  accessSync,
  closeSync,
  constants,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { chunksOf, clearProgress } from './output.ts';

export type Content = string | Uint8Array | Iterable<string>;

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** The file appears whole or not at all: after a fault or Ctrl+C, any earlier file of its name is as it was. */
export async function writeWhole(path: string, content: Content, onChunk?: (bytes: number) => void): Promise<void> {
  const earlier = statSync(path, { throwIfNoEntry: false });
  // A pipe or a device cannot be replaced.
  if (earlier && !earlier.isFile()) return write(openSync(path, 'w'), content);
  if (earlier) accessSync(path, constants.W_OK);
  const target = earlier ? realpathSync(path) : path;
  const temporary = join(dirname(target), `.pmp-${process.pid}.part`);

  const tidy = (): void => {
    rmSync(temporary, { force: true });
    for (const signal of SIGNALS) process.off(signal, stop);
  };
  // Only now is there anything to tidy. At other times a signal ends the process at once, even in a long solve.
  const stop = (signal: NodeJS.Signals): void => {
    tidy();
    clearProgress();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, stop);
  try {
    await write(openSync(temporary, 'w', earlier?.mode), content, onChunk);
    renameSync(temporary, target);
    // A signal that has come meanwhile is heard within two turns, and would be lost with its listener.
    await nextTurn();
    await nextTurn();
  } finally {
    tidy();
  }
}

async function write(file: number, content: Content, onChunk?: (bytes: number) => void): Promise<void> {
  try {
    const isWhole = typeof content === 'string' || content instanceof Uint8Array;
    for (const chunk of isWhole ? [content] : chunksOf(content)) {
      writeFileSync(file, chunk);
      onChunk?.(chunk.length);
      await nextTurn();
    }
  } finally {
    closeSync(file);
  }
}
