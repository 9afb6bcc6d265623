import type { Analysis } from '../src/model/analysis.ts';
import type { ModelFinding } from '../src/model/findings.ts';
import type { CalibratedId } from '../src/model/methods.ts';
import type { Progress } from '../src/model/progress.ts';
import type { Settings } from '../src/model/settings.ts';

/** The default export of each file in queries/. Its arguments and result are plain data; it throws `PmpError`. */
export type QueryFunction<Args = never, Value = unknown> = (
  analysis: Analysis,
  args: Args,
  onProgress: Progress,
) => Value | Promise<Value>;

export interface Question {
  id: number;
  query: string;
  args: unknown;
  /** The stamp of the value that the asker already holds. */
  held?: string;
}

/** `unchanged` saves the copy, and lets the page keep its object and so skip a repaint. */
export type Answer =
  | { status: 'done'; value: unknown; stamp?: string }
  | { status: 'unchanged' }
  | { status: 'failed'; failure: ModelFinding };

export type ProgressListener = (id: number, fraction: number) => void;

/** The arguments of a question about one method. */
export interface OfMethod<Id = CalibratedId> {
  settings: Settings;
  method: Id;
}

/** Gives a query's parameters their types, and leaves that of its answer to be inferred. */
export const answering = <Args, Value>(run: QueryFunction<Args, Value>): QueryFunction<Args, Value> => run;
