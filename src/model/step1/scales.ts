import { type Finding, figure, inputError, listOf, note } from '../../data/findings.ts';
import type { Period } from '../../data/period.ts';
import type { Step1 } from '../results.ts';

/** Fallow can have no marginal cost, and its supports would then have no width. */
const LEAST_COST_SCALE = 0.01;

/** U, cpi and m, which scale the supports (12) and (13). */
export function supportScales(
  base: Period,
  marginalCost: Float64Array,
): Pick<Step1, 'meanRevenue' | 'cpi' | 'costScale'> & { findings: Finding[] } {
  const n = base.crops.length;
  const takings = new Float64Array(base.regions.length);
  const cropArea = new Float64Array(n);
  const cropCost = new Float64Array(n);
  base.area.forEach((area, cell) => {
    takings[Math.floor(cell / n)] += (base.revenue[cell] + base.premium[cell]) * area;
    cropArea[cell % n] += area;
    cropCost[cell % n] += marginalCost[cell] * area;
  });
  const sum = (values: Float64Array): number => values.reduce((a, b) => a + b);
  const meanRevenue = sum(takings) / sum(base.land);
  if (!(meanRevenue > 0 && Number.isFinite(meanRevenue))) {
    throw inputError(
      'no-revenue',
      `Revenue and premiums average ${figure(meanRevenue)} per area in the base period, so there is nothing to calibrate to. Check the yield, price and revenue columns.`,
    );
  }
  const floor = LEAST_COST_SCALE * meanRevenue;
  const meanCost = cropCost.map((cost, i) => cost / cropArea[i]);
  const floored = base.crops.filter((_, i) => meanCost[i] < floor);
  const message = `The mean marginal cost of ${listOf(floored)} is below 1 % of the mean revenue, so the supports of B are scaled by ${figure(floor)} instead.`;
  return {
    meanRevenue,
    cpi: takings.map((value, r) => value / base.land[r] / meanRevenue),
    costScale: meanCost.map((cost) => Math.max(cost, floor)),
    findings: floored.length > 0 ? [note('cost-scale-floor', message)] : [],
  };
}
