import { dot } from './vectors.ts';

/** Writes its result to `out`. */
export type LinearMap = (vector: Float64Array, out: Float64Array) => void;

/** Preconditioned conjugate gradients, with work space for systems of one size. */
export class ConjugateGradient {
  private readonly residual: Float64Array;
  private readonly direction: Float64Array;
  private readonly image: Float64Array;

  constructor(
    size: number,
    private readonly multiply: LinearMap,
    private readonly precondition: LinearMap,
  ) {
    this.residual = new Float64Array(size);
    this.direction = new Float64Array(size);
    this.image = new Float64Array(size);
  }

  /** Solves A·x = b from x = 0. `target` gives the residual to reach from the first one, in the preconditioner's norm. */
  solve(
    b: Float64Array,
    x: Float64Array,
    target: (first: number) => number,
    mostIterations: number,
  ): 'solved' | 'indefinite' | 'iteration-limit' {
    const { residual, direction, image } = this;
    x.fill(0);
    residual.set(b);
    this.precondition(residual, direction);
    let size = dot(residual, direction);
    if (size === 0) return 'solved';
    const enough = target(Math.sqrt(size)) ** 2;
    for (let iteration = 0; iteration < mostIterations; iteration++) {
      this.multiply(direction, image);
      const curvature = dot(direction, image);
      if (!(curvature > 0)) return 'indefinite';
      const length = size / curvature;
      for (let k = 0; k < x.length; k++) {
        x[k] += length * direction[k];
        residual[k] -= length * image[k];
      }
      this.precondition(residual, image);
      const next = dot(residual, image);
      if (next <= enough) return 'solved';
      const carry = next / size;
      for (let k = 0; k < x.length; k++) direction[k] = image[k] + carry * direction[k];
      size = next;
    }
    return 'iteration-limit';
  }
}
