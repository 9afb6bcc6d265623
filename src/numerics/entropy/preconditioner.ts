import { abovePivotNoise, factorise, solveFactorised } from '../cholesky.ts';
import type { Hessian } from './hessian.ts';
import { entryIndex } from './problem.ts';

interface Block {
  unknowns: Int32Array;
  count: number;
  factor: Float64Array;
}

/**
 * Block Jacobi. Entry (i, j) is read by the rows of lines i and j, and mostly one of the two weighs far more. Each entry
 * goes to the block of that line, and the other line adds to its diagonal only.
 */
export class Preconditioner {
  private readonly blocks: Block[];
  private readonly diagonal: Float64Array;
  private readonly columns: Int32Array;
  private readonly part: Float64Array;
  private readonly space: Float64Array;
  private corner = 1;

  constructor(private readonly hessian: Hessian) {
    const { size } = hessian.objective.problem;
    const unknowns = new Int32Array(size * size);
    this.space = new Float64Array(size ** 3);
    this.blocks = Array.from({ length: size }, (_, i) => ({
      unknowns: unknowns.subarray(i * size, (i + 1) * size),
      count: 0,
      factor: this.space.subarray(i * size * size, (i + 1) * size * size),
    }));
    this.diagonal = new Float64Array(hessian.own.length);
    this.columns = new Int32Array(size);
    this.part = new Float64Array(size);
  }

  update(): void {
    const { blocks: data, own, border, objective } = this.hessian;
    const { diagonal, columns } = this;
    const n = objective.problem.size;
    diagonal.set(own);
    objective.cone.addDiagonal(diagonal);
    this.corner = own[objective.last] + Math.abs(border[objective.last]);
    for (let i = 0; i < n; i++) {
      const block = this.blocks[i];
      const { unknowns, factor } = block;
      let count = 0;
      for (let j = 0; j < n; j++) {
        const here = data[(i * n + j) * n + j];
        const there = data[(j * n + i) * n + i];
        if (objective.held[entryIndex(i, j)] || here < there || (here === there && j > i)) continue;
        columns[count] = j;
        unknowns[count++] = entryIndex(i, j);
      }
      for (let a = 0; a < count; a++) {
        const j = columns[a];
        for (let b = 0; b <= a; b++) factor[a * count + b] = data[(i * n + j) * n + columns[b]];
        factor[a * count + a] += diagonal[unknowns[a]] + (j === i ? 0 : data[(j * n + i) * n + i]);
      }
      block.count = count;
      factorise(factor, count, abovePivotNoise);
    }
  }

  apply(vector: Float64Array, out: Float64Array): void {
    const { part } = this;
    const { last } = this.hessian.objective;
    out.fill(0);
    for (const { unknowns, count, factor } of this.blocks) {
      for (let a = 0; a < count; a++) part[a] = vector[unknowns[a]];
      solveFactorised(factor, count, part);
      for (let a = 0; a < count; a++) out[unknowns[a]] = part[a];
    }
    out[last] = vector[last] / this.corner;
  }
}
