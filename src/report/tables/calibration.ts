import { type Period, grownCrops } from '../../data/period.ts';
import { regionCurvature } from '../../model/costFunctions.ts';
import type { MeEstimate } from '../../model/me/estimate.ts';
import { type CalibratedId, METHOD_LABELS } from '../../model/methods/ids.ts';
import type { Calibration } from '../../model/results.ts';
import type { Cell, ReportTable } from '../table.ts';
import { commonDigits, matrixOf } from './matrix.ts';

export function calibrationSummaryTable(calibrations: readonly Calibration[]): ReportTable {
  const estimated = calibrations.some(({ estimate }) => estimate);
  const estimateColumns = [
    { label: 'g', digits: 4 },
    { label: 'Entropy (nats)', digits: 3 },
    { label: 'Curvature binds' },
    { label: 'Iterations' },
    { label: 'Residual' },
  ];
  const estimateCells = (estimate?: MeEstimate): Cell[] =>
    estimate
      ? [estimate.g, estimate.entropy, estimate.curvatureBinds ? 'yes' : 'no', estimate.iterations, estimate.residual]
      : estimateColumns.map(() => null);
  return {
    title: 'Calibration',
    caption:
      'The calibration error is the largest gap between a base area and the area that the model returns for the ' +
      'base period, as a fraction of the region’s land.',
    columns: [{ label: 'Method' }, { label: 'Calibration error' }, ...(estimated ? estimateColumns : [])],
    rows: calibrations.map(({ method, calibrationError, estimate }) => [
      METHOD_LABELS[method],
      calibrationError,
      ...(estimated ? estimateCells(estimate) : []),
    ]),
  };
}

export function bTable(crops: readonly string[], estimate: MeEstimate, method: CalibratedId = 'me'): ReportTable {
  return {
    title: `B: ${METHOD_LABELS[method]}`,
    caption:
      'The matrix that all regions share, in money per area. A region’s Q is cpi^g · S B S, with S = diag(1/√area).',
    ...matrixOf('Crop', crops, estimate.B, commonDigits(estimate.B)),
  };
}

export function lTable(crops: readonly string[], estimate: MeEstimate, method: CalibratedId = 'me'): ReportTable {
  return {
    title: `L: ${METHOD_LABELS[method]}`,
    caption: 'The lower triangular factor in B − 0.001·diag(m) = LL′, where m is each crop’s mean marginal cost.',
    ...matrixOf('Crop', crops, estimate.L, commonDigits(estimate.L)),
  };
}

/** d and Q of the region with index r, among the crops that it grows. */
export function regionCostTable(base: Period, { method, costs }: Calibration, r: number): ReportTable {
  const grown = grownCrops(base, r);
  const names = grown.map((i) => base.crops[i]);
  const Q = matrixOf('Crop', names, regionCurvature(costs.curvature, base, r, grown));
  return {
    title: `d and Q: ${METHOD_LABELS[method]}, ${base.regions[r]}`,
    caption: 'Variable cost is d′x + ½x′Qx. The columns after d are those of Q.',
    columns: Q.columns.toSpliced(1, 0, { label: 'd' }),
    rows: Q.rows.map((row, a) => row.toSpliced(1, 0, costs.d[r * base.crops.length + grown[a]])),
  };
}

/** d and Q of all regions. A diagonal Q takes one column. */
export function costFunctionTable(base: Period, { method, costs }: Calibration): ReportTable {
  const diagonal = costs.curvature.form === 'diagonal';
  return {
    title: `d and Q: ${METHOD_LABELS[method]}`,
    caption: `Variable cost is d′x + ½x′Qx. ${diagonal ? 'Q is diagonal, and q is its diagonal.' : 'The columns after d are those of Q.'}`,
    columns: ['Region', 'Crop', 'd', ...(diagonal ? ['q'] : base.crops)].map((label) => ({ label })),
    rowHeaders: 2,
    rows: base.regions.flatMap((region, r) => {
      const grown = grownCrops(base, r);
      const Q = regionCurvature(costs.curvature, base, r, grown);
      return grown.map((i, a) => {
        const slopes: Cell[] = diagonal ? [Q[a * grown.length + a]] : base.crops.map(() => null);
        if (!diagonal) grown.forEach((j, b) => (slopes[j] = Q[a * grown.length + b]));
        return [region, base.crops[i], costs.d[r * base.crops.length + i], ...slopes];
      });
    }),
  };
}

/** The figures that only this method has. */
export function methodTables({ method, tables }: Calibration): ReportTable[] {
  return tables.map(({ title, columns, rows }) => ({
    title: `${title}: ${METHOD_LABELS[method]}`,
    columns: columns.map((label) => ({ label })),
    rowHeaders: Math.max(1, rows[0]?.findIndex((cell) => typeof cell === 'number') ?? 1),
    rows,
  }));
}
