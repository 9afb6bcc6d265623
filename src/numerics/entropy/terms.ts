import type { Support } from './support.ts';
import { TOLERANCES } from './tolerances.ts';

/**
 * Cross entropy as a function of the values that some supports must take as their means. Each term is smoothed as in
 * the method of multipliers:
 *
 *     f(value) = max over t of  t·value − log Σ weight·exp(t·point) − softness·(t − anchor)² / 2
 *
 * It is finite for any value, also beyond the support and where the points coincide. Its slope is the tilt t, and it
 * is the exact cross entropy once the anchor has reached t.
 */
export class Terms {
  /** Set these three, then `evaluate`. */
  readonly value: Float64Array;
  readonly softness: Float64Array;
  readonly anchor: Float64Array;
  /** The first and second derivative of each term, before its weight. */
  readonly tilt: Float64Array;
  readonly stiffness: Float64Array;
  /** Five figures a term: the last tilt that its support was asked about, and the four that it answered. */
  private readonly known: Float64Array;

  constructor(
    readonly support: readonly Support[],
    readonly weight: Float64Array,
  ) {
    const count = support.length;
    this.value = new Float64Array(count);
    this.softness = new Float64Array(count);
    this.anchor = new Float64Array(count);
    this.tilt = new Float64Array(count);
    this.stiffness = new Float64Array(count);
    this.known = new Float64Array(5 * count);
    this.forget();
  }

  /** The weighted sum of the terms. */
  evaluate(): number {
    const { known, weight } = this;
    let total = 0;
    for (let k = 0; k < weight.length; k++) {
      const support = this.support[k];
      const value = this.value[k];
      const softness = this.softness[k];
      const anchor = this.anchor[k];
      // The tilt solves mean(t) + softness·(t − anchor) = value. Halley's method, kept within a bracket.
      let below = anchor + (value - support.upper) / softness;
      let above = anchor + (value - support.lower) / softness;
      for (let pass = 0; ; pass++) {
        const t = known[5 * k];
        const beyond = value - support.end(t);
        const gap = beyond - known[5 * k + 2] - softness * (t - anchor);
        const slope = known[5 * k + 3] + softness;
        const bend = known[5 * k + 4];
        const newton = gap / slope;
        const correction = (0.5 * newton * bend) / slope;
        const step = Math.abs(correction) < 0.7 ? newton / (1 + correction) : newton;
        const close = !(Math.abs(step) * support.width > TOLERANCES.tiltStep && Math.abs(step) > 1e-14 * Math.abs(t));
        if (close || pass === TOLERANCES.mostTiltPasses) {
          const atKnown = t * beyond - known[5 * k + 1] - 0.5 * softness * (t - anchor) * (t - anchor);
          total += weight[k] * (atKnown + step * (gap - step * (0.5 * slope + (step * bend) / 6)));
          this.tilt[k] = t + step;
          this.stiffness[k] = 1 / Math.max(slope + bend * step, softness);
          break;
        }
        if (gap > 0) below = Math.max(below, t);
        else above = Math.min(above, t);
        const next = t + step;
        const inside = pass % 8 !== 7 && next >= below && next <= above;
        this.ask(k, inside ? next : midway(below, above, support.width));
      }
    }
    return total;
  }

  /** How far term k's value lies from the mean of its probabilities. */
  mismatch(k: number): number {
    return this.softness[k] * (this.tilt[k] - this.anchor[k]);
  }

  /** Starts again from the priors. */
  forget(): void {
    const { known, support } = this;
    this.anchor.fill(0);
    for (let k = 0; k < support.length; k++) {
      if (k > 0 && support[k] === support[k - 1]) {
        for (let at = 5 * k; at < 5 * k + 5; at++) known[at] = known[at - 5];
      } else this.ask(k, 0);
    }
  }

  private ask(k: number, t: number): void {
    const { known } = this;
    const support = this.support[k];
    support.tilt(t);
    known[5 * k] = t;
    known[5 * k + 1] = support.logSum;
    known[5 * k + 2] = support.offset;
    known[5 * k + 3] = support.variance;
    known[5 * k + 4] = support.thirdMoment;
  }
}

/** Halves a bracket that may span many orders of magnitude on either side of 0. */
function midway(below: number, above: number, width: number): number {
  const middle = Math.sinh((Math.asinh(below * width) + Math.asinh(above * width)) / 2) / width;
  return Math.min(Math.max(middle, below), above);
}

/** The tilt whose probabilities have this mean, and their cross entropy. A value at an end gets a large, finite tilt. */
export function tiltFor(support: Support, value: number): { tilt: number; crossEntropy: number } {
  const { tilt, crossEntropy } = tiltsFor([support], [value]);
  return { tilt: tilt[0], crossEntropy };
}

export function tiltsFor(supports: Support[], values: ArrayLike<number>): { tilt: Float64Array; crossEntropy: number } {
  const terms = new Terms(supports, new Float64Array(supports.length).fill(1));
  supports.forEach(({ lower, upper, priorVariance }, k) => {
    terms.value[k] = Math.min(Math.max(values[k], lower), upper);
    terms.softness[k] = TOLERANCES.leastSoftness * priorVariance || 1;
  });
  return { crossEntropy: terms.evaluate(), tilt: terms.tilt };
}
