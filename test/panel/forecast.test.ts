import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analysisOf, generatedPanel, largestGap, settingsOf, sharesByName, span } from './generated.ts';

const SETTINGS = settingsOf(span(2007, 2009), span(2011, 2013));
const ROWS = generatedPanel({ years: 13 }).map((row, k) => ({
  ...row,
  revenue: row.revenue * (1 + 0.1 * Math.sin(k)),
}));
const forecast = (rows, method = 'me-panel', settings = SETTINGS) => analysisOf(rows).expost(settings, method);
const codes = ({ findings }) => findings.map(({ code }) => code);

describe.each(['me-panel', 'trend'])('%s', (method) => {
  const original = forecast(ROWS, method);

  test('changing areas after the base period leaves the forecast unchanged', () => {
    // Each year turns a region's areas round, and gives one crop's to another; in region 0 maize is never grown again.
    const changed = ROWS.map((row, k) => {
      if (row.year <= 2009) return row;
      const turned = [0, 1, 2, 3].map((i) => ROWS[k - (k % 4) + ((i + row.year) % 4)].area);
      const lost = row.region === 'region 0' ? 3 : 1 + (row.year % 3);
      return { ...row, area: k % 4 === lost ? 0 : turned[k % 4] + (k % 4 === 0 ? turned[lost] : 0) };
    });
    const other = forecast(changed, method);
    expect(other.regionalError).toBeGreaterThan(5 * original.regionalError);
    other.area.forEach((area, cell) => expect(area / original.area[cell]).toBeCloseTo(1, 10));
  });

  test('areas before the base period do change it', () => {
    const changed = ROWS.map((row) => (row.year < 2004 && row.crop === 'rape' ? { ...row, area: row.area / 2 } : row));
    expect(largestGap(forecast(changed, method), original)).toBeGreaterThan(1e-3);
  });

  test('does not depend on the order of rows or the units of area and money', () => {
    const unit = fc.integer({ min: -4, max: 4 }).map((power) => 1.7 * 10 ** power);
    const order = fc.shuffledSubarray(ROWS, { minLength: ROWS.length });
    fc.assert(
      fc.property(order, unit, unit, (rows, area, money) => {
        const scaled = rows.map((row) => ({
          ...row,
          area: row.area * area,
          revenue: row.revenue * money,
          cost: row.cost * money,
        }));
        expect(largestGap(forecast(scaled, method), original)).toBeLessThan(1e-8);
      }),
      { seed: 6, numRuns: 6 },
    );
  });

  test('neither inflation nor more land changes a share', () => {
    const changed = ROWS.map((row) => {
      const level = row.year < 2007 ? 1.3 ** (row.year - 2007) : 1.3 ** Math.max(0, row.year - 2009);
      const area = row.area * (row.year > 2009 ? 1.5 : 1);
      return { ...row, area, revenue: row.revenue * level, cost: row.cost * level };
    });
    expect(largestGap(forecast(changed, method), original)).toBeLessThan(1e-8);
  });

  test('says when the years are too few to tune by, unless all is set', () => {
    const said = (panel) => {
      const [analysis, settings] = [analysisOf(ROWS), settingsOf(span(2003, 2005), span(2007, 2009), { panel })];
      const { findings } =
        method === 'trend' ? analysis.expost(settings, method) : analysis.calibration(settings, method);
      return findings.find(({ code }) => code === 'panel-few-years')?.message;
    };
    expect(said({ pooling: 1 })).toMatch(/needs 6 years .* has 5 years.*persistence 0.5 and damping 0.5\./);
    expect(said({ width: 1, lag: 1, persistence: 1, damping: 1, pooling: 1 })).toBeUndefined();
  });
});

describe('worked out on paper', () => {
  /** Two crops on 100 ha, the first with these areas from 2001 on. Both earn 1,000 unless `money` says otherwise. */
  const farm = (areas, money = () => ({})) =>
    areas.flatMap((area, t) =>
      [area, 100 - area].map((own, i) => ({
        region: 'r',
        year: 2001 + t,
        crop: 'ab'[i],
        area: own,
        revenue: 1000,
        cost: 400,
        ...money(2001 + t, i),
      })),
    );

  test.each(['trend', 'me-panel'])('%s carries on the level and a damped trend', (method) => {
    // The slope 2 is halved by the ridge, the last year is 2 above the recent mean, and 0.5 + 0.25 years pass.
    const settings = settingsOf(span(2003, 2005), span(2007), { panel: { persistence: 0.25, damping: 0.5 } });
    expect(forecast(farm([40, 42, 44, 46, 48, 10, 10]), method, settings).area[0]).toBeCloseTo(46 + 0.25 * 2 + 0.75, 9);
  });

  // With one year B is the prior: 1,000 / 0.2 and the floor. A gap of 200 in margins moves 200 / (2 · b / 50) ha.
  const moved = 200 / ((2 * 5000.4) / 50);
  const dearer = (from) => (year, i) => (year >= from ? { revenue: i === 0 ? 1100 : 900 } : {});
  const areaIn = (year, money, more) =>
    forecast(farm([50, 50, 50, 50], money), 'me-panel', settingsOf(span(2001), span(year), more)).area[0];

  test('prices act with a lag, and recent ones count for more', () => {
    expect(areaIn(2003, dearer(2003), { panel: { lag: 1 } })).toBeCloseTo(50, 9);
    expect(areaIn(2004, dearer(2003), { panel: { lag: 1 } })).toBeCloseTo(50 + moved, 9);
    expect(areaIn(2004, dearer(2003), { panel: { lag: 2 } })).toBeCloseTo(50 + (2 / 3) * moved, 9);
    expect(areaIn(2003, dearer(2003), { panel: { lag: 0 } })).toBeCloseTo(50 + moved, 9);
  });

  test('a premium acts at once, in the money of its year', () => {
    // A premium of 500 on half the land raises the price level by a quarter, so it is worth 400.
    const premium = (year, i) => ({ premium: year === 2003 && i === 0 ? 500 : 0 });
    expect(areaIn(2003, premium, { panel: { lag: 1 } })).toBeCloseTo(50 + 2 * moved, 9);
    const doubled = (year) => (year > 2001 ? { revenue: 2000, cost: 800 } : {});
    const scenario = [{ rule: 'set', what: 'premium', crops: ['a'], value: 400 }];
    expect(areaIn(2003, doubled, { scenario })).toBeCloseTo(50 + moved, 9);
  });

  test('a revenue of 0 for a crop not grown is no price', () => {
    expect(areaIn(2003, (year, i) => (year === 2002 && i === 0 ? { revenue: 0, cost: 0 } : {}))).toBeCloseTo(50, 9);
  });

  test('a crop that enters the statistics does not pass for a trend', () => {
    const late = [2005, 2006, 2007].map((year) => ({
      region: 'r',
      year,
      crop: 'c',
      area: 100,
      revenue: 1000,
      cost: 400,
    }));
    const run = forecast([...farm(Array(7).fill(60)), ...late], 'me-panel', settingsOf(span(2003, 2005), span(2007)));
    expect(run.regionalError).toBeCloseTo(0, 9);
  });
});

describe('me-panel as a programming model', () => {
  test('beats the trend where farmers follow prices', () => {
    const rows = generatedPanel({ years: 13, regions: 12, noise: 4 });
    const settings = settingsOf(span(2007, 2009), span(2011));
    expect(forecast(rows, 'me-panel', settings).regionalError).toBeLessThan(
      0.5 * forecast(rows, 'trend', settings).regionalError,
    );
  });

  test('obeys the rules of the target period', () => {
    const scenario = [
      { rule: 'bound', unit: 'share', crops: ['wheat'], max: 0.02 },
      { rule: 'set-aside', crops: ['barley', 'rape'], rate: 0.15 },
    ];
    const shares = sharesByName(forecast(ROWS, 'me-panel', { ...SETTINGS, scenario }));
    for (let r = 0; r < 6; r++) {
      const of = (crop) => shares.get(`region ${r}: ${crop}`);
      const programme = of('barley') + of('rape') + of('obligatory set-aside') + of('voluntary set-aside');
      expect(of('wheat')).toBeCloseTo(0.02, 9);
      expect(of('obligatory set-aside')).toBeCloseTo(0.15 * programme, 9);
    }
  });

  test.each([
    ['one year', ROWS.filter(({ year }) => year === 2001)],
    ['no years', ROWS.filter(({ year }) => year === 2001).map(({ year, ...row }) => row)],
  ])('calibrates on %s, and says that B is the prior', (_, rows) => {
    const calibration = analysisOf(rows).calibration(settingsOf(null), 'me-panel');
    expect(calibration.calibrationError).toBeLessThan(1e-9);
    expect(codes(calibration)).toEqual(['panel-prior-only', 'panel-few-years']);
  });

  test('copes with gaps, unknown figures, fallow and wild scales', () => {
    const damage = fc.array(fc.integer({ min: 0, max: 19 }), { minLength: 97, maxLength: 97 });
    const shape = fc.record({
      seed: fc.integer({ min: 1, max: 999 }),
      regions: fc.integer({ min: 1, max: 5 }),
      years: fc.integer({ min: 7, max: 14 }),
    });
    const panel = fc.record(
      { width: fc.constantFrom(0, 0.02, 10), lag: fc.constantFrom(0, 0.5, 10) },
      { requiredKeys: [] },
    );
    fc.assert(
      fc.property(shape, damage, panel, (options, faults, given) => {
        const last = 2000 + options.years;
        const rows = generatedPanel({ ...options, noise: 60 }).flatMap((row, k) => {
          const size = 10 ** ((faults[Number(row.region.at(-1)) * 4 + (k % 4)] % 7) - 3);
          const fallow = row.crop === 'barley' && faults[0] < 10;
          const own = {
            ...row,
            area: row.area * size,
            ...(fallow && { revenue: 0 }),
            ...(row.crop === 'rape' && { revenue: row.revenue * (1 + 5 * faults[1]) }),
          };
          const fault = faults[k % 97];
          if (row.crop === 'wheat') return [{ ...own, area: own.area + size }];
          if (fault === 0 || row.year === 2001 + faults[2]) return [];
          if (fault === 3 && row.year < last - 5) return [{ ...own, revenue: NaN }];
          return [{ ...own, area: fault === 1 ? 0 : fault === 2 ? NaN : own.area }];
        });
        const [analysis, settings] = [
          analysisOf(rows),
          settingsOf(span(last - 5, last - 3), span(last - 1, last), { panel: given }),
        ];
        expect(analysis.calibration(settings, 'me-panel').calibrationError).toBeLessThan(1e-8);
        for (const method of ['me-panel', 'trend']) {
          const { area, regionalError } = analysis.expost(settings, method);
          expect(area.every((x) => x >= 0)).toBe(true);
          expect(regionalError).toBeLessThanOrEqual(200);
        }
      }),
      { seed: 6, numRuns: 40 },
    );
  });
});
