import type { Analysis } from '../../analysis.ts';
import type { MeDiagnostics } from '../../calibration/me/diagnostics.ts';
import type { SupportBlock } from '../../priors.ts';
import type { Progress } from '../../progress.ts';
import type { Settings } from '../../settings.ts';

/** The diagnostics of ME-PMP's estimate. Only the `listed` blocks' parameters come back: d has very many. */
export function informationOf(
  analysis: Analysis,
  { settings, listed }: { settings: Settings; listed: SupportBlock[] },
  onProgress?: Progress,
): MeDiagnostics {
  const diagnostics = analysis.diagnostics(settings, onProgress);
  return { ...diagnostics, parameters: diagnostics.parameters.filter(({ block }) => listed.includes(block)) };
}
