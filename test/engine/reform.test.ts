// Every result here is worked out on paper, from the marginal profits of `farm`.
import { describe, expect, it } from 'vitest';
import { analysisOf, expectClose, failureOf, farm, settingsWith } from './support.ts';

const simulate = (rules, rows = farm(), method = 'standard', changes = {}) =>
  analysisOf(rows).simulate(settingsWith(changes), method, rules);
const setAside = { rule: 'set-aside', groups: ['cereals'], rate: 0.2 };
const roomy = farm('North', { grass: { area: 110 } });

describe('set-aside', () => {
  it('taxes each programme hectare with a quarter hectare of rent', () => {
    const result = simulate([setAside], roomy);
    const [x, y] = [775 / 16, 37.5];
    expect(result.crops.slice(3)).toEqual(['obligatory set-aside', 'voluntary set-aside']);
    expectClose(result.area, [x, y, 200 - 1.25 * (x + y), (x + y) / 4, 0]);
  });

  it('changes nothing else when its premium pays the rent', () => {
    const result = simulate([{ ...setAside, premium: 100 }], roomy);
    expectClose([...result.area, result.premiumOutlay[3]], [50, 40, 87.5, 22.5, 0, 2250]);
  });

  it('stops volunteers at 33 % of the programme area', () => {
    const { area } = simulate([{ ...setAside, premium: 167, voluntaryPremium: 167 }], roomy);
    // Each programme hectare opens 33/67 of a hectare that earns 67 above the rent.
    const [x, y] = [833 / 16, 43.3];
    const programme = (x + y) / 0.67;
    expectClose(area, [x, y, 200 - programme, 0.2 * programme, 0.13 * programme]);
  });

  it('counts fixed non-food crops towards the obligation', () => {
    const rows = [
      ...roomy.map((row) => ({ ...row, year: 1 })),
      { region: 'North', year: 2, crop: 'fuel', area: 1, revenue: 1, cost: 1 },
    ];
    const rules = [
      { ...setAside, premium: 100, nonFood: ['fuel'] },
      { rule: 'fix', crops: ['fuel'], value: 5 },
    ];
    expectClose(simulate(rules, rows, 'standard', { base: { from: 1, to: 1 } }).area, [50, 40, 87.5, 17.5, 0, 5]);
  });

  it('pays its own premium in its turn among the rules', () => {
    const paid = { ...setAside, premium: 100 };
    const halved = { rule: 'scale', what: 'premium', factor: 0.5 };
    const perArea = (rules) => ((result) => result.premiumOutlay[3] / result.area[3])(simulate(rules, roomy));
    expectClose([perArea([halved, paid]), perArea([paid, halved])], [100, 50]);
  });

  it('refuses two schemes on different crops of one region', () => {
    const rules = ['wheat', 'barley'].map((crop) => ({ rule: 'set-aside', crops: [crop], rate: 0.1 }));
    expect(failureOf(() => simulate(rules)).code).toBe('two-set-aside-schemes');
  });

  it('warns that a negative rent alone makes farmers volunteer', () => {
    const result = simulate([{ ...setAside, rate: 0 }], farm('North', { grass: { cost: 250 } }));
    expect(result.area[4]).toBeGreaterThan(0);
    expect(result.findings).toMatchObject([{ code: 'idle-at-base' }]);
  });

  describe('like fallow', () => {
    // With these elasticities the myopic slopes are 16, 10 and, from the mean revenue of 400, 8 for fallow.
    const rows = farm('North', {
      wheat: { elasticity: 1 },
      barley: { elasticity: 1.25 },
      grass: { crop: 'fallow', area: 60, yield: 0, cost: 20, elasticity: 400 / 480 },
    });
    const run = (rule) => simulate([{ ...setAside, like: 'fallow', ...rule }], rows, 'elasticity-myopic').area;

    it('replaces fallow for nothing, and nobody volunteers', () => {
      expectClose(run({}), [50, 40, 37.5, 22.5, 0]);
    });

    it('takes land from the crops once fallow is gone', () => {
      // With half of the land set aside, x + y = 75, and wheat and barley lose equal marginal profit.
      const cut = 15 / (1 / 16 + 1 / 10);
      expectClose(run({ rate: 0.5 }), [50 - cut / 16, 40 - cut / 10, 0, 75, 0]);
    });

    it("shares a change in fallow's costs", () => {
      // 46 more lowers the rent by 46·0.125/0.2875 = 20.
      const rules = [
        { rule: 'set', what: 'cost', crops: ['fallow'], value: 66 },
        { ...setAside, like: 'fallow' },
      ];
      const [x, y] = [50 + 20 / 16, 42];
      expectClose(simulate(rules, rows, 'elasticity-myopic').area, [x, y, 150 - 1.25 * (x + y), (x + y) / 4, 0]);
    });

    it('keeps its own premium', () => {
      // Fallow declared as voluntary set-aside widens the programme area, so it is declared up to the cap. A premium of
      // 77.05 is then worth 77.05·0.2/0.67 = 23 a programme hectare, and the rent rises by 23·0.1625/0.2875 = 13.
      const [x, y] = [50 + 10 / 16, 41];
      const programme = (x + y) / 0.67;
      expectClose(run({ premium: 77.05 }), [x, y, 150 - programme, 0.2 * programme, 0.13 * programme]);
    });
  });
});

describe('the premium cut', () => {
  const premium = (value) => ({ rule: 'set', what: 'premium', crops: ['wheat'], value });
  const baseArea = { rule: 'base-area', crops: ['wheat'] };

  it('leaves premiums whole below the base area', () => {
    const result = simulate([premium(160), { ...baseArea, value: 61 }], roomy);
    expectClose([result.area[0], ...result.premiumFactor], [60, 1]);
  });

  it('pays base area × premium in all when it is exceeded', () => {
    // x = 50 + 20f and f·x = 30.
    const result = simulate([premium(320), { ...baseArea, value: 30 }], roomy);
    expectClose([result.area[0], ...result.premiumFactor], [60, 0.5]);
    expect(result.premiumOutlay[0]).toBeCloseTo(30 * 320, 4);
  });

  it('finds the fixed point where plain iteration cycles', () => {
    // Clover has no curvature. It takes all the grass when its premium is worth more than 50, and none when less.
    const rows = [...farm(), { region: 'North', crop: 'clover', area: 30, revenue: 200, cost: 100 }];
    const policy = (value) => [
      { rule: 'set', what: 'cost', crops: ['clover'], value: 150 },
      { rule: 'set', what: 'premium', crops: ['clover'], value },
    ];
    const iterates = [1];
    for (let k = 0; k < 4; k++) iterates.push(Math.min(1, 10 / simulate(policy(100 * iterates[k]), rows).area[3]));
    expect(iterates[1]).toBeLessThan(0.5);
    expect(iterates).toEqual([1, iterates[1], 1, iterates[1], 1]);

    const result = simulate([...policy(100), { rule: 'base-area', crops: ['clover'], value: 10 }], rows);
    expectClose([...result.area, ...result.premiumFactor], [50, 40, 20, 20, 0.5]);
  });

  it('shares one factor among the regions of a shared base area', () => {
    // Only the North has a premium: claims are 100 + 20f, and f·claims = 55.
    const rows = [...roomy, ...farm('South')];
    const result = simulate(
      [
        { ...premium(320), regions: ['North'] },
        { ...baseArea, value: 55, shared: true },
      ],
      rows,
    );
    expectClose([result.area[0], result.area[3], ...result.premiumFactor], [60, 50, 0.5, 0.5]);
  });

  it('counts set-aside as a claim', () => {
    const result = simulate(
      [
        { ...setAside, premium: 125 },
        { rule: 'base-area', groups: ['cereals'], factor: 1 },
      ],
      roomy,
    );
    expectClose([...result.area, ...result.premiumFactor], [50, 40, 87.5, 22.5, 0, 0.8], 6);
  });

  it('multiplies the factors of base areas that overlap', () => {
    // With x = 60, the factors are 48/60 and 62.5/100, and half of the premium is paid.
    const rules = [premium(320), { ...baseArea, value: 48 }, { rule: 'base-area', groups: ['cereals'], value: 62.5 }];
    const result = simulate(rules, roomy);
    expectClose([result.area[0], ...result.premiumFactor], [60, 0.5], 6);
  });

  it('gives no figure to a region that shares its base area with an infeasible one', () => {
    const rules = [
      { ...baseArea, shared: true },
      { rule: 'limit', resource: 'water', regions: ['South'], value: 0 },
    ];
    const { failures } = simulate(rules, [...farm(), ...farm('South')]);
    expect(failures.map(({ region, status }) => [region, status])).toEqual([
      ['North', 'not-solved'],
      ['South', 'infeasible'],
    ]);
  });
});
