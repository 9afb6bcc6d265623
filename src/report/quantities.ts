// What each result of a simulation measures.
import { type Measure, isPurchase, isShadowPrice } from '../model/studies/scenario/measures.ts';
import type { Form } from '../model/studies/scenario/compare.ts';
import type { Kind, Quantity } from './table.ts';
import { AREA, MONEY, MONEY_PER_AREA } from './units.ts';

/** What a constraint limits, from the name that the engine gives it. */
function limitedKind(constraint: string): Kind | undefined {
  if (constraint.startsWith('quota on ')) return 'mass';
  if (/^(minimum|maximum|fixed) (area|share) of |^set-aside (obligation|cap)$/.test(constraint)) return 'area';
  return constraint.endsWith(' limit') ? `use:${constraint.slice(0, -' limit'.length)}` : undefined;
}

const QUANTITIES: Partial<Record<Measure, Quantity>> = {
  area: AREA,
  idleLand: AREA,
  production: { of: 'mass' },
  revenue: MONEY,
  grossMargin: MONEY,
  premiumOutlay: MONEY,
  charges: MONEY,
  producerSurplusChange: MONEY,
  landRent: MONEY_PER_AREA,
};

/** A percentage and a factor have none. */
export function quantityOf(measure: Measure, form: Form = 'level'): Quantity | undefined {
  if (form === 'percent') return undefined;
  if (measure.startsWith('use:')) return { of: measure as Kind };
  if (measure.startsWith('least:')) return AREA;
  if (!isShadowPrice(measure) && !isPurchase(measure)) return QUANTITIES[measure];
  const kind = limitedKind(measure.slice(measure.indexOf(':') + 1));
  return kind && (isPurchase(measure) ? { of: kind } : { of: 'money', per: kind });
}
