import type bootstrap from '../../../../workers/queries/bootstrap.ts';
import type priorOutcome from '../../../../workers/queries/priorOutcome.ts';
import { DEFAULT_SETTINGS, type Settings } from '../../../model/settings.ts';
import { query } from '../../engine/queries.ts';
import { priorsOf } from '../../../model/priors.ts';

export const bootstrapQuery = query<typeof bootstrap>('bootstrap');
export const priorOutcomeQuery = query<typeof priorOutcome>('priorOutcome');

/** Only what ME-PMP's calibration reads, so that a change of anything else does not make a long job stale. */
export function calibrationSettings(settings: Settings): Settings {
  const { base, land, constraints, rents, deflate } = settings;
  return { ...DEFAULT_SETTINGS, ...priorsOf(settings), base, land, constraints, rents, deflate };
}

/** And what its ex-post run reads. */
export function expostSettings(settings: Settings): Settings {
  return { ...calibrationSettings(settings), target: settings.target, scenario: settings.scenario };
}
