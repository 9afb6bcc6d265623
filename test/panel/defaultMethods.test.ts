import { expect, test } from 'vitest';
import { tableFromRows } from '../../src/data/table.ts';
import { METHOD_IDS } from '../../src/model/methods.ts';
import { backtestMethods } from '../../src/model/studies/backtest/run.ts';
import { farm } from '../engine/support.ts';

test('a back-test leaves out the methods that need elasticities, unless some are given', () => {
  const methods = (elasticities) => backtestMethods(tableFromRows(farm()), { elasticities });
  const lacking = METHOD_IDS.filter((method) => !methods([]).includes(method));
  expect(lacking.toSorted()).toEqual(['elasticity-exact', 'elasticity-myopic', 'exponential']);
  expect(methods([{ crop: 'wheat', value: 0.5 }])).toEqual([...METHOD_IDS]);
});
