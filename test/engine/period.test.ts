import { describe, expect, it } from 'vitest';
import { periodOf, priced } from '../../src/data/period.ts';
import { tableFromRows } from '../../src/data/table.ts';
import { parseSpan, suggestPeriods } from '../../src/data/years.ts';
import { expectClose, failureOf, year } from './support.ts';

const rowsOf = (...rows) =>
  tableFromRows(rows.map(([region, year, crop, area, revenue]) => ({ region, year, crop, area, revenue, cost: 1 })));
const codes = ({ findings }) => findings.map(({ code }) => code);

describe('a period', () => {
  it('averages area over the years a region reports, and weights money by area', () => {
    const table = rowsOf(['A', 1, 'x', 10, 100], ['A', 2, 'x', 30, 200], ['A', 2, 'y', 8, 50], ['B', 2, 'x', 6, 70]);
    const period = periodOf(table, year(1, 2));
    expectClose(period.area, [20, 4, 6, 0]);
    expectClose(period.revenue, [175, 50, 70, 0]);
    expectClose(period.land, [24, 6]);
    expect(codes(period)).toEqual(['period-gaps', 'crop-missing-in-region']);
  });

  it('counts a zero area in the mean, but leaves out an unknown one and says so', () => {
    const table = rowsOf(
      ['A', 1, 'x', 10, 100],
      ['A', 2, 'x', NaN, 999],
      ['A', 1, 'y', 10, 50],
      ['A', 2, 'y', 0],
      ['A', 2, 'z', 2, 1],
    );
    const period = periodOf(table, year(1, 2));
    expectClose(period.area, [10, 5, 1]);
    expectClose(period.revenue, [100, 50, 1]);
    expect(period.findings).toMatchObject([
      { code: 'unknown-area', message: expect.stringContaining('x in A, 2') },
      { code: 'crop-missing-in-region' },
    ]);
  });

  it('warns where a crop of several regions has no row at all in a year', () => {
    const years = [1, 2, 3, 4].flatMap((n) => ['A', 'B'].map((region) => [region, n]));
    const table = rowsOf(
      ...years.map((key) => [...key, 'x', 1, 5]),
      ...years.filter(([, n]) => n === 2 || n === 4).map((key) => [...key, 'y', 1, 5]),
    );
    expect(codes(periodOf(table, year(1)))).toEqual([]);
    expect(periodOf(table, year(1, 2)).findings[0].message).toContain('y (1)');
    expect(codes(periodOf(table, year(3)))).toEqual(['crop-missing-in-year']);
  });

  it('has no region or crop without area', () => {
    const period = periodOf(
      rowsOf(['A', 1, 'x', 1, 5], ['A', 1, 'y', 0], ['B', 1, 'x', 0], ['C', 2, 'z', 1, 5]),
      year(1),
    );
    expect([period.regions, period.crops]).toEqual([['A'], ['x']]);
  });

  it('refuses a grown crop without money, and warns where other years stand in', () => {
    const table = rowsOf(['A', 1, 'x', 1], ['A', 2, 'x', 1, 5]);
    expect(failureOf(() => priced(periodOf(table, year(1))))).toMatchObject({
      kind: 'input',
      message: expect.stringContaining('x in A, 1'),
    });
    expect(codes(periodOf(table, year(1, 2)))).toEqual(['partial-money']);
  });

  it('must be chosen, and must be in the table', () => {
    const table = rowsOf(['A', 1, 'x', 1, 5], ['A', 2, 'x', 1, 5]);
    expect(failureOf(() => periodOf(table, null)).code).toBe('no-base-period');
    expect(failureOf(() => periodOf(table, year(7))).code).toBe('empty-period');
    expect(codes(periodOf(table, year(1, 3)))).toEqual(['missing-years']);
  });
});

describe('years', () => {
  it.each([
    ['2017', year(2017)],
    ['1989-1991', year(1989, 1991)],
    ['1989-91', year(1989, 1991)],
    ['1999-01', year(1999, 2001)],
  ])('reads %s', (text, span) => expect(parseSpan(text)).toEqual(span));

  it.each(['', 'soon', '1991-1989', '2012-10', '1989-'])('refuses "%s"', (text) => {
    expect(failureOf(() => parseSpan(text)).code).toBe('bad-period');
  });

  const run = (from, to) => Array.from({ length: to - from + 1 }, (_, k) => from + k);
  it.each([
    [[], null, null],
    [[2017], year(2017), null],
    [[2000, 2004], year(2000), year(2004)],
    [[2000, 2001], year(2000), year(2001)],
    [[1989, 1990, 1991, 1993, 1994, 1995], year(1989, 1991), year(1993, 1995)],
    [run(1998, 2021), year(2015, 2017), year(2019, 2021)],
    [run(2000, 2005), year(2000, 2002), year(2003, 2005)],
    [[1990, 1995, 2000, 2005, 2010, 2015], year(2010), year(2015)],
  ])('suggests periods for %j', (years, base, target) => expect(suggestPeriods(years)).toEqual({ base, target }));
});
