import type { Conditions } from '../policy/conditions.ts';
import type { Deviation, ExPost } from '../results.ts';

type Score = Pick<ExPost, 'nationalError' | 'regionalError' | 'errorByRegion' | 'deviations'>;

/** The measures of the paper's Figures 1 and 2. A cell whose observed area is unknown is left out. */
export function score({ regions, activities, groups, observed }: Conditions, area: Float64Array): Score {
  const m = activities.length;
  const gapByRegion = new Float64Array(regions.length);
  const observedByRegion = new Float64Array(regions.length);
  observed.forEach((seen, cell) => {
    if (Number.isNaN(seen)) return;
    gapByRegion[Math.floor(cell / m)] += Math.abs(area[cell] - seen);
    observedByRegion[Math.floor(cell / m)] += seen;
  });

  const deviationOf = (name: string, kind: Deviation['kind'], members: number[]): Deviation => {
    let [allSeen, allSimulated, percentages, count] = [0, 0, 0, 0];
    for (let r = 0; r < regions.length; r++) {
      let [seen, simulated] = [0, 0];
      for (const i of members) {
        if (Number.isNaN(observed[r * m + i])) continue;
        seen += observed[r * m + i];
        simulated += area[r * m + i];
      }
      allSeen += seen;
      allSimulated += simulated;
      if (seen === 0) continue;
      percentages += (100 * Math.abs(simulated - seen)) / seen;
      count++;
    }
    const national = allSeen > 0 ? (100 * (allSimulated - allSeen)) / allSeen : NaN;
    return { name, kind, observed: allSeen, simulated: allSimulated, national, regional: percentages / count };
  };
  const byCrop = activities.map((name, i) => deviationOf(name, 'crop', [i]));
  const byGroup = [...new Set(groups)]
    .filter((group) => group !== null)
    .map((group) =>
      deviationOf(
        group,
        'group',
        [...groups.keys()].filter((i) => groups[i] === group),
      ),
    );

  const total = observedByRegion.reduce((a, b) => a + b);
  return {
    nationalError: (100 * byCrop.reduce((sum, crop) => sum + Math.abs(crop.simulated - crop.observed), 0)) / total,
    regionalError: (100 * gapByRegion.reduce((a, b) => a + b)) / total,
    errorByRegion: gapByRegion.map((gap, r) => (100 * gap) / observedByRegion[r]),
    deviations: [...byCrop, ...byGroup],
  };
}
