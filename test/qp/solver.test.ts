import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { QpSolver } from '../../src/numerics/qp/solver.ts';
import { breakTies } from '../../src/numerics/qp/ties.ts';
import { objective, solveWithHighs } from '../support/highs.ts';

const vector = (...values) => Float64Array.from(values);
const diagonal = (...values) =>
  Float64Array.from(values.flatMap((value, i) => values.map((_, j) => (i === j ? value : 0))));
const row = (coefficients, sense, limit) => ({ coefficients: vector(...coefficients), sense, limit });
const solverOf = (H, rows, size = 1) => new QpSolver({ H, rows, size }, new Float64Array(Math.sqrt(H.length)));
const close = (values) => values.map((value) => expect.closeTo(value, 9));

describe('the QP solver', () => {
  it('finds an interior optimum and its dual', () => {
    // 4 − x = 3 − y = rent and x + y = 3.
    const solution = solverOf(diagonal(1, 1), [row([1, 1], '=', 3)]).solve(vector(4, 3));
    expect(solution.status).toBe('solved');
    expect([...solution.x, ...solution.duals]).toEqual(close([2, 1, 2]));
  });

  it('lets a variable without curvature take the rest', () => {
    const solution = solverOf(diagonal(2, 0), [row([1, 1], '=', 10)]).solve(vector(7, 1));
    expect(solution.status).toBe('solved');
    expect([...solution.x, ...solution.duals]).toEqual(close([3, 7, 1]));
  });

  it('solves a linear programme', () => {
    const solution = solverOf(diagonal(0, 0), [row([1, 1], '<=', 4), row([1, 3], '<=', 6)]).solve(vector(2, 3));
    expect(solution.status).toBe('solved');
    expect([...solution.x, ...solution.duals]).toEqual(close([3, 1, 1.5, 0.5]));
  });

  it('says when there is no bound', () => {
    expect(solverOf(diagonal(1, 0), []).solve(vector(1, 1)).status).toBe('unbounded');
  });

  it('names only the rows in conflict', () => {
    const rows = [row([1, 1, 1], '=', 10), row([1, 0, 0], '<=', 9), row([1, 2, 3], '<=', 9.99)];
    expect(solverOf(diagonal(1, 1, 1), rows).solve(vector(1, 1, 1))).toEqual({
      status: 'infeasible',
      conflict: [0, 2],
    });
  });

  it('takes a limit that leaves a single point', () => {
    const solution = solverOf(diagonal(1, 1, 1), [row([1, 1, 1], '=', 10), row([1, 2, 3], '<=', 10)]).solve(
      vector(1, 5, 9),
    );
    expect(solution.status).toBe('solved');
    expect([...solution.x]).toEqual(close([10, 0, 0]));
  });

  it('never calls NaN solved', () => {
    expect(solverOf(diagonal(1, 1), [row([1, 1], '=', 3)]).solve(vector(NaN, 3)).status).not.toBe('solved');
  });

  it('keeps the digits of a variable ten orders below the others', () => {
    const x = [1e6, 3e5, 1e-4];
    const solver = solverOf(diagonal(...x.map((value) => 500 / value)), [row([1, 1, 1], '=', x[0] + x[1] + x[2])], 1e6);
    const solution = solver.solve(vector(600, 600, 650));
    expect(solution.status).toBe('solved');
    expect(solution.x[2] / 1e-4).toBeCloseTo(1.1, 8);
  });

  it('breaks a tie by the preference', () => {
    const solver = solverOf(diagonal(1, 0, 0), [row([1, 1, 1], '=', 10)], 10);
    const gain = vector(3, 1, 1);
    const solution = breakTies(solver.problem, gain, solver.solve(gain), [
      { gain: vector(1, 1, 1), curvature: vector(1, 1, 1 / 3) },
    ]);
    expect(solution.status).toBe('solved');
    expect([...solution.x]).toEqual(close([2, 2, 6]));
  });

  it('agrees with HiGHS on singular, degenerate and infeasible problems, cold and warm', async () => {
    // Small whole numbers make ties, repeated rows and vertices where too many constraints meet.
    const numbers = (length, min, max) => fc.array(fc.integer({ min, max }), { minLength: length, maxLength: length });
    const problems = fc.integer({ min: 1, max: 9 }).chain((n) =>
      fc.record({
        factors: fc.array(numbers(n, -2, 2), { maxLength: n + 1 }),
        gains: fc.array(numbers(n, -5, 5), { minLength: 2, maxLength: 2 }),
        land: fc.constantFrom('=', '<='),
        rows: fc.array(
          fc.tuple(numbers(n, -1, 2), fc.constantFrom('<=', '<=', '<=', '='), fc.integer({ min: 0, max: 4 })),
          { maxLength: 5 },
        ),
        repeat: fc.boolean(),
      }),
    );
    const seen = { solved: 0, infeasible: 0 };
    await fc.assert(
      fc.asyncProperty(problems, async ({ factors, gains, land, rows: extra, repeat }) => {
        const n = gains[0].length;
        const H = Float64Array.from({ length: n * n }, (_, k) =>
          factors.reduce((sum, f) => sum + f[k % n] * f[Math.floor(k / n)], 0),
        );
        const rows = [row(Array(n).fill(1), land, 3), ...extra.map((parts) => row(...parts))];
        if (repeat) rows.push(...rows);
        const solver = solverOf(H, rows, 3);
        for (const gain of gains.map((values) => vector(...values))) {
          const ours = solver.solve(gain);
          expect(['solved', 'infeasible']).toContain(ours.status);
          const theirs = await solveWithHighs({ H, gain, rows });
          if (!theirs) continue;
          expect(ours.status).toBe(theirs.status);
          seen[ours.status]++;
          if (ours.status === 'solved')
            expect(objective({ H, gain }, ours.x)).toBeCloseTo(objective({ H, gain }, theirs.x), 4);
        }
      }),
      { seed: 1, numRuns: Number(process.env.PMP_RUNS ?? 400) },
    );
    expect(seen.solved).toBeGreaterThan(300);
    expect(seen.infeasible).toBeGreaterThan(50);
  });
});
