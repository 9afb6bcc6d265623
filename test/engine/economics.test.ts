import { describe, expect, it } from 'vitest';
import { syntheticRows } from '../../bench/tables.ts';
import { analysisOf, expectClose, failureOf, farm, settingsWith, year } from './support.ts';

const rowsOf = (region, lines, rest = {}) =>
  lines.map(([crop, area, revenue, cost, more]) => ({ region, crop, area, revenue, cost, ...rest, ...more }));
const found = ({ findings }, code) => findings.find((finding) => finding.code === code);
const own = ({ crops, values }, crop) => values[crops.indexOf(crop) * (crops.length + 1)];

const TWO = rowsOf('A', [
  ['corn', 60, 700, 350],
  ['wheat', 40, 300, 200],
]);
const THREE = [
  ['corn', 50, 700, 350],
  ['soy', 30, 500, 150],
  ['wheat', 20, 300, 200],
];
const inYear = (when, factor = 1, region = 'A') =>
  rowsOf(
    region,
    THREE.map(([crop, area, revenue, cost]) => [crop, area, revenue * factor, cost * factor]),
    { year: when },
  );
const WATER = { rule: 'limit', resource: 'water', factor: 1 };

describe('producer surplus', () => {
  const surplus = (rules, method = 'standard') =>
    analysisOf(farm()).simulate(settingsWith(), method, rules).producerSurplusChange[0];

  it('falls under a cap that raises the gross margin', () => {
    const cap = [{ rule: 'bound', crops: ['wheat'], unit: 'base', max: 0.8 }];
    const { grossMargin, producerSurplusChange } = analysisOf(TWO).simulate(settingsWith(), 'me', cap);
    expect(grossMargin[0] + grossMargin[1]).toBeCloseTo(27_000, 6);
    expect(producerSurplusChange[0]).toBeCloseTo(-2390.0237, 3);
  });

  it('loses the triangle under the demand for water', () => {
    expect(surplus([{ rule: 'limit', resource: 'water', value: 118.5 }])).toBeCloseTo((-26.5 * 160) / 2, 7);
  });

  it('gains the trapezium behind the supply curve', () => {
    // 80 more per hectare of wheat, whose area goes from 50 to 55.
    expect(surplus([{ rule: 'scale', what: 'price', crops: ['wheat'], factor: 1.1 }])).toBeCloseTo(80 * 52.5, 7);
  });

  it('counts premiums after the cut', () => {
    const rules = [
      { rule: 'set', what: 'premium', value: 100 },
      { rule: 'base-area', value: 60 },
    ];
    expect(surplus(rules)).toBeCloseTo(100 * 60, 5);
  });

  it('is unknown in a region without a solution', () => {
    expect(surplus([{ rule: 'limit', resource: 'water', value: 1 }])).toBeNaN();
  });
});

describe('given rents', () => {
  const step1Of = (rents, rest = {}, rows = farm()) =>
    analysisOf(rows).baseline(settingsWith({ rents, ...rest })).step1;
  const land = (amount) => ({ resource: 'land', ...amount });

  it('take a value, a share of revenue or the table’s column, and the later one wins', () => {
    expectClose(step1Of([land({ value: 150 })]).lambda, [350, 150, -50]);
    expectClose(step1Of([land({ shareOfRevenue: 0.25 })], {}, farm('North', { all: { premium: 70 } })).landRent, [155]);
    const rows = farm('North', { wheat: { rent: 200 }, barley: { rent: 110 } });
    expectClose(step1Of([land({ fromTable: true })], {}, rows).landRent, [160]);
    const three = ['North', 'South', 'West'].flatMap((region) => farm(region));
    const rents = [land({ value: 50, regions: ['North', 'South'] }), land({ value: 70, regions: ['South'] })];
    expectClose(step1Of(rents, {}, three).landRent, [50, 70, 100]);
  });

  it('leave the other duals to Step 1, on what is left of the margins', () => {
    const ofWater = step1Of([{ resource: 'water', value: 40 }], { constraints: [WATER] });
    expectClose([...ofWater.landRent, ...ofWater.lambda], [80, 340, 180, 0]);
    // Grass earns 60 beyond the rent, on half a unit of water.
    const ofLand = step1Of([land({ value: 40 })], { constraints: [WATER] });
    expectClose([...ofLand.shadowPrices[0].values, ...ofLand.lambda], [120, 220, 140, 0]);
    // At this rent grass makes a loss, and barley prices the water.
    const high = step1Of([land({ value: 150 })], { constraints: [WATER] });
    expectClose([...high.shadowPrices[0].values, ...high.lambda], [150, 50, 0, -125]);
  });

  it.each([
    [[{ resource: 'water', value: 40 }], {}, /no limit on water binds there/],
    [[{ resource: 'water', value: 40 }], { constraints: [{ ...WATER, factor: 1.2 }] }, /no limit on water binds/],
    [[{ resource: 'watr', value: 40 }], {}, /Did you mean "water"/],
    [[{ resource: 'water', shareOfRevenue: 0.1 }], { constraints: [WATER] }, /needs a "value"/],
    [[land({ value: 1, regions: ['Nord'] })], {}, /names the region "Nord"/],
    [[land({})], {}, /needs just one of/],
    [[land({ fromTable: true })], {}, /no such column/],
    [[land({ value: -5 })], { land: 'at-most' }, /no negative rent/],
  ])('refuse %j with %j', (rents, rest, message) => {
    expect(failureOf(() => step1Of(rents, rest))).toMatchObject({
      kind: 'input',
      message: expect.stringMatching(message),
    });
  });

  it('mend a rent that a tiny crop sets, which is named with its share', () => {
    const analysis = analysisOf([...TWO, ...rowsOf('A', [['trial', 0.001, 1000, 4000]])]);
    const warning = found(analysis.baseline(settingsWith()), 'tiny-crop-sets-rent');
    expect(warning.severity).toBe('warning');
    expect(warning.message).toContain('trial in A has 0.001 % of the land, and makes it -3,000 instead of 100');
    expect(analysis.baseline(settingsWith(warning.fix.settings)).findings).toEqual([]);
    const mended = analysis.elasticities(settingsWith({ rents: [land({ value: 100 })] }), 'me');
    expect(own(mended, 'corn')).toBeCloseTo(own(analysisOf(TWO).elasticities(settingsWith(), 'me'), 'corn'), 1);
    expect(own(analysis.elasticities(settingsWith(), 'me'), 'corn')).toBeLessThan(0.02);
  });

  it('do not blame a tiny crop that is fixed, or that ties with a large one', () => {
    const fixed = analysisOf([...TWO, ...rowsOf('A', [['trial', 0.001, 1000, 4000]])]);
    expect(fixed.baseline(settingsWith({ constraints: [{ rule: 'fix', crops: ['trial'] }] })).findings).toEqual([]);
    expect(analysisOf([...TWO, ...rowsOf('A', [['oats', 0.1, 250, 150]])]).baseline(settingsWith()).findings).toEqual(
      [],
    );
  });

  it('never call rounding a negative rent', () => {
    const baseline = analysisOf([...TWO, ...rowsOf('A', [['fallow', 9, 0.3, 0.1 + 0.2]])]).baseline(settingsWith());
    expect([...baseline.step1.landRent, found(baseline, 'negative-land-rent')]).toEqual([0, undefined]);
  });
});

describe('inflation', () => {
  const periods = { base: year(2016), target: year(2020) };
  const run = (factor, rest, method = 'me') =>
    analysisOf([...inYear(2016), ...inYear(2020, factor)]).expost(settingsWith({ ...periods, ...rest }), method);

  it('is named past 10 %, with a fix that removes it', () => {
    const nominal = run(1.2);
    expect(nominal.regionalError).toBeGreaterThan(1);
    const { message, fix } = found(nominal, 'price-level-moves');
    expect(message).toContain('20 % higher in 2020 than in 2016');
    expect(run(1.2, fix.settings)).toMatchObject({ regionalError: expect.closeTo(0, 8), findings: [] });
    expect(found(run(0.85), 'price-level-moves').message).toContain('15 % lower');
    for (const quiet of [run(1.1), run(1.2, {}, 'no-change'), run(1.2, {}, 'me-panel')])
      expect(found(quiet, 'price-level-moves')).toBeUndefined();
  });

  it('by an index keeps a real move of all prices, in the base period’s money', () => {
    const settings = { deflate: { 2016: 50, 2020: 60 } };
    expectClose(run(1.2 * 1.05, settings).area, [...run(1.05).area]);
    const analysis = analysisOf([...inYear(2016), ...inYear(2020, 1.2)]);
    expectClose(analysis.baseline(settingsWith({ ...settings, base: year(2020) })).step1.landRent, [120]);
  });

  it('names the years that an index lacks', () => {
    expect(failureOf(() => run(1.2, { deflate: { 2016: 100 } })).message).toContain('no figure above 0 for 2020');
  });
});

describe('what the answers say of themselves', () => {
  it('adjusted PMP warns that it idles land without a shock', () => {
    const atMost = [{ rule: 'land', use: 'at-most' }];
    const simulate = (rest) => analysisOf(TWO).simulate(settingsWith(rest), 'standard-adjusted', atMost);
    expect(simulate().idleLand[0]).toBeGreaterThan(5);
    expect(found(simulate(), 'idle-at-base').message).toMatch(/goes idle.*a higher elasticity/);
    expect(simulate({ marginalElasticity: 2 })).toMatchObject({ idleLand: Float64Array.of(0), findings: [] });
  });

  it('exact elasticities are met where land has no rent', () => {
    const lines = [
      ['alfalfa', 30, 1500, 900, 5],
      ['grain', 20, 500, 400, 1.5],
      ['almonds', 40, 6000, 3000, 4],
      ['tomato', 10, 4000, 3000, 2],
    ];
    const rows = rowsOf(
      'A',
      lines.map((line) => line.with(4, { use: { water: line[4] } })),
      { elasticity: 0.3 },
    );
    const calibration = analysisOf(rows).calibration(
      settingsWith({ land: 'at-most', constraints: [WATER] }),
      'elasticity-exact',
    );
    for (const [, target, achieved] of calibration.tables[0].rows) expect(achieved).toBeLessThan(target * 1.0001);
    expect(calibration.tables[0].rows[0][2]).toBeCloseTo(0.3, 4);
  });

  it('a stated prior is shown against what is achieved, and a miss is named', () => {
    const rest = { diagonalPrior: 'elasticities', constraints: [{ rule: 'quota', crops: ['wheat'], factor: 1 }] };
    const analysis = analysisOf(farm('North', { all: { elasticity: 0.2 } }));
    const calibration = analysis.calibration(settingsWith(rest), 'me');
    const table = analysis.elasticities(settingsWith(rest), 'me');
    expect(calibration.tables[0].rows).toEqual(
      table.crops.map((crop) => [crop, expect.closeTo(0.2, 12), own(table, crop)]),
    );
    expect(found(calibration, 'elasticity-prior-missed').message).toContain('wheat (0 for 0.2)');
  });

  it('copies of the same regions are said to pull the slopes through the prior of d', () => {
    const rows = syntheticRows(8, 4);
    const pull = (copies) => {
      const all = Array.from({ length: copies }, (_, k) =>
        rows.map((row) => ({ ...row, region: `${row.region}/${k}` })),
      );
      return found(analysisOf(all.flat()).calibration(settingsWith(), 'me'), 'pull-of-d');
    };
    expect(pull(1)).toBeUndefined();
    expect(pull(250)).toMatchObject({ severity: 'warning', message: expect.stringContaining('each of 8,000 rows') });
  });
});

describe('gaps', () => {
  const years = [2014, 2015, 2016, 2020].flatMap((when) => inYear(when));
  const settings = settingsWith({ base: year(2014, 2016), target: year(2020) });
  const changed = (when, crop, change) =>
    years.map((row) => (row.year === when && row.crop === crop ? { ...row, ...change } : row));
  const without = (when, crop) => years.filter((row) => row.year !== when || row.crop !== crop);

  it.each(['me', 'me-panel', 'trend', 'no-change'])('an unknown target area is no error of %s', (method) => {
    expect(analysisOf(changed(2020, 'corn', { area: NaN })).expost(settings, method).regionalError).toBeCloseTo(0, 8);
  });

  it('a row that one region lacks in one year is named, unless it says that nothing was grown', () => {
    const gap = (rows) =>
      found(
        analysisOf([...rows, ...[2014, 2015, 2016].flatMap((when) => inYear(when, 1, 'B'))]).baseline(settings),
        'crop-missing-in-region',
      );
    expect(gap(without(2015, 'wheat')).message).toContain('wheat in A (2015)');
    expect(gap(changed(2015, 'wheat', { area: 0 }))).toBeUndefined();
    expect(gap(changed(2015, 'wheat', { area: NaN }))).toBeUndefined();
  });

  it.each([2014, 2020])('crops without money in %d are left out up to 0.1 % of all land', (when) => {
    const withFlax = (area) => analysisOf([...years, ...rowsOf('A', [['flax', area, NaN, 10]], { year: when })]);
    const share = when === 2020 ? 0.1 : 0.3;
    const small = withFlax(0.99 * share);
    for (const method of ['me', 'no-change']) expect(small.expost(settings, method).regionalError).toBeCloseTo(0, 8);
    expect(found(small.expost(settings, 'no-change'), 'unpriced-left-out').message).toMatch(
      /flax in A.*0\.099 % of all land/,
    );
    const large = withFlax(1.01 * share);
    expect(failureOf(() => large.expost(settings, 'me')).code).toBe('missing-money');
    expect(large.expost(settings, 'no-change').regionalError).toBeCloseTo(0.2, 1);
  });

  it.each(['no-change', 'trend'])('%s needs no money at all', (method) => {
    const rows = years.map((row) => ({ ...row, revenue: NaN, cost: NaN }));
    expect(analysisOf(rows).expost(settings, method).regionalError).toBeCloseTo(0, 8);
  });

  it('a new crop is said to count twice, as it does', () => {
    const run = analysisOf(changed(2020, 'wheat', { crop: 'rye' })).expost(settings, 'no-change');
    expect(run.regionalError).toBeCloseTo(40, 8);
    expect(found(run, 'crop-only-in-target').message).toContain('20 % of the area, which counts twice');
  });

  it('the panel model says that money is missing only for a crop that has a row', () => {
    const filled = (rows) =>
      found(analysisOf(rows).expost({ ...settings, target: year(2020, 2021) }, 'me-panel'), 'panel-filled-money');
    expect(filled([...without(2020, 'wheat'), ...inYear(2021)])).toBeUndefined();
    expect(filled([...changed(2020, 'wheat', { revenue: NaN }), ...inYear(2021)]).message).toContain('wheat');
  });
});
