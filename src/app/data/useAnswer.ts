import type { Remote } from 'comlink';
import { useEffect, useState } from 'react';
import type { Job, ReaderSession } from '../../data/session.ts';
import { type Input, askReader } from './client.ts';

/**
 * Asks the reader's worker about an input, again whenever `ask` changes, so memoise it. The last answer stays until
 * the next; `fresh` says whether it is to the current question.
 */
export function useAnswer<T>(
  input: Input,
  ask: (session: Remote<ReaderSession>, job: Job) => Promise<T>,
): { value: T | undefined; fresh: boolean } {
  const [answer, setAnswer] = useState<{ input: Input; ask: unknown; value: T | undefined }>();
  useEffect(() => {
    let wanted = true;
    const settle = (value?: T): unknown => wanted && setAnswer({ input, ask, value });
    // A stopped or crashed reader is reported by the reading itself.
    askReader(input, ask).then(settle, () => settle());
    return () => void (wanted = false);
  }, [input, ask]);
  return { value: answer?.value, fresh: answer?.input === input && answer.ask === ask };
}

export type Ask<T> = Parameters<typeof useAnswer<T>>[1];
