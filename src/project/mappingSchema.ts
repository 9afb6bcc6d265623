import { z } from 'zod';
import type { Mapping } from '../data/reader.ts';

const names = z.array(z.string()).optional();

export const mappingSchema: z.ZodType<Mapping> = z.strictObject({
  exclude: z.strictObject({ regions: names, crops: names }).optional(),
});
