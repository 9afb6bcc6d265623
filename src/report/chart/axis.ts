import { scaleLinear } from 'd3-scale';

export interface Axis {
  domain: [number, number];
  ticks: number[];
}

/** Round ends that hold the values. */
export function axisOver(values: Iterable<number>, count = 5): Axis {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) if (Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
  if (low > high) [low, high] = [0, 1];
  // A solver's rounding error must not be blown up to fill the chart.
  const least = 1e-6 * Math.max(Math.abs(low), Math.abs(high), 1e-3);
  if (high - low < least)
    [low, high] = Math.abs(low) < least ? [0, 1] : [low - Math.abs(low) / 10, high + Math.abs(high) / 10];
  const scale = scaleLinear().domain([low, high]).nice(count);
  return { domain: scale.domain() as [number, number], ticks: scale.ticks(count) };
}

const quantile = (sorted: number[], p: number): number => sorted[Math.round(p * (sorted.length - 1))];

/**
 * The size past which bars are cut off, so that one wild method or crop does not flatten the rest. It leaves room for
 * nearly all of the middle method's bars and, within reason, for half of the wildest one's.
 */
export function clipLimit(series: readonly ArrayLike<number>[]): number {
  const sizes = series
    .map((values) =>
      Array.from(values, Math.abs)
        .filter(Number.isFinite)
        .sort((a, b) => a - b),
    )
    .filter((sorted) => sorted.length > 0)
    .sort((a, b) => quantile(a, 0.85) - quantile(b, 0.85));
  if (sizes.length === 0) return Infinity;
  const usual = quantile(sizes[(sizes.length - 1) >> 1], 0.85);
  const limit = Math.max(1.6 * usual, Math.min(1.5 * quantile(sizes.at(-1)!, 0.5), 6 * usual));
  const largest = Math.max(...sizes.map((sorted) => sorted.at(-1)!));
  return limit > 1e-6 * largest && largest > 1.3 * limit ? limit : Infinity;
}

/** An axis from zero for bars, cut off at `limit`. */
export function barAxis(series: readonly ArrayLike<number>[], limit = Infinity): Axis {
  const values = series.flatMap((each) => Array.from(each, (value) => Math.max(-limit, Math.min(limit, value))));
  const largest = values.reduce((most, value) => (Math.abs(value) > most ? Math.abs(value) : most), 0);
  return axisOver([0, ...values.filter((value) => Math.abs(value) > 1e-9 * largest)]);
}
