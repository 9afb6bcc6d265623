import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { marginOf } from '../../src/data/period.ts';
import { levelEntropy, shapeEntropy } from '../../src/model/calibration/panel/entropy.ts';
import { scalesOf } from '../../src/model/calibration/panel/estimate.ts';
import { historyOf } from '../../src/model/calibration/panel/history.ts';
import { minimise } from '../../src/model/calibration/panel/minimise.ts';
import { expectedMoney, realMoney } from '../../src/model/calibration/panel/money.ts';
import { sampleOf } from '../../src/model/calibration/panel/sample.ts';
import { TRUE_B, analysisOf, generatedPanel, settingsOf, span } from './generated.ts';

const FIXED = { lag: 1, width: 2, persistence: 1, damping: 0.5, pooling: 0.5 };
const calibrated = (rows, panel, year = rows.at(-1).year) =>
  analysisOf(rows).calibration(settingsOf(span(year), null, { panel }), 'me-panel');
const tuned = ({ tables }, key) => tables[0].rows.find(([name]) => name === key)[1];

describe('recovery of a known B', () => {
  test('comes closer as the sample grows', () => {
    const truth = new Matrix(TRUE_B);
    const missAt = (regions, years) => {
      const misses = [1, 2, 3].map((seed) => {
        const { estimate } = calibrated(generatedPanel({ regions, years, seed }), FIXED);
        expect(estimate.status).toBe('solved');
        expect(estimate.residual).toBeLessThan(1e-8);
        return Matrix.from1DArray(4, 4, estimate.B).sub(truth).norm() / truth.norm();
      });
      return misses.reduce((a, b) => a + b) / misses.length;
    };
    const [small, medium, large] = [missAt(6, 6), missAt(20, 10), missAt(150, 20)];
    expect(medium).toBeLessThan(0.7 * small);
    expect(large).toBeLessThan(0.7 * medium);
    expect(large).toBeLessThan(0.1);
  });

  test('the inner back-tests find how late farmers respond', () => {
    const lagAt = (delay) => tuned(calibrated(generatedPanel({ years: 16, delay }), {}), 'lag');
    expect(lagAt(1)).toBeLessThan(1.2);
    expect(lagAt(2)).toBeGreaterThan(2);
  });
});

describe('curvature', () => {
  test('holds even where areas move against margins', () => {
    const rows = generatedPanel({ regions: 20 }).map((row) => ({ ...row, revenue: 5 * row.cost - row.revenue }));
    const analysis = analysisOf(rows);
    const settings = settingsOf(span(2012), null, { panel: { ...FIXED, width: 10 } });
    const { estimate, calibrationError } = analysis.calibration(settings, 'me-panel');
    const L = Matrix.from1DArray(4, 4, estimate.L);
    const floor = Matrix.diag(Array.from(analysis.baseline(settings).step1.costScale)).mul(0.001);
    const B = Matrix.from1DArray(4, 4, estimate.B);
    expect(L.mmul(L.transpose()).add(floor).sub(B).norm() / B.norm()).toBeLessThan(1e-12);
    expect(Math.min(...new EigenvalueDecomposition(B.clone().sub(floor)).realEigenvalues)).toBeGreaterThan(0);
    expect(calibrationError).toBeLessThan(1e-9);
    const { values } = analysis.elasticities(settings, 'me-panel');
    for (const own of [0, 5, 10, 15]) {
      expect(values[own]).toBeGreaterThan(0);
      expect(values[own]).toBeLessThan(0.02);
    }
  });

  test('a width of 0 keeps B diagonal', () => {
    const { B } = calibrated(generatedPanel(), { width: 0 }).estimate;
    expect(B.filter((value) => value !== 0)).toHaveLength(4);
  });
});

describe('the solver', () => {
  test('gradients agree with finite differences', () => {
    const rows = generatedPanel().map((row) => ({
      ...row,
      revenue: row.revenue * (row.region === 'region 0' ? 2 : 1),
    }));
    const analysis = analysisOf(rows.filter((_, k) => k % 11 > 0));
    const { base, step1 } = analysis.baseline(settingsOf(span(2010, 2012)));
    const history = historyOf(analysis.table, base);
    const money = realMoney(analysis.table, base);
    const margins = history.years.map((_, t) => marginOf(expectedMoney(money, t, 2)));
    const [sample, scales] = [sampleOf(history, history.changes, margins), scalesOf(base, step1)];
    const symmetric = (of) => Array.from({ length: 16 }, (_, k) => of(Math.floor(k / 4), k % 4));
    const W = symmetric((i, j) => 0.2 * Math.sin(i + j + i * j));
    const cases = [
      [levelEntropy(sample, scales), [0.3, -0.2, 0.1, 0.5, -1, 0.4], [1, -2, 0.5, 0, 1, 0]],
      [levelEntropy(sample, scales), [0.3, -0.2, 0.1, 0.5, -1, 0.4], [0, 0, 0, 0, 0, 1]],
      [
        shapeEntropy(sample, scales, Float64Array.of(0.3, 0.1, 0.5, 0.2), 2),
        [...W, 0.4],
        [...symmetric((i, j) => Math.cos(3 * i * j + i + j)), 0],
      ],
      [shapeEntropy(sample, scales, Float64Array.of(0.3, 0.1, 0.5, 0.2), 2), [...W, 0.4], [...symmetric(() => 0), 1]],
    ];
    for (const [objective, x, direction] of cases) {
      const at = (step) => objective(Float64Array.from(x, (entry, k) => entry + step * direction[k]));
      const slope = at(0).gradient.reduce((total, entry, k) => total + entry * direction[k], 0);
      expect((at(1e-6).value - at(-1e-6).value) / 2e-6 / slope).toBeCloseTo(1, 5);
    }
  });

  test('finds the floor of a curved valley, and says when there is no minimum', () => {
    const valley = ([x, y]) => ({
      value: (1 - x) ** 2 + 100 * (y - x * x) ** 2,
      gradient: Float64Array.of(2 * (x - 1) - 400 * x * (y - x * x), 200 * (y - x * x)),
    });
    const found = minimise(valley, Float64Array.of(-1.2, 1), 1e-9);
    expect(found.status).toBe('solved');
    expect(found.x[0]).toBeCloseTo(1, 7);
    const slope = ([x]) => ({ value: x, gradient: Float64Array.of(1) });
    expect(minimise(slope, Float64Array.of(0), 1e-9).status).toBe('iteration-limit');
    const broken = () => ({ value: NaN, gradient: Float64Array.of(NaN) });
    expect(minimise(broken, Float64Array.of(0), 1e-9).status).toBe('numerical-trouble');
  });
});
