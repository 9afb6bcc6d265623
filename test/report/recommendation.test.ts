import { expect, test } from 'vitest';
import { tableFromRows } from '../../src/data/table.ts';
import { recommendedMethod } from '../../src/report/recommendation.ts';

const rowsOf = (regions, years, elasticity?) =>
  regions.flatMap((region) =>
    Array.from({ length: years }, (_, t) => [
      { region, year: 2000 + t, crop: 'wheat', area: 5, elasticity },
      { region, year: 2000 + t, crop: 'oats', area: 3 },
    ]).flat(),
  );
const advice = (rows, year, elasticities = []) =>
  recommendedMethod(tableFromRows(rows), { base: { from: year, to: year }, elasticities });

test('recommends the method that the table has the evidence for', () => {
  expect(advice(rowsOf(['A'], 1), 2000).method).toBe('standard-adjusted');
  expect(advice(rowsOf(['A', 'B'], 1), 2000).method).toBe('me');
  expect(advice(rowsOf(['A', 'B'], 8), 2007).method).toBe('me-panel');
});

test('counts elasticities only where every crop has one, in the table or typed', () => {
  expect(advice(rowsOf(['A', 'B'], 1, 0.4), 2000).method).toBe('me');
  expect(advice(rowsOf(['A', 'B'], 1, 0.4), 2000, [{ crop: 'oats', value: 1 }]).method).toBe('elasticity-exact');
});

test('counts no years after the base period, which the panel may not see', () => {
  expect(advice(rowsOf(['A', 'B'], 8), 2001)).toEqual({
    method: 'me',
    reason: expect.stringContaining('2005 or later'),
  });
});
