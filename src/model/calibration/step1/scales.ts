import { type Finding, figure, inputError, listOf, note } from '../../../data/findings.ts';
import { type Period, cropMeans } from '../../../data/period.ts';
import { type RegionCropTable, sumByRegion } from '../../../data/regionCrop.ts';
import { sum } from '../../../numerics/vectors.ts';

/** Fallow can have no marginal cost, and its supports would then have no width. */
const LEAST_COST_SCALE = 0.01;

/** What scales the supports (12) and (13). */
export interface SupportScales {
  /** U: revenue and premium per area, over all regions. */
  meanRevenue: number;
  /** By region: the same, over U. */
  cpi: Float64Array;
  /** m: each crop's mean marginal cost, but at least 0.01·U. */
  costScale: Float64Array;
}

export function supportScales(base: Period, marginalCost: RegionCropTable): SupportScales & { findings: Finding[] } {
  const takings = sumByRegion(base, (cell) => (base.revenue[cell] + base.premium[cell]) * base.area[cell]);
  const meanRevenue = sum(takings) / sum(base.land);
  if (!(meanRevenue > 0 && Number.isFinite(meanRevenue))) {
    throw inputError(
      'no-revenue',
      `Revenue and premiums average ${figure(meanRevenue)} per area in the base period, so there is nothing to calibrate to. Check the yield, price and revenue columns.`,
    );
  }
  const floor = LEAST_COST_SCALE * meanRevenue;
  const meanCost = cropMeans(base, marginalCost);
  const floored = base.crops.filter((_, i) => meanCost[i] < floor);
  const message = `The mean marginal cost of ${listOf(floored)} is below 1 % of the mean revenue, so the supports of B are scaled by ${figure(floor)} instead.`;
  return {
    meanRevenue,
    cpi: takings.map((value, r) => value / base.land[r] / meanRevenue),
    costScale: meanCost.map((cost) => Math.max(cost, floor)),
    findings: floored.length > 0 ? [note('cost-scale-floor', message)] : [],
  };
}
