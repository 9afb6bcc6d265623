// One estimate beside IPOPT, and the engine's work for one move of a slider.
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { estimateMs, sliderMs } from '../src/cli/timer.ts';
import { readTable } from '../src/data/reader.ts';
import { type Analysis, createAnalysis } from '../src/model/analysis.ts';
import { PAPER_SUPPORTS } from '../src/model/priors.ts';
import { DEFAULT_SETTINGS, type Settings } from '../src/model/settings.ts';
import { loadLpSolver } from '../src/numerics/lp.ts';
import { type Measurement, REFERENCE, formatMs, hasReference, ipoptMs } from './measure.ts';
import { csvOf, syntheticRows } from './tables.ts';

export const BASE_2000: Settings = { ...DEFAULT_SETTINGS, base: { from: 2000, to: 2000 } };
const BINDING = { ...PAPER_SUPPORTS, offDiagonal: [-3, -2, -1, 1] };

export async function analysisOf(path: string): Promise<Analysis> {
  const { table, findings } = await readTable([{ name: basename(path), bytes: readFileSync(path) }]);
  if (!table) throw new Error(findings[0].message);
  return createAnalysis(table, await loadLpSolver());
}

export function writeSynthetic(folder: string, regions: number, crops: number): string {
  const path = join(folder, `synthetic-${regions}x${crops}.csv`);
  writeFileSync(path, csvOf(syntheticRows(regions, crops)));
  return path;
}

export function besideIpopt(what: string, own: number, ipopt: number | null): Measurement {
  if (ipopt === null) return { what, measured: `${formatMs(own)}; IPOPT is not installed` };
  const measured = `${formatMs(own)}; IPOPT ${formatMs(ipopt)}; ${Math.floor(ipopt / own)} times`;
  return { what, measured };
}

export async function* measureEngine(folder: string): AsyncGenerator<Measurement> {
  const pathOf = (regions: number, crops: number): string =>
    hasReference ? join(REFERENCE, `data/synthetic-${regions}x${crops}.csv`) : writeSynthetic(folder, regions, crops);
  for (const [regions, crops] of [
    [22, 18],
    [220, 18],
    [220, 40],
  ]) {
    const path = pathOf(regions, crops);
    const own = estimateMs(await analysisOf(path), BASE_2000);
    yield besideIpopt(`One estimate, ${regions} × ${crops}`, own, ipoptMs([path, '--base', '2000']));
  }

  const path = hasReference ? join(REFERENCE, 'data/france-2017.csv') : writeSynthetic(folder, 22, 14);
  const settingsPath = join(folder, 'binding.json');
  writeFileSync(settingsPath, JSON.stringify({ supports: BINDING }));
  const own = estimateMs(await analysisOf(path), { ...DEFAULT_SETTINGS, supports: BINDING });
  yield besideIpopt('One estimate where curvature binds, 22 × 14', own, ipoptMs([path, '--settings', settingsPath]));

  for (const regions of [22, 220]) {
    const ms = sliderMs(await analysisOf(pathOf(regions, 18)), BASE_2000);
    const what = `Engine work per slider move, ${regions} × 18`;
    yield { what, measured: formatMs(ms) };
  }

  const wide = await analysisOf(writeSynthetic(folder, 220, 100));
  for (const [name, supports] of [
    ['', PAPER_SUPPORTS],
    [' where curvature binds', BINDING],
  ] as const) {
    const measured = formatMs(estimateMs(wide, { ...BASE_2000, supports }, 1));
    yield { what: `One estimate${name}, 220 × 100`, measured };
  }
}
