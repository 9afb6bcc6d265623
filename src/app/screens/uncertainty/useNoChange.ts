import type { ExPost } from '../../../model/expost/run.ts';
import { PAPER_PRIORS } from '../../../model/priors.ts';
import type { Settings } from '../../../model/settings.ts';
import { expostQuery } from '../../engine/queries.ts';
import { useEngine } from '../../engine/useEngine.ts';

/** The yardstick for ex-post errors. No prior changes it, so a slider does not ask for it again. */
export function useNoChange(settings: Settings): ExPost | undefined {
  const args = { settings: { ...settings, ...PAPER_PRIORS }, method: 'no-change' } as const;
  return useEngine(expostQuery, settings.target ? args : null).value;
}
