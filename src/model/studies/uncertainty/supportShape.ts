/** A support as the sliders see it. */
export interface SupportShape {
  /** Midway between the outer points. */
  centre: number;
  /** From the centre to an outer point. */
  spread: number;
  /** Where each point lies, from −1 to 1. */
  offsets: number[];
}

/** Drops the noise of adding and subtracting, measured against the size of the support. */
function tidy(value: number, size: number): number {
  if (size === 0) return 0;
  return Number(value.toFixed(Math.min(100, Math.max(0, 12 - Math.floor(Math.log10(size)))))) + 0;
}

export function evenOffsets(count: number): number[] {
  return Array.from({ length: count }, (_, k) => (2 * k) / (count - 1) - 1);
}

/** Points that coincide have no spacing of their own, so they take the `earlier` one. */
export function shapeOf(points: readonly number[], earlier: readonly number[] = []): SupportShape {
  const [low, high] = [Math.min(...points), Math.max(...points)];
  const size = Math.max(-low, high);
  const flat = earlier.length === points.length ? [...earlier] : evenOffsets(points.length);
  return {
    centre: tidy((low + high) / 2, size),
    spread: tidy((high - low) / 2, size),
    offsets: high > low ? points.map((point) => (2 * (point - low)) / (high - low) - 1) : flat,
  };
}

export function pointsOf({ centre, spread, offsets }: SupportShape): number[] {
  const even = evenOffsets(offsets.length);
  // Rounding must not build up over a long drag.
  const exact = offsets.every((offset, k) => Math.abs(offset - even[k]) < 1e-7) ? even : offsets;
  return exact.map((offset) => centre + spread * offset);
}

/** Weights for `count` evenly spaced points, read off the line through the present ones. */
export function resampleWeights(offsets: readonly number[], weights: readonly number[], count: number): number[] {
  const known = offsets.map((at, k) => ({ at, weight: weights[k] })).sort((a, b) => a.at - b.at);
  return evenOffsets(count).map((at) => {
    const after = known.find((point) => point.at >= at) ?? known.at(-1)!;
    const before = known.findLast((point) => point.at <= at) ?? known[0];
    const share = after.at > before.at ? (at - before.at) / (after.at - before.at) : 0;
    return Number((before.weight + share * (after.weight - before.weight)).toPrecision(6));
  });
}

/** The same centre and spread, with `count` evenly spaced points. */
export function withPointCount(
  shape: SupportShape,
  weights: readonly number[] | undefined,
  count: number,
): { points: number[]; weights?: number[] } {
  return {
    points: pointsOf({ ...shape, offsets: evenOffsets(count) }),
    weights: weights && resampleWeights(shape.offsets, weights, count),
  };
}

export function priorProbabilities(
  points: readonly number[],
  weights: readonly number[] = points.map(() => 1),
): number[] {
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => weight / total);
}

export function priorMean(points: readonly number[], weights?: readonly number[]): number {
  return priorProbabilities(points, weights).reduce((sum, p, k) => sum + p * points[k], 0);
}
