import { inputError } from '../../data/findings.ts';
import type { Rule } from '../rules.ts';

/** Rules also come from saved projects and from programs, which no settings file has checked. */
export function checkRanges(rule: Rule): void {
  // A negative premium is a tax, a negative charge a subsidy, and a cost may be net of by-products.
  const mayBeNegative = (key: string): boolean =>
    /premium/i.test(key) ||
    rule.rule === 'charge' ||
    (rule.rule === 'set' && (rule.what === 'premium' || rule.what === 'cost'));
  const refuse = (problem: string): never => {
    throw inputError('rule-out-of-range', `A "${rule.rule}" rule has ${problem}.`);
  };
  for (const [key, value] of Object.entries(rule)) {
    if (typeof value !== 'number') continue;
    if (!Number.isFinite(value)) refuse(`a ${key} of ${value}, which is not a figure`);
    if (value < 0 && !mayBeNegative(key)) refuse(`a ${key} of ${value}, below 0`);
  }
  if (rule.rule === 'bound' && (rule.min ?? 0) > (rule.max ?? Infinity))
    refuse(`a minimum of ${rule.min}, above its maximum of ${rule.max}`);
  if (rule.rule === 'set-aside' && rule.rate >= 1)
    refuse(`a rate of ${rule.rate}. The rate is a fraction below 1: 0.15 is 15 %`);
  if (rule.rule === 'set-aside' && (rule.cap ?? 1) < rule.rate)
    refuse(`a cap of ${rule.cap}, below its rate of ${rule.rate}`);
}
