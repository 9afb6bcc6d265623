import { expect, it } from 'vitest';
import { pressingSentence, shareSentence } from '../../src/app/priors/readings.ts';
import { PAPER_SUPPORTS } from '../../src/model/priors.ts';
import { analysisOf, settingsWith } from '../engine/support.ts';
import { regionRows } from './regions.ts';

const analysis = analysisOf(regionRows(8));
const supports = { ...PAPER_SUPPORTS, d: [-15, -5, 5, 15] };
const settings = settingsWith({ supports });

it('lists only the blocks asked for, whatever was asked before', () => {
  const count = (listed) => analysis.diagnostics(settings, listed).parameters.length;
  expect([[], ['diagonal'], ['d', 'g'], ['offDiagonal']].map(count)).toEqual([0, 4, 33, 6]);
});

it('gives as the prior’s share what the screen says: how far an estimate follows a shift of its support', () => {
  const wheat = (of) => analysis.diagnostics(of, ['diagonal']).parameters[0];
  const shifted = { block: 'diagonal', crops: ['wheat'], points: supports.diagonal.map((z) => z + 0.001) };
  const followed = (wheat({ ...settings, supportOverrides: [shifted] }).z - wheat(settings).z) / 0.001;
  expect(followed).toBeLessThan(0.9);
  expect(1 - wheat(settings).pullShare).toBeCloseTo(followed, 2);
});

it('words the shares and the warning', () => {
  expect(shareSentence('diagonal', { count: 3, pullShare: 0.125 })).toMatch(
    /^87\s% from this prior, 13\s% from the prior of d/,
  );
  expect(shareSentence('diagonal', { count: 0, pullShare: NaN })).toBe('This table has no such parameter.');
  expect(pressingSentence({ count: 9, pressed: 0 })).toBeUndefined();
  expect(pressingSentence({ count: 9, pressed: 2 })).toMatch(/^2 estimates press on the end/);
});
