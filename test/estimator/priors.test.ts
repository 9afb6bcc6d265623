import { describe, expect, it } from 'vitest';
import { syntheticRows } from '../../bench/tables.ts';
import { diagnoseMe } from '../../src/model/calibration/me/diagnostics.ts';
import { fitMe, unknownsAt } from '../../src/model/calibration/me/fit.ts';
import { meProblem } from '../../src/model/calibration/me/problem.ts';
import { PAPER_SUPPORTS } from '../../src/model/priors.ts';
import { priorShares } from '../../src/numerics/entropy/resolution.ts';
import { analysisOf, distance, failureOf, inputOf, settingsWith } from './support.ts';

const rows = syntheticRows(12, 6);
const fit = (supports, rest) => fitMe(inputOf(rows, supports, rest));

describe('weights and overrides', () => {
  it('weigh a point as repeating it would', () => {
    const weighted = fit({ diagonal: [1, 9], d: [-20, 20] }, { weights: { diagonal: [3, 1], d: [2, 4] } }).estimate;
    const repeated = fit({ diagonal: [1, 1, 1, 9], d: [-20, 20, 20] }).estimate;
    expect(distance(weighted.B, repeated.B)).toBeLessThan(1e-7);
    expect(weighted.blocks.diagonal.probabilities[1]).toBeCloseTo(repeated.blocks.diagonal.probabilities[3], 7);
  });

  it('set one crop and one pair, in either order', () => {
    const supportOverrides = [
      { block: 'diagonal', crops: ['crop 2'], points: [7, 7] },
      { block: 'offDiagonal', crops: ['crop 1', 'crop 3'], points: [1, 1] },
      { block: 'offDiagonal', crops: ['crop 3', 'crop 1'], points: [-0.5, -0.5] },
    ];
    const input = inputOf(rows, {}, { supportOverrides });
    const { B, blocks } = fitMe(input).estimate;
    const m = input.step1.costScale;
    expect(B[7]).toBeCloseTo(7 * m[1], 8);
    expect(B[2]).toBeCloseTo(-0.25 * (m[0] + m[2]), 8);
    expect([blocks.diagonal.count, blocks.offDiagonal.count]).toEqual([5, 14]);
  });

  it('warn of a crop that is not there', () => {
    const { findings } = fit({}, { supportOverrides: [{ block: 'd', crops: ['__proto__'], points: [0, 1] }] });
    expect(findings).toMatchObject([{ code: 'unused-prior', message: expect.stringContaining('"__proto__"') }]);
  });

  it.each([
    [{ g: [1] }, {}, /support of g/],
    [{ d: [0, NaN] }, {}, /support of d/],
    [{}, { weights: { d: [1, 2] } }, /4 points/],
    [{}, { weights: { g: [1, 0, 1, 1] } }, /above 0/],
    [
      {},
      { supportOverrides: [{ block: 'offDiagonal', crops: ['crop 1', 'crop 1'], points: [0, 1] }] },
      /two different/,
    ],
    [{}, { diagonalPrior: 'elasticities' }, /none is given/],
    [{}, { diagonalPrior: 'elasticities', elasticities: [{ crop: 'crop 1', value: -1 }] }, /crop 1 in region 1 is -1/],
  ])('refuse %j %j', (supports, rest, message) => {
    expect(failureOf(() => fit(supports, rest))).toMatchObject({
      kind: 'input',
      message: expect.stringMatching(message),
    });
  });
});

describe('a prior from elasticities', () => {
  const stated = [0.3, 0.5, 0.8, 1, 1.5, 0.6];
  const withColumn = rows.map((row, k) => ({ ...row, elasticity: stated[k % 6] }));
  const own = (table, supports, rest = {}) => {
    const { values } = analysisOf(table).elasticities(
      settingsWith(supports, { diagonalPrior: 'elasticities', ...rest }),
      'me',
    );
    return stated.map((_, i) => values[i * 7]);
  };

  it('gives them exactly where the supports leave no freedom', () => {
    own(withColumn, { diagonal: [2, 2], offDiagonal: [0, 0], g: [1, 1] }).forEach((value, i) =>
      expect(value).toBeCloseTo(stated[i], 6),
    );
  });

  it('comes near them with the paper’s supports', () => {
    own(withColumn, {}).forEach((value, i) => expect(Math.abs(value / stated[i] - 1)).toBeLessThan(0.1));
  });

  it('prefers a typed value to the column', () => {
    expect(own(withColumn, {}, { elasticities: [{ crop: 'crop 1', value: 0.9 }] })[0]).toBeCloseTo(0.9, 1);
  });

  it('says which crops have none, and which cannot be reached', () => {
    const { findings } = fit({}, { diagonalPrior: 'elasticities', elasticities: [{ crop: 'crop 1', value: 50 }] });
    expect(findings.find(({ code }) => code === 'no-elasticity-prior').message).toContain('crop 2');
    expect(findings.find(({ code }) => code === 'elasticity-out-of-reach').message).toContain('crop 1');
  });
});

describe('diagnostics', () => {
  const supports = { d: [-9, -3, 3, 9], g: [0.5, 0.5] };
  const diagnose = (input) => diagnoseMe(input, fitMe(input).estimate);
  const input = inputOf(rows, supports);
  const { parameters, blocks } = diagnose(input);

  it('give probabilities that have the estimates as means, and add up to the entropy', () => {
    const { estimate } = fitMe(input);
    const points = input.priors.supports;
    let entropy = 0;
    for (const { block, normalisedEntropy } of parameters)
      entropy += (block === 'offDiagonal' ? 2 : 1) * normalisedEntropy * Math.log(points[block].length);
    expect(entropy).toBeCloseTo(estimate.entropy, 7);
    for (const [block, { probabilities, count }] of Object.entries(estimate.blocks)) {
      const mean = parameters.reduce((sum, each) => sum + (each.block === block ? each.z / count : 0), 0);
      expect(probabilities.reduce((sum, p, k) => sum + p * points[block][k], 0)).toBeCloseTo(mean, 8);
    }
    expect(Object.values(blocks).map(({ count }) => count)).toEqual([72, 6, 15, 1]);
    expect(blocks.g).toMatchObject({ pullShare: 0, normalisedEntropy: 1 });
  });

  it.each([
    ['diagonal', ['crop 2'], 'crop 2', rows],
    ['offDiagonal', ['crop 1', 'crop 4'], 'crop 1 with crop 4', rows],
    ['d', ['crop 3'], 'crop 3 in region 1', rows.slice(0, 6)],
  ])(
    'give as the pull’s share the part of a shift of the %s support that the estimate ignores',
    (block, crops, name, table) => {
      const shifted = (shift) => {
        const points = { ...PAPER_SUPPORTS, ...supports }[block].map((z) => z + shift);
        const all = diagnose(inputOf(table, supports, { supportOverrides: [{ block, crops, points }] })).parameters;
        return all.find((parameter) => parameter.name === name);
      };
      expect(shifted(0).pullShare).toBeCloseTo(1 - (shifted(0.001).z - shifted(-0.001).z) / 0.002, 4);
    },
  );

  it('show the pull growing as d narrows', () => {
    expect(diagnose(inputOf(rows)).blocks.diagonal.pullShare).toBeLessThan(0.02);
    expect(blocks.diagonal.pullShare).toBeGreaterThan(0.1);
  });

  it('come close line by line, as used for many crops', () => {
    const many = inputOf(syntheticRows(30, 14), { d: [-20, 20] });
    const problem = meProblem(many);
    const x = unknownsAt(problem, fitMe(many).estimate);
    const [exact, rough] = ['exact', 'by-line'].map((method) => priorShares(problem.entropy, x, method));
    for (const kind of ['parameters', 'rows']) {
      exact[kind].forEach((share, k) => expect(Math.abs(rough[kind][k] - share)).toBeLessThan(0.02));
    }
  });
});
