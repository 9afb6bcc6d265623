import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { conditionsUnder } from '../../src/model/policy/apply.ts';
import { objective, solveWithHighs } from '../support/highs.ts';
import { randomConstraints, randomRows, randomRules, randomSource } from './randomTables.ts';
import { analysisOf, settingsWith } from './support.ts';

const METHODS = ['me', 'standard', 'original', 'me-single', 'elasticity-myopic', 'elasticity-exact', 'me-panel'];
const forSeeds = (runs, check) =>
  fc.assert(
    fc.asyncProperty(fc.noShrink(fc.noBias(fc.nat())), async (seed) => void (await check(randomSource(seed)))),
    {
      seed: 3,
      numRuns: Number(process.env.PMP_RUNS ?? runs),
    },
  );

function randomCase(random, decades) {
  const rows = randomRows(random, decades);
  const crops = [...new Set(rows.filter(({ area }) => area > 0).map(({ crop }) => crop))];
  const constraints = random.oneOf([], randomConstraints(random, crops));
  return { rows, crops, settings: settingsWith({ constraints, land: random.oneOf('fully-used', 'at-most') }) };
}

/** Areas ten orders apart can be too much for the paper's supports. The width on offer must then work. */
function withWideEnoughSupports(analysis, settings) {
  try {
    analysis.calibration(settings, 'me');
    return settings;
  } catch (error) {
    expect(error.finding.code).toBe('infeasible-supports');
    return { ...settings, ...error.finding.fix.settings };
  }
}

/** The paper's single-observation supports presume λ ≥ 0, and cannot hold the marginal cost of a heavy loss. */
function methodsFor(rows, settings) {
  const hasLoss = analysisOf(rows)
    .baseline(settings)
    .step1.lambda.some((value) => value < 0);
  return METHODS.filter((method) => method !== 'me-single' || !hasLoss);
}

/** Figures by name, so that tables in different orders compare. */
function byName({ regions, crops, area, land }) {
  const entries = regions.flatMap((region, r) =>
    crops.map((crop, i) => [`${region}/${crop}`, area[r * crops.length + i] / (land[r] || 1)]),
  );
  return new Map(entries);
}

describe('on random tables', () => {
  it('every calibrated model returns its base areas', () =>
    forSeeds(120, (random) => {
      const { rows, settings: chosen } = randomCase(random, random.oneOf(2, 10));
      const analysis = analysisOf(rows);
      const settings = withWideEnoughSupports(analysis, chosen);
      const { base } = analysis.baseline(settings);
      for (const method of methodsFor(rows, settings)) {
        expect(analysis.calibration(settings, method).calibrationError).toBeLessThan(1e-8);
        const { area } = analysis.simulate(settings, method, []);
        area.forEach((x, cell) =>
          expect(Math.abs(x - base.area[cell]) / base.land[Math.floor(cell / base.crops.length)]).toBeLessThan(1e-8),
        );
        expect(analysis.elasticities(settings, method).values.every(Number.isFinite)).toBe(true);
      }
    }));

  it('results do not depend on the order of rows, or on the units of area and money', () =>
    forSeeds(80, (random) => {
      const { rows, crops, settings } = randomCase(random, 3);
      const [area, money] = [10 ** random.between(-6, 3), 10 ** random.between(-6, 6)];
      const perArea = money / area;
      const other = random.shuffled(rows).map((row) => ({
        ...row,
        area: row.area * area,
        revenue: row.revenue * perArea,
        cost: row.cost * perArea,
        premium: row.premium * perArea,
      }));
      const rules = [{ rule: 'scale', what: 'price', crops: [random.oneOf(...crops)], factor: 1.15 }];
      for (const method of methodsFor(rows, settings)) {
        const [first, second] = [rows, other].map((table) =>
          byName(analysisOf(table).simulate(settings, method, rules)),
        );
        for (const [name, share] of first) expect(second.get(name), `${method} ${name}`).toBeCloseTo(share, 6);
      }
    }));

  it('any set of rules ends solved or shown infeasible, with areas from 0.0001 to a million', () =>
    forSeeds(150, (random) => {
      const { rows, crops, settings } = randomCase(random, 10);
      const rules = [
        ...randomRules(random, crops),
        ...random.some([{ rule: 'base-area', factor: random.oneOf(0, 0.5, 1) }], 0.3),
      ];
      const analysis = analysisOf(rows);
      for (const method of ['me', 'standard']) {
        const { failures, residual } = analysis.simulate(settings, method, rules);
        expect(failures.filter(({ status, conflict }) => status !== 'infeasible' || conflict.length === 0)).toEqual([]);
        expect(residual).toBeLessThan(1e-7);
      }
    }));

  it('HiGHS finds the same optimum, or the same infeasibility, under random rules', async () => {
    const seen = { solved: 0, infeasible: 0 };
    await forSeeds(120, async (random) => {
      const { rows, crops, settings } = randomCase(random, 2);
      const rules = randomRules(random, crops);
      const analysis = analysisOf(rows);
      const method = random.oneOf('me', 'standard');
      const { base, step1 } = analysis.baseline(settings);
      const conditions = conditionsUnder(base, settings, rules);
      const simulation = analysis.simulate(settings, method, rules);
      for (const [r, region] of base.regions.entries()) {
        const model = analysis.supplyModel(settings, method).region(conditions, r);
        const [land, money] = [base.land[r], 10 * step1.meanRevenue];
        const { H, rows: constraints } = model.solver.problem;
        const problem = {
          H: H.map((value) => (value * land) / money),
          gain: model.gain.map((value) => value / money),
          rows: constraints.map((row) => ({ ...row, limit: row.limit / land })),
        };
        const theirs = await solveWithHighs(problem);
        if (!theirs) continue;
        expect(simulation.failures.find((failure) => failure.region === region)?.status ?? 'solved').toBe(
          theirs.status,
        );
        seen[theirs.status]++;
        if (theirs.status === 'infeasible') continue;
        const ours = model.activities.map((i) => simulation.area[r * simulation.crops.length + i] / land);
        expect(objective(problem, ours)).toBeCloseTo(objective(problem, theirs.x), 5);
      }
    });
    expect(seen.solved).toBeGreaterThan(150);
    expect(seen.infeasible).toBeGreaterThan(30);
  });
});
