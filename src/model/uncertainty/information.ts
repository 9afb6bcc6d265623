import type { Analysis } from '../analysis.ts';
import { type MeDiagnostics, type ParameterDiagnostics, diagnoseMe } from '../me/diagnostics.ts';
import type { MeEstimate } from '../me/estimate.ts';
import type { SupportBlock } from '../priors.ts';
import type { Progress } from '../results.ts';
import type { Settings } from '../settings.ts';

export type ParameterInformation = Omit<ParameterDiagnostics, 'crops' | 'region' | 'points' | 'probabilities'>;

export interface Information extends Omit<MeDiagnostics, 'parameters'> {
  parameters: ParameterInformation[];
}

/** The priors panel and the screen ask about the same estimate, and the answer is slow with many crops. */
let known = new WeakMap<MeEstimate, Information>();

/** What data and priors did to ME-PMP's estimate. Only the `listed` blocks' parameters come back: d has very many. */
export function informationOf(
  analysis: Analysis,
  { settings, listed }: { settings: Settings; listed: SupportBlock[] },
  onProgress?: Progress,
): Information {
  const estimate = analysis.calibration(settings, 'me', onProgress).estimate!;
  let information = known.get(estimate);
  if (!information) {
    const { parameters, ...rest } = diagnoseMe({ ...analysis.baseline(settings), priors: settings }, estimate);
    const brief = parameters.map(({ block, name, z, priorMean, normalisedEntropy, dataShare, pressed }) => ({
      block,
      name,
      z,
      priorMean,
      normalisedEntropy,
      dataShare,
      pressed,
    }));
    information = { ...rest, parameters: brief };
    // Only the latest is kept: with thousands of regions it is large.
    known = new WeakMap([[estimate, information]]);
  }
  return { ...information, parameters: information.parameters.filter(({ block }) => listed.includes(block)) };
}
