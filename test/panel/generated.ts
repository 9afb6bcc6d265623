import { tableFromRows } from '../../src/data/table.ts';
import { createAnalysis } from '../../src/model/analysis.ts';
import { DEFAULT_SETTINGS } from '../../src/model/settings.ts';
import { loadLpSolver } from '../../src/numerics/lp.ts';

const lp = await loadLpSolver();
export const analysisOf = (rows) => createAnalysis(tableFromRows(rows), lp);
export const span = (from, to = from) => ({ from, to });
export const settingsOf = (base, target = null, more = {}) => ({ ...DEFAULT_SETTINGS, base, target, ...more });

export { CROPS, TRUE_B, generatedPanel } from '../../bench/panels.ts';

/** An ex-post run's areas by name, over each region's land. */
export function sharesByName({ regions, crops, area }) {
  return new Map(
    regions.flatMap((region, r) => {
      const own = Array.from(area.subarray(r * crops.length, (r + 1) * crops.length));
      const land = own.reduce((a, b) => a + b);
      return crops.map((crop, i) => [`${region}: ${crop}`, own[i] / land]);
    }),
  );
}

export function largestGap(a, b) {
  const [first, second] = [sharesByName(a), sharesByName(b)];
  const names = [...new Set([...first.keys(), ...second.keys()])];
  return Math.max(...names.map((name) => Math.abs((first.get(name) ?? 0) - (second.get(name) ?? 0))));
}
