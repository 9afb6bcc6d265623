import { type Finding, countOf, listOf, note } from '../../data/findings.ts';
import { type Period, grownCrops } from '../../data/period.ts';
import { type YearSpan, formatSpan } from '../../data/years.ts';
import { type CostFunctions, regionCurvature } from '../costFunctions.ts';
import type { Outlook } from '../methods/method.ts';
import { driftedShares } from './drift.ts';
import type { Panel, PanelFit } from './fit.ts';
import { sum } from './history.ts';
import { type RealYear, expectedMoney, marginOf, meanMoney } from './money.ts';

/**
 * Moves the calibrated model to a target period. d shifts so that, at the margins last expected, the model would choose
 * the drifted shares; the programme then answers to the target's expected margins and to its rules. All is given in the
 * target's money, and Q is scaled to its land, so that neither inflation nor more land changes a share.
 */
export function outlookOf(
  { history, money }: Panel,
  { tuning, estimate, margins, shifts }: PanelFit,
  base: Period,
  calibrated: CostFunctions,
  target: YearSpan,
  land: Float64Array,
): Outlook {
  const years = money.filter(({ year }) => year >= target.from && year <= target.to);
  const expected = meanMoney(years.map((year) => expectedMoney(money, money.indexOf(year), tuning.lag)));
  const levels = years.map(({ priceLevel }) => priceLevel).filter((level) => level > 0);
  const priceLevel = levels.length > 0 ? sum(levels) / levels.length : 1;
  const shares = driftedShares(
    history,
    shifts,
    tuning,
    years.map(({ year }) => year),
  );

  const n = base.crops.length;
  const baseMargin = marginOf(base);
  const d = new Float64Array(base.area.length);
  history.positions[history.years.length - 1].year.forEach((last, r) => {
    const crops = grownCrops(base, r);
    const Q = regionCurvature(calibrated.curvature, base, r, crops);
    const moved = crops.map((i) => shares[r * n + i] * base.land[r] - base.area[r * n + i]);
    crops.forEach((i, a) => {
      const cell = r * n + i;
      const slope = sum(moved.map((x, b) => Q[a * crops.length + b] * x));
      const real = calibrated.d[cell] + margins[last][cell] - baseMargin[cell] - slope;
      // The simulation adds the change in accounting cost, so only the rest of d takes the price level here.
      d[cell] = base.cost[cell] + priceLevel * (real - base.cost[cell]);
    });
  });

  const nominal = (values: Float64Array): Float64Array => values.map((value) => value * priceLevel);
  const factor = estimate.factor.map((value, r) => value * priceLevel * (land[r] > 0 ? base.land[r] / land[r] : 1));
  return {
    costs: { d, curvature: { form: 'scaled', B: estimate.B, factor } },
    money: { revenue: nominal(expected.revenue), cost: nominal(expected.cost), premium: nominal(expected.premium) },
    findings: filledFindings(years, base, target),
  };
}

function filledFindings(years: RealYear[], base: Period, target: YearSpan): Finding[] {
  const cells = new Set(years.flatMap(({ filled }) => filled));
  if (cells.size === 0) return [];
  const crops = base.crops.filter((_, i) => base.regions.some((_, r) => cells.has(r * base.crops.length + i)));
  return [
    note(
      'panel-filled-money',
      `In some years of ${formatSpan(target)}, money is missing for ${countOf(cells.size, 'pair')} of region and crop ` +
        `(${listOf(crops)}). ME panel follows the same crop in other regions, or else keeps its last real figures.`,
    ),
  ];
}
