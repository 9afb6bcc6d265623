import { figure, warning } from '../../data/findings.ts';
import type { Period } from '../../data/period.ts';
import { levelIn, priceLevels } from '../../data/priceLevel.ts';
import { formatSpan } from '../../data/years.ts';
import type { ForecastInput } from '../calibration/method.ts';
import type { ModelFinding } from '../findings.ts';

/** The price level may move by this share from base to target without a warning. */
const MOST_MOVE = 0.1;

/** Costs are calibrated in the base period's money, so a model takes a move of all prices for a real one. */
export function inflationFindings({ table, base, settings }: ForecastInput, target: Period): ModelFinding[] {
  if (settings.deflate || !base.span || !target.span) return [];
  const levels = priceLevels(table, base);
  const move = levelIn(table, levels, target.span) / levelIn(table, levels, base.span) - 1;
  if (!(Math.abs(move) > MOST_MOVE + 1e-9)) return [];
  const message =
    `The price level, measured by revenue and premiums on the base areas, is ${figure(100 * Math.abs(move), 3)} % ` +
    `${move > 0 ? 'higher' : 'lower'} in ${formatSpan(target.span)} than in ${formatSpan(base.span)}. The models take that ` +
    `for a real change in margins, and move areas for it. If it is inflation, deflate the money ("deflate": true, or an index).`;
  return [
    { ...warning('price-level-moves', message), fix: { label: 'Deflate the money', settings: { deflate: true } } },
  ];
}
