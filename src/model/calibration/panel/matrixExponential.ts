import { EigenvalueDecomposition, Matrix } from 'ml-matrix';

export interface Exponential {
  /** exp(X) by rows, which is positive definite for every symmetric X. */
  value: Float64Array;
  /** Turns a function's slopes in exp(X) into its slopes in X. */
  pullBack(slopes: Float64Array): Float64Array;
}

/** Of the symmetric X that is the first n × n figures. */
export function matrixExponential(X: Float64Array, n: number): Exponential {
  const { realEigenvalues: roots, eigenvectorMatrix: V } = new EigenvalueDecomposition(square(X, n), {
    assumeSymmetric: true,
  });
  const turned = V.transpose();
  const rotateBack = (inner: Matrix): Float64Array => {
    const outer = V.mmul(inner).mmul(turned);
    return Float64Array.from(outer.transpose().add(outer).div(2).to1DArray());
  };
  const dividedDifference = (a: number, b: number): number => Math.exp(b) * (a === b ? 1 : Math.expm1(a - b) / (a - b));
  return {
    value: rotateBack(Matrix.diag(roots.map(Math.exp))),
    pullBack: (slopes) =>
      rotateBack(
        turned
          .mmul(square(slopes, n))
          .mmul(V)
          .mul(new Matrix(roots.map((a) => roots.map((b) => dividedDifference(a, b))))),
      ),
  };
}

function square(values: Float64Array, n: number): Matrix {
  return Matrix.from1DArray(n, n, values.subarray(0, n * n));
}
