import { describe, expect, it } from 'vitest';
import { PAPER_PRIORS, PAPER_SUPPORTS, SUPPORT_BLOCKS } from '../../src/model/priors.ts';
import { priorOutcome } from '../../src/model/studies/uncertainty/outcome.ts';
import { defaultRange, sweepValues, sweptValue, withSweptValue } from '../../src/model/studies/uncertainty/sweep.ts';
import { analysisOf, expectClose, failureOf, settingsWith, year } from '../engine/support.ts';
import { regionRows } from './regions.ts';

const rows = [...regionRows(6), ...regionRows(6, 4, 2004)];
const settings = settingsWith({ base: year(2000), target: year(2004) });
const ownCentre = { block: 'diagonal', aspect: 'centre' };

describe('the steps of a sweep', () => {
  it.each(SUPPORT_BLOCKS.flatMap((block) => ['centre', 'spread'].map((aspect) => ({ block, aspect }))))(
    'rise over the range of the $aspect of $block, through the present value',
    (swept) => {
      const range = defaultRange(swept);
      const values = sweepValues(PAPER_PRIORS, swept, range);
      expect([values[0], values.at(-1)]).toEqual([range.from, range.to]);
      expect(values).toContain(sweptValue(PAPER_PRIORS, swept));
      expect(values.length).toBeGreaterThanOrEqual(13);
      for (const value of values) {
        expect(sweptValue(withSweptValue(PAPER_PRIORS, swept, value), swept)).toBeCloseTo(value, 9);
      }
    },
  );

  it('take a range that is reversed, narrow or empty', () => {
    const g = { block: 'g', aspect: 'centre' };
    expect(sweepValues(PAPER_PRIORS, g, { from: 7, to: 1 })).toEqual(Array.from({ length: 13 }, (_, k) => 1 + k / 2));
    expect(sweepValues(PAPER_PRIORS, ownCentre, { from: 1, to: 1.001 })).toHaveLength(13);
    expect(sweepValues(PAPER_PRIORS, g, { from: 0, to: 0 })).toEqual([0]);
  });

  it('keep the points’ spacing and the other priors', () => {
    const priors = { ...PAPER_PRIORS, supports: { ...PAPER_SUPPORTS, g: [0, 1, 4] }, weights: { g: [1, 2, 3] } };
    const moved = withSweptValue(priors, { block: 'g', aspect: 'spread' }, 1);
    expect(moved).toEqual({ ...priors, supports: { ...PAPER_SUPPORTS, g: [1, 1.5, 3] } });
  });
});

describe('the outcome of a set of priors', () => {
  it('has the figures of the elasticity table and the ex-post run', () => {
    const swept = withSweptValue(settings, ownCentre, 2);
    const outcome = priorOutcome(analysisOf(rows), swept);
    const direct = analysisOf(rows);
    const own = [0, 5, 10, 15].map((cell) => direct.elasticities(swept, 'me').values[cell]);
    expectClose(outcome.own, own);
    const sorted = own.toSorted((a, b) => a - b);
    expect(outcome.median).toBeCloseTo((sorted[1] + sorted[2]) / 2, 9);
    const { nationalError, regionalError } = direct.expost(swept, 'me');
    expect(outcome).toMatchObject({ nationalError, regionalError, failure: null });
  });

  it('has elasticities in inverse proportion to a fixed own slope', () => {
    const supports = { d: [-90, 90], diagonal: [2, 2], offDiagonal: [0, 0], g: [0, 0] };
    const analysis = analysisOf(rows);
    const [two, eight] = [2, 8].map((value) =>
      priorOutcome(analysis, withSweptValue({ ...settings, supports }, ownCentre, value)),
    );
    expectClose(
      two.own,
      [...eight.own].map((value) => 4 * value),
    );
  });

  it('has no errors without a target period', () => {
    const outcome = priorOutcome(analysisOf(regionRows(6)), settingsWith());
    expect(outcome).toMatchObject({ nationalError: NaN, regionalError: NaN, failure: null });
    expect(outcome.median).toBeGreaterThan(0);
  });

  it('is a gap that says why, where the supports cannot hold the data', () => {
    const narrow = withSweptValue(settings, { block: 'd', aspect: 'spread' }, 0.001);
    const { own, median, regionalError, failure } = priorOutcome(analysisOf(rows), narrow);
    expect([...own, median, regionalError].every(Number.isNaN)).toBe(true);
    expect(failure.message).toMatch(/support of d/);
    expect(failure).not.toHaveProperty('fix');
  });

  it('throws for a fault that no prior mends', () => {
    expect(failureOf(() => priorOutcome(analysisOf(rows), settingsWith())).code).toBe('no-base-period');
  });
});
