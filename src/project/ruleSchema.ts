import { z } from 'zod';
import type { Amount, ConstraintRule, Rule } from '../model/rules.ts';
import type { Values } from './valueSchemas.ts';

export const landUse = z.enum(['fully-used', 'at-most']);

export function ruleSchemas({ number, list, check }: Values): {
  constraint: z.ZodType<ConstraintRule>;
  rule: z.ZodType<Rule>;
} {
  const size = number((n) => n.min(0));
  // An empty list could mean all or none.
  const names = list(z.string(), 1).optional();
  const regions = { regions: names, zones: z.record(z.string(), list(z.string(), 1)).optional() };
  const scope = { crops: names, groups: names, ...regions };
  const amount = { factor: size.optional(), value: size.optional() };
  const shared = z.union([z.boolean(), z.string().min(1)]).optional();
  const what = z.enum(['price', 'yield', 'cost', 'premium', 'land']);

  const atMostOne = ({ factor, value }: Amount): string | false =>
    factor !== undefined && value !== undefined && 'has both "factor" and "value". Keep one.';
  const exactlyOne = (given: Amount): string | false =>
    (given.factor ?? given.value) === undefined ? 'needs a "factor" or a "value".' : atMostOne(given);

  const constraints = [
    check(
      z.strictObject({ rule: z.literal('limit'), resource: z.string(), ...regions, ...amount, shared }),
      exactlyOne,
    ),
    check(z.strictObject({ rule: z.literal('quota'), ...scope, ...amount, shared }), exactlyOne),
    check(z.strictObject({ rule: z.literal('fix'), ...scope, ...amount }), atMostOne),
    check(
      z.strictObject({
        rule: z.literal('bound'),
        ...scope,
        unit: z.enum(['area', 'share', 'base']),
        min: size.optional(),
        max: size.optional(),
        shared,
      }),
      ({ unit, min, max }) => {
        if ((min ?? max) === undefined) return 'needs a "min" or a "max".';
        if ((min ?? 0) > (max ?? Infinity)) return `has a "min" of ${min}, above its "max" of ${max}.`;
        const largest = Math.max(min ?? 0, max ?? 0);
        return unit === 'share' && largest > 1 && `has a share of ${largest}. A share is a fraction: 0.3 is 30 %.`;
      },
    ),
  ] as const;

  const changes = [
    z.strictObject({ rule: z.literal('scale'), what, ...scope, factor: size }),
    check(
      z.strictObject({ rule: z.literal('set'), what, ...scope, value: number() }),
      // A negative premium is a tax, and a cost may be net of by-products.
      ({ what, value }) => value < 0 && what !== 'premium' && what !== 'cost' && `sets a ${what} of ${value}, below 0.`,
    ),
    z.strictObject({ rule: z.literal('charge'), resource: z.string(), ...scope, value: number() }),
    z.strictObject({ rule: z.literal('land'), ...regions, use: landUse }),
    check(
      z.strictObject({
        rule: z.literal('set-aside'),
        ...scope,
        rate: number((n) => n.min(0).lt(1)),
        like: z.string().optional(),
        cap: number((n) => n.min(0).max(1)).optional(),
        premium: number().optional(),
        voluntaryPremium: number().optional(),
        nonFood: z.array(z.string()).optional(),
      }),
      ({ rate, cap }) => cap !== undefined && cap < rate && `has a "cap" of ${cap}, below its "rate" of ${rate}.`,
    ),
    check(z.strictObject({ rule: z.literal('base-area'), ...scope, ...amount, shared }), atMostOne),
  ] as const;

  return {
    constraint: z.discriminatedUnion('rule', constraints),
    rule: z.discriminatedUnion('rule', [...constraints, ...changes]),
  };
}
