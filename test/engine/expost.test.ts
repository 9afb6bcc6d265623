import { describe, expect, it } from 'vitest';
import { analysisOf, expectClose, failureOf, farm, settingsWith, year } from './support.ts';

const inYear = (n, rows) => rows.map((row) => ({ ...row, year: n }));
const run = (base, target, method, changes) =>
  analysisOf([...inYear(1, base), ...inYear(2, target)]).expost(
    settingsWith({ base: year(1), target: year(2), ...changes }),
    method,
  );
const codes = ({ findings }) => findings.map(({ code }) => code);
const areas = (...values) =>
  Object.fromEntries(['wheat', 'barley', 'grass'].map((crop, i) => [crop, { area: values[i] }]));
const extra = (crop, area, more) => ({ region: 'North', crop, area, revenue: 0, cost: 0, ...more });

describe('an ex-post run', () => {
  it("takes the target's money and land", () => {
    const target = farm('North', { wheat: { area: 60, price: 110 }, barley: { cost: 220 } });
    expectClose(run(farm(), target, 'standard').area, [55, 38, 17]);
    expectClose(run(farm(), target, 'no-change').area, [55, 44, 11]);
  });

  it('has the measures of Figures 1 and 2', () => {
    const result = run(
      [...farm(), ...farm('South')],
      [...farm('North', areas(40, 50, 10)), ...farm('South', areas(55, 25, 20))],
      'no-change',
    );
    // The gaps are 10, −10, 0 and −5, 15, −10.
    expectClose([result.nationalError, result.regionalError, ...result.errorByRegion], [10, 25, 20, 30]);
    expect(result.deviations.map(({ name }) => name)).toEqual(['wheat', 'barley', 'grass', 'cereals']);
    expectClose(
      result.deviations.map(({ national }) => national),
      [500 / 95, 500 / 75, -1000 / 30, 1000 / 170],
    );
    expectClose(
      result.deviations.map(({ regional }) => regional),
      [(25 + 500 / 55) / 2, 40, 25, 6.25],
    );
  });

  it('leaves out and reports a region that only one period has', () => {
    const result = run([...farm('Old'), ...farm()], [...farm(), ...farm('New')], 'standard');
    expect(result.regions).toEqual(['North']);
    expect(result.regionalError).toBeCloseTo(0, 9);
    expect(result.findings.map(({ message }) => message)).toEqual([
      expect.stringMatching(/base.*Old/),
      expect.stringMatching(/target.*New/),
    ]);
    expect(failureOf(() => run(farm('Old'), farm('New'), 'standard')).code).toBe('no-common-region');
  });

  it('keeps the base margin of a crop that stops, and counts a new one as error', () => {
    const result = run(farm(), [...farm().slice(0, 2), extra('hemp', 10)], 'standard');
    expectClose([...result.area, result.nationalError], [50, 40, 10, 0, 20]);
    expect(codes(result)).toEqual(['crop-only-in-target', 'crop-only-in-base']);
  });

  it('warns where a crop is gone from every region', () => {
    const both = [...farm(), ...farm('South')];
    expect(
      codes(
        run(
          both,
          both.filter(({ crop }) => crop !== 'grass'),
          'no-change',
        ),
      ),
    ).toContain('crop-missing-in-target');
  });

  it('does not take an unknown target area for zero', () => {
    const result = run(
      [...farm(), ...farm('South')],
      [...farm('North', { barley: { area: NaN } }), ...farm('South')],
      'standard',
    );
    expectClose([...result.area, result.regionalError], [50, 40, 10, 50, 40, 10, 0]);
    expect(codes(result)).toContain('target-area-unknown');
  });

  it('does not give the other crops the land of one whose base area is unknown', () => {
    const result = run(farm('North', { barley: { area: NaN } }), farm(), 'no-change');
    expect(result.regionalError).toBeCloseTo(0, 9);
  });

  it.each([
    ['an area', [extra('voluntary set-aside', 1e-9, { premium: 300 })]],
    ['a row of zero area', [extra('voluntary set-aside', 0, { premium: 300 })]],
    ['only another region', [...farm('South'), extra('voluntary set-aside', 1, { region: 'South', premium: 300 })]],
  ])("offers set-aside's premium where the target has %s", (_, rows) => {
    const scenario = [{ rule: 'set-aside', groups: ['cereals'], rate: 0, cap: 0.2 }];
    const { crops, area } = run([...farm(), ...farm('South')], [...farm(), ...rows], 'standard', { scenario });
    expect(area[crops.indexOf('voluntary set-aside')]).toBeCloseTo(20, 6);
  });

  it('fixes a perennial at its observed level', () => {
    const constraints = [{ rule: 'fix', crops: ['barley'] }];
    const target = farm('North', areas(50, 34, 16));
    expectClose(run(farm(), target, 'standard', { constraints }).area, [50, 34, 16]);
    expectClose(run(farm(), target, 'no-change', { constraints }).area, [55, 34, 11]);
  });

  it('has no result while a region is infeasible, and offers idle land', () => {
    const scenario = [{ rule: 'limit', resource: 'water', factor: 0.1 }];
    const failure = failureOf(() => run(farm(), farm(), 'standard', { scenario }));
    expect(failure).toMatchObject({ kind: 'no-solution', message: expect.stringContaining('North') });
    expect(run(farm(), farm(), 'standard', failure.fix.settings).regionalError).toBeGreaterThan(0);
  });
});

describe('the intelligent no-change forecast', () => {
  const scenario = [{ rule: 'set-aside', groups: ['cereals'], rate: 0.1, nonFood: ['fuel'] }];
  const forecast = (base, more) => {
    const { crops, area } = run(base, [...farm(), ...more], 'no-change', { scenario });
    return ['wheat', 'barley', 'grass', 'obligatory set-aside', 'fuel'].map((crop) => area[crops.indexOf(crop)]);
  };

  it('cuts programme crops by the obligation, and scales to the land', () => {
    expectClose(forecast(farm(), [extra('fuel', 4), extra('obligatory set-aside', 6)]), [49.5, 39.6, 11, 5.9, 4]);
  });

  it('has no obligatory set-aside left when non-food crops exceed it', () => {
    expectClose(forecast(farm(), [extra('fuel', 50)]), [4500 / 91, 3600 / 91, 1000 / 91, 0, 50]);
  });

  it('does not cut again where the base already has set-aside', () => {
    const both = [extra('fuel', 4), extra('obligatory set-aside', 6)];
    expectClose(forecast([...farm(), ...both], both), [50, 40, 10, 6, 4]);
  });
});
