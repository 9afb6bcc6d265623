import { z } from 'zod';

/**
 * The leaves of settings and rules. A settings file is held to sensible values. A project is not, because it must
 * reopen with whatever the page's editors held, even a rule that is half written; the engine judges it when it runs.
 */
export interface Values {
  number(range?: (any: z.ZodNumber) => z.ZodNumber): z.ZodType<number, number>;
  list<T extends z.ZodType>(item: T, least: number): z.ZodArray<T>;
  /** `fault` says what is wrong with a value, in words that follow its path. */
  check<T extends z.ZodType>(schema: T, fault: (value: z.output<T>) => string | false): T;
}

export const CHECKED: Values = {
  number: (range) => (range ? range(z.number()) : z.number()),
  list: (item, least) => z.array(item).min(least),
  check: (schema, fault) =>
    schema.superRefine((value, context) => {
      const message = fault(value);
      if (message) context.addIssue({ code: 'custom', message });
    }),
};

const anyNumber = z.union([z.number(), z.enum(['NaN', 'Infinity', '-Infinity']).transform(Number)], {
  error: ({ input }) => `is ${JSON.stringify(input)?.slice(0, 60) ?? 'missing'}, but must be a number.`,
}) as z.ZodType<number, number>;

export const AS_HELD: Values = {
  number: () => anyNumber,
  list: (item) => z.array(item),
  check: (schema) => schema,
};
