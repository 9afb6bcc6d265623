import { z } from 'zod';
import { MEASURES, type Mapping, ROLES } from '../data/mapping.ts';

const names = z.array(z.string()).optional();
const position = z.int().min(1);
const renamings = z.array(z.strictObject({ from: z.string(), to: z.string().trim().min(1) })).optional();

function keyedBy<T>(fields: readonly string[], value: z.ZodType<T>): z.ZodType<Record<string, T>> {
  return z.record(z.string(), value).superRefine((record, context) => {
    for (const key of Object.keys(record)) {
      if (fields.includes(key) || /^use:\S/.test(key)) continue;
      context.addIssue({ code: 'custom', path: [key], message: `Use one of ${fields.join(', ')} or use:NAME` });
    }
  });
}

const tableOptions = {
  skip: z.boolean().optional(),
  encoding: z.string().optional(),
  separator: z.string().length(1).optional(),
  decimal: z.enum(['.', ',']).optional(),
  headerRow: position.optional(),
  across: z.enum(['year', 'crop', 'region', 'none']).optional(),
  columns: keyedBy([...ROLES, ...MEASURES], z.union([z.string(), z.array(z.string()), z.null()])).optional(),
  constants: z
    .strictObject({
      region: z.string().trim().min(1).optional(),
      crop: z.string().trim().min(1).optional(),
      year: z.int().min(1).max(2200).optional(),
    })
    .optional(),
  scale: keyedBy(
    MEASURES,
    z.number().refine((factor) => factor !== 0, 'A factor cannot be 0'),
  ).optional(),
  filters: z.array(z.strictObject({ column: z.string(), keep: names, drop: names })).optional(),
  skipRows: z.array(position).optional(),
  emptyAsZero: z.boolean().optional(),
};

const tableName = { file: z.string(), sheet: z.string().optional() };

export const mappingSchema: z.ZodType<Mapping> = z.strictObject({
  ...tableOptions,
  files: z.array(z.strictObject({ ...tableName, ...tableOptions })).optional(),
  corrections: z.array(z.strictObject({ ...tableName, row: position, column: position, value: z.string() })).optional(),
  rename: z.strictObject({ regions: renamings, crops: renamings }).optional(),
  exclude: z
    .strictObject({
      regions: names,
      crops: names,
      pairs: z.array(z.strictObject({ region: z.string(), crop: z.string() })).optional(),
    })
    .optional(),
  verbatim: names,
  fallow: names,
  duplicates: z.enum(['combine', 'first']).optional(),
});
