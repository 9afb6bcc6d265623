// Apart from reading, which needs the schemas: saving must work with the code that the page starts with.
import { crc32 } from '../data/cells/crc32.ts';
import type { Project } from './project.ts';
import { toBase64 } from './storedBytes.ts';
import { FORMAT_VERSION } from './version.ts';

export const FORMAT = 'pmp-project';

/** JSON has no such numbers, and would write null for them. */
const keepNonFinite = (_key: string, value: unknown): unknown =>
  typeof value === 'number' && !Number.isFinite(value) ? String(value) : value;

export function writeProject({ sources, map, ...small }: Project): string {
  const stored = sources.map(({ name, bytes }) => ({ name, crc32: crc32(bytes), base64: toBase64(bytes) }));
  // The bulk comes last, so that the settings can be read in an editor.
  const file = { format: FORMAT, version: FORMAT_VERSION, ...small, map, sources: stored };
  return `${JSON.stringify(file, keepNonFinite, 2)}\n`;
}
