import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { FIVE_CROPS, analysisOf, expectClose, failureOf, farm, settingsWith } from './support.ts';

const baseline = (rows, changes) => analysisOf(rows).baseline(settingsWith(changes));
const codes = ({ findings }) => findings.map(({ code }) => code);

describe('Step 1', () => {
  it('gives the duals of the public five-crop run', () => {
    const { step1 } = baseline(FIVE_CROPS);
    expectClose(step1.landRent, [93.91], 3);
    expectClose(step1.lambda, [64.632, 0, 42.98, 74.582, 236.625], 3);
  });

  it('lets the least margin set the rent, however small its crop', () => {
    const crop = fc.record({
      size: fc.double({ min: -4, max: 7, noNaN: true }),
      margin: fc.double({ min: -500, max: 5e4, noNaN: true }),
    });
    fc.assert(
      fc.property(fc.array(crop, { minLength: 1, maxLength: 20 }), (crops) => {
        const rows = crops.map(({ size, margin }, i) => ({
          region: 'A',
          crop: `c${i}`,
          area: 10 ** size,
          revenue: 600 + margin,
          cost: 600,
        }));
        const margins = rows.map(({ revenue, cost }) => revenue - cost);
        const result = baseline(rows);
        expect(result.step1.landRent[0]).toBe(Math.min(...margins));
        expectClose(
          result.step1.lambda,
          margins.map((margin) => margin - Math.min(...margins)),
        );
        expect(codes(result)).not.toContain('degenerate-duals');
      }),
      { seed: 2, numRuns: 300 },
    );
  });

  it('has a negative rent when a loss-making crop must fill the land', () => {
    const result = baseline(farm('North', { grass: { cost: 250 } }));
    expectClose([...result.step1.landRent, ...result.step1.lambda], [-50, 550, 350, 0]);
    expect(codes(result)).toEqual(['negative-land-rent']);
  });

  it('holds a loss-making crop up from below when land is "at most" (footnote 6)', () => {
    const { step1 } = baseline(farm('North', { grass: { cost: 250 } }), { land: 'at-most' });
    expectClose([...step1.landRent, ...step1.lambda], [300, 200, 0, -350]);
  });

  it('has no rent where most of the land makes a loss and may lie idle', () => {
    const { step1 } = baseline(farm('North', { grass: { cost: 250, area: 200 } }), { land: 'at-most' });
    expectClose([...step1.landRent, ...step1.lambda], [0, 500, 300, -50]);
  });

  it('floors the cost scale of a fallow without costs, and says so', () => {
    const result = baseline(farm('North', { grass: { yield: 0, cost: 0 } }));
    expect(result.step1.costScale[2]).toBeCloseTo(0.01 * 600);
    expect(codes(result)).toEqual(['cost-scale-floor']);
  });

  it('prices a resource that binds in the base', () => {
    // Grass and barley are marginal: π + 0.5w = 100 and π + w = 300 would leave wheat a loss, so grass and wheat are.
    const { step1 } = baseline(farm(), { constraints: [{ rule: 'limit', resource: 'water', value: 145 }] });
    expectClose(
      [...step1.landRent, ...step1.shadowPrices[0].values, ...step1.lambda],
      [-100 / 3, 800 / 3, 0, 200 / 3, 0],
    );
  });

  it('gives no price to a limit with room', () => {
    const { step1, findings } = baseline(farm(), {
      constraints: [{ rule: 'limit', resource: 'water', value: 145.001 }],
    });
    expect(codes({ findings })).toEqual(['nearly-binding']);
    expectClose([...step1.landRent, ...step1.shadowPrices[0].values, ...step1.lambda], [100, 0, 400, 200, 0]);
  });

  it.each([50, 1e-4])('moves λ to a binding quota on %f hectares', (area) => {
    const rows = farm('North', { wheat: { area }, barley: { area: 4e6 } });
    const { step1 } = baseline(rows, { constraints: [{ rule: 'quota', crops: ['wheat'], factor: 1 }] });
    expectClose([...step1.shadowPrices[0].values, ...step1.lambda], [50, 0, 200, 0]);
  });

  it('does not let a fixed crop set the rent', () => {
    const { step1 } = baseline(farm(), { constraints: [{ rule: 'fix', crops: ['grass'] }] });
    expectClose([...step1.landRent, ...step1.shadowPrices[0].values, ...step1.lambda], [300, -200, 200, 0, 0]);
  });

  it('reports duals that are not unique, and gives land the rent', () => {
    const result = baseline(farm(), { constraints: [{ rule: 'limit', resource: 'labour', factor: 1 }] });
    expectClose([...result.step1.landRent, ...result.step1.shadowPrices[0].values], [100, 0]);
    expect(result.findings).toMatchObject([
      { code: 'degenerate-duals', message: expect.stringMatching(/North.*labour limit from 0 to ∞/) },
    ]);
  });

  it('says which constraint the base data break, where and by how much', () => {
    const failure = failureOf(() =>
      baseline(farm(), { constraints: [{ rule: 'limit', resource: 'water', value: 140 }] }),
    );
    expect(failure).toMatchObject({
      kind: 'input',
      message: expect.stringContaining('water limit in North (145 against 140, 5 too much)'),
    });
  });
});
