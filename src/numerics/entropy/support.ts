/**
 * Support points with prior weights. The distribution closest to the prior that has a given mean is
 * p_k ∝ weight_k · exp(t · point_k), so one number, the tilt t, stands for all the probabilities.
 */
export class Support {
  readonly points: Float64Array;
  /** They sum to 1. */
  readonly weights: Float64Array;
  readonly lower: number;
  readonly upper: number;
  /** 0 where the points coincide, which fixes the parameter. */
  readonly width: number;
  readonly priorMean: number;
  readonly priorVariance: number;
  /** The distance between neighbours where the points ascend evenly, else 0. Then one exponential serves them all. */
  private readonly spacing: number;
  private readonly logWeights: Float64Array;

  // What `tilt` found. They are measured from the end that t leans to, which keeps them exact however large t is.
  /** log Σ weight · exp(t · (point − end)). */
  logSum = NaN;
  /** The mean, less the end. */
  offset = NaN;
  variance = NaN;
  thirdMoment = NaN;

  constructor(points: readonly number[], weights: readonly number[] = points.map(() => 1)) {
    const total = weights.reduce((sum, weight) => sum + weight);
    this.points = Float64Array.from(points);
    this.weights = Float64Array.from(weights, (weight) => weight / total);
    this.logWeights = this.weights.map(Math.log);
    this.lower = points.reduce((a, b) => Math.min(a, b));
    this.upper = points.reduce((a, b) => Math.max(a, b));
    this.width = this.upper - this.lower;
    const step = this.width / (points.length - 1);
    const even = points.every((point, k) => Math.abs(point - this.lower - k * step) <= 1e-15 * this.width);
    this.spacing = even ? step : 0;
    this.tilt(0);
    this.priorMean = this.upper + this.offset;
    this.priorVariance = this.variance;
  }

  end(t: number): number {
    return t >= 0 ? this.upper : this.lower;
  }

  /** Sets `logSum`, `offset`, `variance` and `thirdMoment`. It returns nothing, so that it allocates nothing. */
  tilt(t: number): void {
    const { points, weights, spacing } = this;
    const last = points.length - 1;
    const end = this.end(t);
    const ratio = spacing > 0 ? Math.exp(-Math.abs(t) * spacing) : 0;
    let power = 1;
    let sum = 0;
    let first = 0;
    let second = 0;
    let third = 0;
    for (let step = 0; step <= last; step++) {
      const k = t >= 0 ? last - step : step;
      const z = points[k] - end;
      const mass = weights[k] * (spacing > 0 ? power : z === 0 ? 1 : Math.exp(t * z));
      power *= ratio;
      sum += mass;
      first += mass * z;
      second += mass * z * z;
      third += mass * z * z * z;
    }
    const inverse = 1 / sum;
    const mean = first * inverse;
    this.logSum = Math.log(sum);
    this.offset = mean;
    this.variance = Math.max(second * inverse - mean * mean, 0);
    this.thirdMoment = third * inverse - mean * (3 * this.variance + mean * mean);
  }

  /** The least of cross entropy − t·value over all values, which is what this term adds to a dual bound. */
  conjugate(t: number): number {
    this.tilt(t);
    return -t * this.end(t) - this.logSum;
  }

  /** Writes the probabilities to `out`, and returns their entropy in nats. */
  probabilities(t: number, out: Float64Array): number {
    const { points, weights, logWeights } = this;
    const end = this.end(t);
    let sum = 0;
    let logs = 0;
    for (let k = 0; k < points.length; k++) {
      const exponent = t * (points[k] - end);
      out[k] = exponent === 0 ? weights[k] : weights[k] * Math.exp(exponent);
      sum += out[k];
      logs += out[k] * (exponent + logWeights[k]);
    }
    for (let k = 0; k < points.length; k++) out[k] /= sum;
    return Math.log(sum) - logs / sum;
  }
}
