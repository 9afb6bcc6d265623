import { z } from 'zod';
import { MEASURES, type Mapping, ROLES, ROW_ROLES } from '../data/mapping.ts';
import { LAST_YEAR } from '../data/text/yearLabels.ts';

const names = z.array(z.string()).optional();
const position = z.int().min(1);
const renamings = z.array(z.strictObject({ from: z.string(), to: z.string().trim().min(1) })).optional();

function keyedBy<T>(fields: readonly string[], value: z.ZodType<T>): z.ZodType<Record<string, T>> {
  return z.record(z.string(), value).superRefine((record, context) => {
    for (const key of Object.keys(record)) {
      if (fields.includes(key) || /^(use|price):\S/.test(key) || (fields.includes('region') && /^zone:\S/.test(key)))
        continue;
      context.addIssue({
        code: 'custom',
        path: [key],
        message: `Use one of ${fields.join(', ')}, use:NAME, price:NAME or zone:NAME`,
      });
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
  rows: z.record(z.string().regex(/^[1-9]\d*$/), z.enum(ROW_ROLES)).optional(),
  columns: keyedBy([...ROLES, ...MEASURES], z.union([z.string(), z.array(z.string()), z.null()])).optional(),
  constants: z
    .strictObject({
      region: z.string().trim().min(1).optional(),
      crop: z.string().trim().min(1).optional(),
      year: z.int().min(1).max(LAST_YEAR).optional(),
    })
    .optional(),
  scale: keyedBy(
    MEASURES,
    z.number().refine((factor) => factor !== 0, 'A factor cannot be 0'),
  ).optional(),
  units: keyedBy(MEASURES, z.string().max(200)).optional(),
  unknown: names,
  prefer: names,
  duplicates: z.enum(['combine', 'first']).optional(),
  filters: z.array(z.strictObject({ column: z.string(), keep: names, drop: names })).optional(),
  skipRows: z.array(position).optional(),
  skipColumns: names,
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
  notTotals: names,
  fallow: names,
  resourcePrices: z.record(z.string(), z.number().min(0)).optional(),
  farms: z.boolean().optional(),
  unitNames: keyedBy(['area', 'mass', 'money'], z.string().trim().min(1).max(40)).optional(),
});
