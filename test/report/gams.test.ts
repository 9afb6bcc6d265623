import { expect, test } from 'vitest';
import { gamsModel } from '../../src/report/gams/model.ts';
import { farm } from '../engine/support.ts';
import { solveWithHighs } from '../support/highs.ts';
import { AWKWARD_NAMES, EX_POST, resultsOf, rowsNamed } from './support.ts';

const modelsOf = (results) =>
  results.calibrations.map((each) => [...gamsModel(results.study, results.baseline, each.method, each.model)].join(''));

/** Reads the data statements as GAMS does: labels ignore letter case, and an entry may stand only once. */
function readData(text) {
  const data = new Map();
  for (const [, name, body] of text.matchAll(/^(?:Set|Parameter) (\w+)\S* "[^"\n]*" \/\n([^]*?)^\/;$/gm)) {
    const entries = new Map();
    for (const line of body.split('\n').slice(0, -1)) {
      const match = /^ {2}("[^"]{1,63}"(?:\."[^"]{1,63}")*)(?: "[^"]{0,255}"| (-?[\d.]+(?:e[-+]\d+)?))?$/.exec(line);
      expect(match, line).not.toBeNull();
      expect(entries.has(match[1].toLowerCase()), line).toBe(false);
      entries.set(match[1].toLowerCase(), Number(match[2] ?? 1));
    }
    data.set(name, entries);
  }
  return {
    members: (set) => [...(data.get(set)?.keys() ?? [])],
    at: (name, ...labels) => data.get(name).get(labels.join('.')) ?? 0,
  };
}

/** Solves each region from the file alone, with the senses that its equations state. */
async function solveFile(text, extraRevenue = () => 0) {
  const { members, at } = readData(text);
  const senseOf = (start) => ({ e: '=', l: '<=', g: '>=' })[/=([elg])=/.exec(text.slice(text.indexOf(start)))[1]];
  const areas = [];
  for (const r of members('r')) {
    const crops = members('i').filter((i) => at('grown', r, i));
    const land = at('land', r);
    const rows = [{ coefficients: crops.map(() => 1), sense: senseOf('landUse(now)..'), limit: 1 }];
    for (const set of ['atMost', 'atLeast', 'exactly']) {
      for (const k of members('k').filter((k) => at(set, r, k))) {
        rows.push({
          coefficients: crops.map((i) => at('a', r, k, i)),
          sense: senseOf(`$${set}(now,k)..`),
          limit: at('b', r, k) / land,
        });
      }
    }
    const gain = crops.map((i) => (at('revenue', r, i) + extraRevenue(i) + at('premium', r, i) - at('d', r, i)) / 1000);
    const H = crops.flatMap((i) => crops.map((j) => (at('Q', r, i, j) * land) / 1000));
    const { x } = await solveWithHighs({ H, gain, rows });
    areas.push(...x.map((share) => share * land));
  }
  return areas;
}

const near = (areas) => [...areas].filter((area) => area > 0).map((area) => expect.closeTo(area, 3));

const CONSTRAINTS = [
  { rule: 'limit', resource: 'water', factor: 1 },
  { rule: 'fix', crops: ['barley'], regions: ['South'] },
  { rule: 'bound', crops: ['grass'], unit: 'share', min: 0.05 },
];
const rows = [
  ...farm('North', { barley: { premium: 40 } }),
  ...farm('South', { wheat: { area: 20 } }),
  ...farm('Hills').slice(1),
];

test.each([
  ['land alone', {}],
  ['land "at most"', { land: 'at-most' }],
  ['constraints of each sense', { constraints: CONSTRAINTS }],
])('its figures solve to the base areas: %s', async (_, settings) => {
  const results = resultsOf(rows, settings);
  expect(results.failures).toEqual([]);
  for (const text of modelsOf(results)) expect(await solveFile(text)).toEqual(near(results.baseline.base.area));
});

test('it answers a change of price as the workbench does', async () => {
  const scenario = [{ rule: 'scale', what: 'price', crops: ['wheat'], factor: 1.05 }];
  const results = resultsOf(rows, { constraints: CONSTRAINTS, scenario });
  for (const [k, text] of modelsOf(results).entries()) {
    expect(await solveFile(text, (crop) => (crop === '"wheat"' ? 40 : 0))).toEqual(
      near(results.scenarios[0].simulations[k].area),
    );
  }
});

test('any names become distinct labels that GAMS can read', async () => {
  const names = [
    ...AWKWARD_NAMES,
    'BLE',
    'blé',
    `${'long '.repeat(60)}a`,
    `${'long '.repeat(60)}b`,
    '小麦',
    '大麦',
    '*',
  ];
  const results = resultsOf(
    rowsNamed(names),
    { base: EX_POST.base, methods: ['me'] },
    { name: 'a\n$call b', synthetic: true },
  );
  const [text] = modelsOf(results);
  expect(readData(text).members('i')).toHaveLength(names.length);
  expect(text).toMatch(/^[\n -$&-~]*$/);
  expect(text.match(/^\$.*/gm)).toEqual(['$offDigit', '$onEmpty', '$offListing', '$onListing']);
  expect(text).toMatch(/^\* .*Synthetic/m);
  expect(await solveFile(text)).toEqual(near(results.baseline.base.area));
});
