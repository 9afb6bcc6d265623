import { expect, it } from 'vitest';
import { Dice } from '../../bench/randomCases.ts';
import { OneRowQp } from '../../src/numerics/qp/oneRow.ts';
import { QpSolver } from '../../src/numerics/qp/solver.ts';

it('the closed form agrees with the active-set method wherever it answers', () => {
  const answered = { inside: 0, atZero: 0 };
  for (let seed = 0; seed < 300; seed++) {
    const dice = new Dice(seed);
    const n = 2 + (seed % 9);
    const vector = (low, high) => Float64Array.from({ length: n }, () => dice.between(low, high));
    const H = new Float64Array(n * n);
    for (let i = seed % 3 === 0 ? 1 : 0; i < n; i++) H[i * n + i] = dice.logBetween(0.1, 100);
    if (seed % 3 === 1) {
      const v = vector(-2, 2);
      H.forEach((_, at) => (H[at] += v[Math.floor(at / n)] * v[at % n]));
    }
    const row = { coefficients: vector(0.5, 2), sense: seed % 2 ? '=' : '<=', limit: 100 };
    const shortCut = new OneRowQp({ H, rows: [row], size: 100 }, n);
    // A second row that never binds keeps the solver from taking the short cut itself.
    const general = new QpSolver({ H, rows: [row, { ...row, sense: '<=', limit: 1e3 }], size: 100 }, vector(1, 9));
    for (const gain of [vector(100, 900), vector(-100, 900)]) {
      const [own, expected] = [shortCut.solve(gain), general.solve(gain)];
      if (!own) continue;
      answered[own.x.includes(0) ? 'atZero' : 'inside']++;
      expect([...own.x, own.duals[0]]).toEqual([...expected.x, expected.duals[0]].map((x) => expect.closeTo(x, 8)));
    }
  }
  expect(Math.min(answered.inside, answered.atZero)).toBeGreaterThan(30);
});

it('leaves a tie to the active-set method', () => {
  const rows = [{ coefficients: Float64Array.of(1, 1), sense: '=', limit: 10 }];
  // The first variable is 0 with nothing to spare, so the optimum lies on a kink.
  const onKink = new OneRowQp({ H: Float64Array.of(1, 0, 0, 0), rows, size: 10 }, 2);
  const bothFlat = new OneRowQp({ H: new Float64Array(4), rows, size: 10 }, 2);
  for (const qp of [onKink, bothFlat]) expect(qp.solve(Float64Array.of(5, 5))).toBeUndefined();
});
