import { z } from 'zod';
import type { StudySettings } from '../model/studySettings.ts';
import type { Values } from './valueSchemas.ts';

export function studyShape(values: Values): { [K in keyof StudySettings]: z.ZodType<StudySettings[K]> } {
  void values;
  return { outlook: z.strictObject({}) };
}
