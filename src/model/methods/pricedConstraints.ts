import { conditionsUnder } from '../policy/apply.ts';
import type { Conditions, Constraint } from '../policy/conditions.ts';
import type { MethodInput } from './method.ts';

/** By region, the base constraints other than land that took a part of the margins in Step 1, or that fix an area. */
export function pricedConstraints({ base, step1, settings }: MethodInput): {
  conditions: Conditions;
  priced: Constraint[][];
} {
  const conditions = conditionsUnder(base, settings.land, settings.constraints);
  const prices = new Map(step1.shadowPrices.map(({ constraint, values }) => [constraint, values]));
  const priced = conditions.policies.map(({ constraints }, r) =>
    constraints.filter(({ name, sense }) => sense === '=' || prices.get(name)![r] !== 0),
  );
  return { conditions, priced };
}
