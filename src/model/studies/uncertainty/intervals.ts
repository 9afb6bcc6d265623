import { type Finding, countOf, listOf, warning } from '../../../data/findings.ts';
import type { BootstrapPart, ReplicateResults, Replicate } from './bootstrap.ts';

/** Below this many regions, percentile intervals are known to cover less than they say. */
const FEW_REGIONS = 20;
/** With more failures than this share, the replicates that are left no longer stand for the sample. */
const MOST_FAILED = 0.5;

/** Figure by figure. The ends are NaN where the figure is unknown, or too many replicates failed. */
export interface Intervals {
  estimate: Float64Array;
  low: Float64Array;
  high: Float64Array;
}

export interface Bootstrap extends Pick<BootstrapPart, 'crops' | 'scenario'> {
  /** The intervals' coverage, in percent. */
  level: number;
  replicates: number;
  failed: Extract<Replicate, { status: 'failed' }>[];
  /** By crop: the solved replicates in which no drawn region grows it. */
  missing: number[];
  intervals: Record<keyof ReplicateResults, Intervals>;
  findings: Finding[];
}

/** Linear between order statistics, as R's default and Excel's PERCENTILE.INC. */
export function percentile(sorted: Float64Array, share: number): number {
  const at = share * (sorted.length - 1);
  const below = Math.floor(at);
  return sorted[below] + (at - below) * (sorted[Math.ceil(at)] - sorted[below]);
}

function intervalsOf(estimate: Float64Array, replicates: Float64Array[], level: number): Intervals {
  const tail = (100 - level) / 200;
  const [low, high] = [0, 1].map(() => new Float64Array(estimate.length).fill(NaN));
  const values = new Float64Array(replicates.length);
  for (let k = 0; k < estimate.length; k++) {
    replicates.forEach((figures, b) => (values[b] = figures[k]));
    if (values.length === 0 || values.some(Number.isNaN)) continue;
    values.sort();
    [low[k], high[k]] = [percentile(values, tail), percentile(values, 1 - tail)];
  }
  return { estimate, low, high };
}

/** Percentile intervals from the parts of one bootstrap, in any order. */
export function bootstrapIntervals(parts: readonly BootstrapPart[], level: number): Bootstrap {
  const { regions, crops, estimate, scenario } = parts[0];
  const all = parts.flatMap((part) => part.replicates).sort((a, b) => a.index - b.index);
  const solved = all.filter((replicate) => replicate.status === 'solved');
  const failed = all.filter((replicate) => replicate.status === 'failed');
  const usable = failed.length > MOST_FAILED * all.length ? [] : solved;
  const missing = crops.map((_, i) => solved.filter((replicate) => replicate.missing.includes(i)).length);
  const valuesOf = (key: keyof ReplicateResults): Float64Array[] => usable.map((replicate) => replicate[key]);
  const of = (key: keyof ReplicateResults): Intervals => intervalsOf(estimate[key], valuesOf(key), level);
  return {
    crops,
    scenario,
    level,
    replicates: all.length,
    failed,
    missing,
    intervals: { elasticities: of('elasticities'), scenario: of('scenario') },
    findings: [
      ...failureFindings(failed, all.length, usable.length > 0),
      ...missingFindings(crops, missing),
      ...regionFindings(regions),
    ],
  };
}

function failureFindings(failed: Bootstrap['failed'], replicates: number, usable: boolean): Finding[] {
  if (failed.length === 0) return [];
  const seen = `${failed.length} of ${countOf(replicates, 'replicate')} failed`;
  const cause = `In the first of them, number ${failed[0].index + 1}: ${failed[0].message}`;
  const message = usable
    ? `${seen}. The intervals rest on the other ${replicates - failed.length}, and may be too narrow, since the ` +
      `samples that fail tend to be the unusual ones. ${cause}`
    : `${seen}, which is more than half, so there are no intervals. ${cause}`;
  return [{ severity: usable ? 'warning' : 'error', code: 'failed-replicates', message }];
}

function missingFindings(crops: string[], missing: number[]): Finding[] {
  const rare = [...crops.keys()].filter((i) => missing[i] > 0).sort((a, b) => missing[b] - missing[a]);
  if (rare.length === 0) return [];
  const cases = rare.map((i) => `${crops[i]} (${countOf(missing[i], 'replicate')})`);
  return [
    warning(
      'crop-not-drawn',
      `Some samples drew no region that grows ${listOf(cases, 4)}. There the prior alone sets the crop’s slopes. ` +
        `Few regions grow such a crop, so its interval says little.`,
    ),
  ];
}

function regionFindings(regions: number): Finding[] {
  if (regions >= FEW_REGIONS) return [];
  const message = `The base period has ${regions} regions. With fewer than ${FEW_REGIONS}, bootstrap intervals tend to be too narrow.`;
  return [warning('few-regions', message)];
}
