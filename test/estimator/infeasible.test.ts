import { describe, expect, it } from 'vitest';
import { sweep } from '../../bench/sweep.ts';
import { syntheticRows } from '../../bench/tables.ts';
import { fitMe } from '../../src/model/calibration/me/fit.ts';
import { meProblem } from '../../src/model/calibration/me/problem.ts';
import { solveEntropy } from '../../src/numerics/entropy/solve.ts';
import { failureOf, inputOf, lp, randomCase } from './support.ts';

const rows = syntheticRows(8, 4);

/** Fails with a fix, and solves with it. */
function refused(table, supports, rest = {}) {
  const input = inputOf(table, supports, rest);
  const failure = failureOf(() => fitMe(input));
  expect(failure).toMatchObject({ kind: 'no-solution', code: 'infeasible-supports' });
  expect(fitMe({ ...input, priors: { ...input.priors, ...failure.fix.settings } }).estimate.status).toBe('solved');
  return failure;
}

describe('supports that cannot hold the data', () => {
  it('name the support, the places at fault and a width that works', () => {
    const { message, fix } = refused(rows, { d: [-0.003, -0.001, 0.001, 0.003] });
    const { d } = fix.settings.supports;
    expect(message).toMatch(/support of d \(-0.003 to 0.003\).*crop \d in region \d/);
    expect(message).toContain(`d from ${d[0]} to ${d[3]}`);
    expect(d[1] / d[0]).toBeCloseTo(1 / 3, 9);
  });

  it('blame the one tiny crop that breaks them', () => {
    const tiny = rows.map((row, k) => (k === 9 ? { ...row, area: 1e-4 } : row));
    expect(refused(tiny, { offDiagonal: [0.5, 1] }).message).toMatch(/greatest for crop 2 in region 3\./);
  });

  it('widen only the override that is at fault', () => {
    const supportOverrides = [{ block: 'd', crops: ['crop 3'], points: [40, 41] }];
    const { message, fix } = refused(rows, {}, { supportOverrides });
    expect(message).toMatch(/support of d for crop 3 \(40 to 41\)/);
    expect(fix.settings.supports.d).toEqual([-90, -30, 30, 90]);
  });

  it.each([347, 775, 1059, 1512, 2038, 2801])('find a width and a culprit in the awkward case %d', (seed) => {
    const { rows: table, supports } = randomCase(seed);
    expect(refused(table, supports).message).toMatch(/(greatest for|concerns) crop \d/);
  });

  it('are shown infeasible for every g', () => {
    const solution = solveEntropy(meProblem(inputOf(rows, { d: [-0.1, 0.1], g: [-5, 5] })).entropy);
    expect(solution).toMatchObject({ status: 'infeasible', cause: 'rows' });
    for (let g = -5; g <= 5; g += 0.01)
      expect(solution.certificates.some(({ from, to }) => from <= g && g <= to)).toBe(true);
  });
});

describe('the edge of feasibility', () => {
  // One crop: λ = 0, m = U/2 and cpi = 1/2 or 3/2, so z_d = −z_b·cpi^g/2.
  const two = [50, 150].map((revenue, r) => ({ region: `r${r}`, crop: 'c', area: 1, revenue, cost: revenue / 2 }));

  it('is told apart to a millionth', () => {
    const supports = (end) => ({ d: [-end, 1], diagonal: [2, 4], g: [1, 2] });
    expect(fitMe(inputOf(two, supports(1.5 + 1e-6))).estimate.g).toBeCloseTo(1, 5);
    refused(two, supports(1.5 - 1e-6));
  });

  it('may leave a single g, far from its prior', () => {
    const { estimate } = fitMe(inputOf(two, { d: [-1, -1], g: [-0.3, 4] }));
    expect(estimate.g).toBeCloseTo(0, 7);
    expect(estimate.B[0]).toBeCloseTo(100, 5);
  });
});

describe('supports that cannot give curvature', () => {
  it('name the off-diagonal', () => {
    expect(refused(rows, { offDiagonal: [-5, -4] }).message).toMatch(
      /support of B's off-diagonal \(-5 to -4\).*crop 1/,
    );
  });

  it('name the diagonal, and only the crop at fault', () => {
    const supportOverrides = [{ block: 'diagonal', crops: ['crop 2'], points: [-1, 0] }];
    expect(refused(rows, {}, { supportOverrides }).message).toMatch(
      /B's diagonal for crop 2 \(-1 to 0\).*concerns crop 2\./,
    );
  });

  it('are mended together with a d that is too narrow', () => {
    expect(refused(rows, { diagonal: [-1, -1], d: [0, 0] }).message).toMatch(/d from .* and B's diagonal from/);
  });
});

it('ends a short random sweep solved or shown infeasible', () => {
  const result = sweep(100, lp);
  expect(result.failures).toEqual([]);
  expect(Math.min(result.solved, result.infeasible, result.curvatureBinds)).toBeGreaterThan(15);
  expect(result.worstResidual).toBeLessThan(1e-6);
  expect(result.worstViolation).toBeLessThan(1e-8);
  expect(result.worstCalibrationError).toBeLessThan(1e-8);
});
