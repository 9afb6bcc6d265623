import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { type Finding, warning } from '../../data/findings.ts';
import { calibratedCosts } from '../costFunctions.ts';
import type { BlockSummary, MeEstimate } from '../me/estimate.ts';
import { PRIOR_ELASTICITY } from '../panel/entropy.ts';
import { type PanelEstimate, scalesOf } from '../panel/estimate.ts';
import { type Panel, fitPanel } from '../panel/fit.ts';
import { historyOf } from '../panel/history.ts';
import { realMoney } from '../panel/money.ts';
import { outlookOf } from '../panel/outlook.ts';
import { freeShare } from '../panel/sample.ts';
import { MEDIUM_TERM, trialsOf } from '../panel/trials.ts';
import { TUNING_KEYS, tuningTable, untunedFindings } from '../panel/tuning.ts';
import { METHOD_LABELS } from './ids.ts';
import type { CalibrationMethod } from './method.ts';

/** ME-PMP over regions and years. docs/panel.md has the mathematics. */
export const mePanel: CalibrationMethod = {
  reads: ['panel'],
  fit({ table, base, step1, settings, onProgress }) {
    const history = historyOf(table, base);
    const panel: Panel = {
      history,
      trials: trialsOf(history, MEDIUM_TERM),
      money: realMoney(table, base),
      scales: scalesOf(base, step1),
    };
    const fit = fitPanel(panel, settings.panel, onProgress);
    const { B, factor } = fit.estimate;
    const costs = calibratedCosts({ form: 'scaled', B, factor }, base, step1.marginalCost);
    return {
      costs,
      estimate: reported(fit.estimate, panel.scales.floor),
      tables: [tuningTable(fit.tuning, panel.trials, settings.panel)],
      findings: [
        ...priorOnlyFindings(panel),
        ...untunedFindings(METHOD_LABELS['me-panel'], history, panel.trials, TUNING_KEYS, settings.panel),
      ],
      outlook: (target, land) => outlookOf(panel, fit, base, costs, target, land),
    };
  },
};

function reported({ B, g, crossEntropy, iterations, residual }: PanelEstimate, floor: Float64Array): MeEstimate {
  const n = floor.length;
  const excess = Matrix.from1DArray(n, n, B).sub(Matrix.diag(Array.from(floor)));
  const L = Float64Array.from(new CholeskyDecomposition(excess).lowerTriangularMatrix.to1DArray());
  // No parameter uses the supports of the cross-sectional estimate.
  const unused: BlockSummary = { count: 0, mean: NaN, least: NaN, greatest: NaN, probabilities: [] };
  const blocks = { d: unused, diagonal: unused, offDiagonal: unused, g: unused };
  // The prior gives a singular matrix no weight, so the estimate never reaches the floor.
  return { status: 'solved', iterations, residual, entropy: 0 - crossEntropy, g, B, L, curvatureBinds: false, blocks };
}

function priorOnlyFindings({ history: { changes } }: Panel): Finding[] {
  if (freeShare(changes) > 0) return [];
  return [
    warning(
      'panel-prior-only',
      `ME panel needs three years up to the end of the base period to learn how areas follow margins. With fewer, B is its ` +
        `prior alone: an own-price elasticity of about ${PRIOR_ELASTICITY} for every crop.`,
    ),
  ];
}
