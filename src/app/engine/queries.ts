import type baseline from '../../../workers/queries/baseline.ts';
import type calibration from '../../../workers/queries/calibration.ts';
import type elasticities from '../../../workers/queries/elasticities.ts';
import type expost from '../../../workers/queries/expost.ts';
import type simulate from '../../../workers/queries/simulate.ts';
import type step1 from '../../../workers/queries/step1.ts';
import type { QueryFunction } from '../../../workers/query.ts';

/** Names a file of workers/queries, and carries its types into the page without its code. */
export interface Query<Args, Value> {
  name: string;
  types?: [Args, Value];
}

export function query<Run extends QueryFunction>(name: string): Query<Parameters<Run>[1], Awaited<ReturnType<Run>>> {
  return { name };
}

export const baselineQuery = query<typeof baseline>('baseline');
export const calibrationQuery = query<typeof calibration>('calibration');
export const elasticitiesQuery = query<typeof elasticities>('elasticities');
export const expostQuery = query<typeof expost>('expost');
export const simulateQuery = query<typeof simulate>('simulate');
export const step1Query = query<typeof step1>('step1');
