import { expect } from 'vitest';
import { Dice, randomRows, randomSupports } from '../../bench/randomCases.ts';
import { tableFromRows } from '../../src/data/table.ts';
import { createAnalysis } from '../../src/model/analysis.ts';
import { PAPER_SUPPORTS } from '../../src/model/priors.ts';
import { DEFAULT_SETTINGS } from '../../src/model/settings.ts';
import { loadLpSolver } from '../../src/numerics/lp.ts';

export const lp = await loadLpSolver();

export const settingsWith = (supports = {}, rest = {}) => ({
  ...DEFAULT_SETTINGS,
  supports: { ...PAPER_SUPPORTS, ...supports },
  ...rest,
});

export const analysisOf = (rows) => createAnalysis(tableFromRows(rows), lp);

/** What `fitMe` takes. */
export function inputOf(rows, supports = {}, rest = {}) {
  const priors = settingsWith(supports, rest);
  return { ...analysisOf(rows).methodInput(priors), priors };
}

/** The sweep's case for this seed. */
export function randomCase(seed) {
  const dice = new Dice(seed);
  return { rows: randomRows(dice), supports: randomSupports(dice) };
}

export function failureOf(job) {
  try {
    job();
  } catch (error) {
    if (!error.finding) throw error;
    return { kind: error.kind, ...error.finding };
  }
  expect.unreachable('it should have failed');
}

/** The largest difference between two B, each entry over the geometric mean of its diagonal entries. */
export function distance(B, other) {
  const n = Math.sqrt(B.length);
  const size = (at) => Math.sqrt(B[Math.floor(at / n) * (n + 1)] * B[(at % n) * (n + 1)]);
  return B.reduce((most, b, at) => Math.max(most, Math.abs(b - other[at]) / size(at)), 0);
}

/** The figures of the paper's Table 1. */
export const paperRows = [
  { region: 'Region 1', crop: 'Cereals', area: 40, revenue: 1000, cost: 550 },
  { region: 'Region 1', crop: 'Other crops', area: 10, revenue: 900, cost: 500 },
  { region: 'Region 2', crop: 'Cereals', area: 1, revenue: 800, cost: 450 },
  { region: 'Region 2', crop: 'Other crops', area: 4, revenue: 700, cost: 400 },
];
