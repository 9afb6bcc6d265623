import type bootstrap from '../../../../workers/queries/bootstrap.ts';
import type priorDraws from '../../../../workers/queries/priorDraws.ts';
import type priorOutcome from '../../../../workers/queries/priorOutcome.ts';
import { DEFAULT_SETTINGS, type Settings } from '../../../model/settings.ts';
import { query } from '../../engine/queries.ts';
import { priorsOf } from '../../../model/priors.ts';

export const bootstrapQuery = query<typeof bootstrap>('bootstrap');
export const priorDrawsQuery = query<typeof priorDraws>('priorDraws');
export const priorOutcomeQuery = query<typeof priorOutcome>('priorOutcome');

/** Only what ME-PMP's calibration reads, so that a change of anything else does not make a long job stale. */
export function calibrationSettings(settings: Settings): Settings {
  const { base, land, constraints, rents, deflate } = settings;
  return { ...DEFAULT_SETTINGS, ...priorsOf(settings), base, land, constraints, rents, deflate };
}

/** And what its ex-post run reads. */
export function expostSettings(settings: Settings): Settings {
  const { target, scenario, yieldResponse } = settings;
  return { ...calibrationSettings(settings), target, scenario, yieldResponse };
}

/** Without what no range reads, for the same reason. */
export function rangeSettings(settings: Settings): Settings {
  const { methods, target, scenario, outlook } = DEFAULT_SETTINGS;
  return { ...settings, methods, target, scenario, outlook };
}
