import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { createAnalysis } from '../../src/model/analysis.ts';
import { hasShared, sharedPath, sharedTable } from '../support/shared.ts';
import { distance, lp, settingsWith } from './support.ts';

const read = (path) => JSON.parse(readFileSync(sharedPath(path), 'utf8'));

describe.skipIf(!hasShared)('against IPOPT on the problem as the paper prints it', () => {
  it.each(hasShared ? Object.entries(read('cases/cases.json')) : [])('%s', (name, args) => {
    const option = (flag) => (args.includes(flag) ? args[args.indexOf(flag) + 1] : undefined);
    const years = option('--base')?.split('-').map(Number);
    const supports = option('--settings') && read(option('--settings')).supports;
    const settings = settingsWith(supports, { base: years ? { from: years[0], to: years.at(-1) } : null });
    const analysis = createAnalysis(sharedTable(args[0].replace('data/', '')), lp);
    const { crops } = analysis.baseline(settings).base;
    const { estimate } = analysis.calibration(settings, 'me');
    const expected = read(`cases/expected/${name}.json`).methods.me;
    expect(estimate.status).toBe('solved');
    expect(
      distance(
        estimate.B,
        crops.flatMap((row) => crops.map((column) => expected.B[row][column])),
      ),
    ).toBeLessThan(1e-6);
    expect(estimate.g).toBeCloseTo(expected.g, 6);
    expect(estimate.entropy).toBeCloseTo(expected.entropy, 6);
  });
});
