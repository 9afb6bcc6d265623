import { flushSync } from 'react-dom';

const waiting = new Set<() => void>();
let scheduled = false;

function next(): void {
  const [change] = waiting;
  scheduled = change !== undefined;
  if (!scheduled) return;
  waiting.delete(change);
  setTimeout(next, 20);
  flushSync(change);
}

/** Draws heavy changes one at a time, with a frame between them, so that no task is long. Returns a way to withdraw. */
export function inTurn(change: () => void): () => void {
  waiting.add(change);
  if (!scheduled) setTimeout(next);
  scheduled = true;
  return () => void waiting.delete(change);
}
