import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { aggregate } from '../../src/model/studies/scenario/aggregate.ts';
import { compare, expressed, valuesAs } from '../../src/model/studies/scenario/compare.ts';
import { factorsBetween, responseCurve } from '../../src/model/studies/scenario/response.ts';
import { tableAsCsv } from '../../src/report/delimited.ts';
import { columnFormats } from '../../src/report/format.ts';
import {
  comparisonTable,
  responseTable,
  scenarioTables,
  totalsTables,
  withCoverageColumn,
} from '../../src/report/tables/scenario.ts';
import { analysisOf, expectClose, farm, settingsWith } from '../engine/support.ts';

// South is North on three times the land, and with a rent of 200.
const south = farm('South', { grass: { price: 75 } }).map((row) => ({ ...row, area: 3 * row.area }));
const analysis = analysisOf([...farm('North'), ...south]);
const settings = settingsWith();
const run = (rules, method = 'standard') => analysis.simulate(settings, method, rules);
const pairs = (rules, against = []) => [{ scenario: run(rules), reference: run(against) }];
const names = ({ lines }) => lines.map(({ region, name }) => [region, name].filter(Boolean).join(' ') || 'total');
const wording = (form = 'level') => ({ scenario: 'Test', reference: null, form });

// 80 more per area: North has q = 16 and grows 5 more, South has q = 4 and grows 20 more, both in place of grass.
const WHEAT = [{ rule: 'scale', what: 'price', crops: ['wheat'], factor: 1.1 }];
// Even all grass would need 50.
const DRY_NORTH = [...WHEAT, { rule: 'limit', resource: 'water', regions: ['North'], value: 40 }];

describe('a comparison', () => {
  it('gives levels, differences and percentages by crop', () => {
    const comparison = compare(pairs(WHEAT), 'area', 'crop');
    const [standard] = comparison.methods;
    expect(names(comparison)).toEqual(['wheat', 'barley', 'grass', 'total']);
    expectClose(valuesAs(standard, 'level'), [225, 160, 15, 400]);
    expectClose(valuesAs(standard, 'difference'), [25, 0, -25, 0]);
    expectClose(valuesAs(standard, 'percent'), [12.5, 0, -62.5, 0]);
  });

  it('sums groups, and keeps the crops that have none', () => {
    const comparison = compare(pairs(WHEAT), 'revenue', 'group');
    expect(names(comparison)).toEqual(['cereals', '(no group)', 'total']);
    expectClose(comparison.methods[0].scenario, [225 * 880 + 160 * 500, 5 * 200 + 10 * 300, 282_000]);
  });

  it('filters both sides, so that a percentage is of what is shown', () => {
    const comparison = compare(pairs(WHEAT), 'area', 'region', { regions: ['North'], groups: ['cereals'] });
    expect(names(comparison)).toEqual(['North', 'total']);
    expectClose(valuesAs(comparison.methods[0], 'percent'), [500 / 90, 500 / 90]);
  });

  it('has the same total under every breakdown and filter, and it is the sum of the lines', () => {
    const some = (all) => fc.option(fc.subarray(all, { minLength: 1 }), { nil: undefined });
    const filter = fc.record({
      regions: some(['North', 'South']),
      crops: some(['wheat', 'grass']),
      groups: some(['cereals']),
    });
    const measure = fc.constantFrom('area', 'revenue', 'grossMargin', 'use:water');
    const property = fc.property(filter, measure, (chosen, what) => {
      const [[total]] = aggregate([run(WHEAT)], what, 'total', chosen).values;
      for (const by of ['crop', 'group', 'region', 'region-crop']) {
        const [values] = aggregate([run(WHEAT)], what, by, chosen).values;
        expectClose([values.at(-1), values.slice(0, -1).reduce((a, b) => a + b)], [total, total]);
      }
    });
    fc.assert(property, { seed: 3 });
  });

  it('counts an activity that one side lacks as zero there', () => {
    const setAside = [{ rule: 'set-aside', groups: ['cereals'], rate: 0.1 }];
    for (const [sides, change] of [
      [pairs(setAside, WHEAT), NaN],
      [pairs(WHEAT, setAside), -100],
    ]) {
      const comparison = compare(sides, 'area', 'crop');
      const k = names(comparison).indexOf('obligatory set-aside');
      expectClose([valuesAs(comparison.methods[0], 'percent')[k]], [change]);
      expectClose([comparison.methods[0].scenario.at(-1), comparison.methods[0].reference.at(-1)], [400, 400]);
    }
  });

  it('never adds up the production of different crops', () => {
    expect(names(compare(pairs(WHEAT), 'production', 'group'))).toEqual(['wheat', 'barley', 'grass']);
    expect(compare(pairs(WHEAT), 'production', 'region').by).toBe('region-crop');
    expect(compare(pairs(WHEAT), 'production', 'total').lines).toEqual([]);
    expectClose(
      compare(pairs(WHEAT), 'production', 'region', { crops: ['wheat'] }).methods[0].scenario,
      [440, 1360, 1800],
    );
  });

  it('weights the mean rent by land, and says so', () => {
    const table = comparisonTable(compare(pairs([]), 'landRent', 'crop'), wording());
    expect(table.rows.at(-1)).toEqual(['Mean', expect.closeTo(175), expect.closeTo(175)]);
    expect(table.caption).toContain('weighted by land');
  });

  it('prices a limit at 0 on the side without it, in the regions that have it', () => {
    const limit = [{ rule: 'limit', resource: 'water', regions: ['North'], factor: 0.9 }];
    const comparison = compare(pairs(limit), 'shadow:water limit', 'region');
    // A price p saves 1.5²p/16 through wheat and 0.5²p/10 through barley, and 14.5 must be saved.
    const price = 14.5 / (2.25 / 16 + 0.025);
    expect(names(comparison)).toEqual(['North', 'total']);
    expectClose(valuesAs(comparison.methods[0], 'difference'), [price, price]);
  });

  it('shows a smaller loss as a rise, and rounding as no change', () => {
    expect(expressed(-50, -100, 'percent')).toBe(50);
    expect(expressed(100 + 1e-11, 100, 'difference')).toBe(0);
  });
});

describe('a region without a solution', () => {
  it('blanks every total that includes it', () => {
    for (const measure of ['area', 'idleLand', 'landRent', 'shadow:water limit']) {
      const comparison = compare(pairs(DRY_NORTH), measure, 'total');
      expect(comparison.failed).toEqual(['North']);
      expect(comparison.methods[0].scenario[0]).toBeNaN();
    }
    expect(comparisonTable(compare(pairs(DRY_NORTH), 'area', 'crop'), wording()).caption).toContain(
      'no solution in North',
    );
  });

  it('is not taken for zero in an activity that only the other side has', () => {
    const sides = pairs([{ rule: 'set-aside', groups: ['cereals'], rate: 0.1 }], DRY_NORTH);
    expect(compare(sides, 'area', 'total', { crops: ['obligatory set-aside'] }).methods[0].reference[0]).toBeNaN();
  });

  it('does not touch a filter that excludes it', () => {
    const comparison = compare(pairs(DRY_NORTH), 'area', 'total', { regions: ['South'] });
    expect(comparison.failed).toEqual([]);
    expectClose(comparison.methods[0].scenario, [300]);
  });

  it('is left out of both sides and all methods on request, and the export says so', () => {
    const solved = { scenario: run(WHEAT, 'original'), reference: run([], 'original') };
    const comparison = compare([...pairs(DRY_NORTH), solved], 'area', 'crop', { leaveOutFailed: true });
    expectClose(comparison.methods[0].scenario, [170, 120, 10, 300]);
    for (const { reference } of comparison.methods) expectClose(reference, [150, 120, 30, 300]);
    const table = comparisonTable(comparison, wording('percent'));
    expect(table.title).toContain('1 region left out');
    expect(tableAsCsv(withCoverageColumn(table, comparison), false)).toContain(
      'Left out of both sides, for lack of a solution: North.',
    );
  });

  it('leaves no total of zero where no region is left', () => {
    expect(compare(pairs(DRY_NORTH), 'area', 'total', { regions: ['North'], leaveOutFailed: true }).lines).toEqual([]);
  });
});

describe('the tables', () => {
  it('total what the scenario has', () => {
    const [{ columns, rows }] = totalsTables(pairs(WHEAT), {}, wording('difference'));
    expect(columns.map(({ label }) => label)).toEqual(['Result', 'Base', 'Standard PMP', 'Standard PMP (change)']);
    expect(rows.map(([name]) => name)).toEqual(['Area', 'Revenue', 'Gross margin', 'Use of water', 'Use of labour']);
    expectClose(rows[3].slice(1), [580, 617.5, 25 * 1.5]);
  });

  it('do not round a premium cut away beside large figures', () => {
    const cut = [
      { rule: 'set', what: 'premium', crops: ['wheat'], value: 1e-6 },
      { rule: 'base-area', crops: ['wheat'], factor: 0.96 },
    ];
    const [, means] = totalsTables(pairs(cut), {}, wording());
    expect(columnFormats(means).map(({ format }, c) => format(means.rows[1][c]))).toEqual([
      'Premium factor',
      '1.000',
      '0.960',
      '-4.00',
    ]);
  });

  it('show each method its own reference where those differ', () => {
    const both = ['standard', 'original'].map((method) => ({
      scenario: run([], method),
      reference: run(WHEAT, method),
    }));
    const { columns } = comparisonTable(compare(both, 'area', 'crop'), { ...wording(), reference: 'Dear' });
    expect(columns.map(({ label }) => label)).toEqual([
      'Crop',
      'Dear, Standard PMP',
      'Standard PMP',
      'Dear, Original PMP',
      'Original PMP',
    ]);
  });

  it('have titles of their own and full rows', () => {
    const tables = scenarioTables('Test', [run(WHEAT)], [run([])], 'all');
    expect(new Set(tables.map(({ title }) => title)).size).toBe(tables.length);
    for (const { rows, columns } of tables) expect(rows.every((row) => row.length === columns.length)).toBe(true);
  });
});

describe('a response curve', () => {
  const curve = (rules, lever, factors) =>
    responseCurve(analysis, settings, 'standard', rules, {
      lever,
      factors,
      measure: 'area',
      filter: { crops: ['wheat'], regions: ['North'] },
    });

  it('multiplies the scenario’s price', () => {
    const lever = { rule: 'scale', what: 'price', crops: ['wheat'] };
    expectClose(curve([], lever, factorsBetween(0.9, 1.1, 3)).values, [45, 50, 55]);
    expectClose(curve(WHEAT, lever, [1, 1.05]).values, [55, 50 + 124 / 16]);
  });

  it('has a gap where a region fails, and the fix for it', () => {
    const { values, gaps, fix } = curve([], { rule: 'limit', resource: 'water' }, [0.3, 1]);
    expectClose(values, [NaN, 50]);
    expect(gaps).toEqual([{ factor: 0.3, regions: ['North'] }]);
    expect(fix.rule).toEqual({ rule: 'land', use: 'at-most' });
    const sweep = { lever: { rule: 'limit', resource: 'water' }, factors: [0.3, 1], measure: 'area', filter: {} };
    expect(responseTable('Test', sweep, [{ method: 'standard', values, gaps }]).title).toContain('with gaps');
  });

  it('reports a lever that the table lacks', () => {
    expect(curve([], { rule: 'limit', resource: 'diesel' }, [1]).failure.message).toContain('diesel');
  });
});
