import { expect, test } from 'vitest';
import { gamsLabels } from '../../src/report/gams/labels.ts';
import { gamsFiles } from '../../src/report/gams/model.ts';
import { farm } from '../engine/support.ts';
import { readData, solveGams } from '../support/gams.ts';
import { AWKWARD_NAMES, EX_POST, resultsOf, rowsNamed } from './support.ts';

const filesOf = (results) => new Map([...gamsFiles(results)].map(([name, text]) => [name, [...text].join('')]));

/** The areas that the file alone gives, by region and crop. */
function solveFile(text) {
  const [{ members }, level] = [readData(text), solveGams(text)];
  return members('r').flatMap((r) => members('i').map((i) => level('x', r, i) ?? 0));
}

const near = (areas) => [...areas].map((area) => expect.closeTo(area, 2));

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
])('its figures solve to the base areas: %s', (_, settings) => {
  const results = resultsOf(rows, settings);
  expect(results.failures).toEqual([]);
  for (const text of filesOf(results).values()) expect(solveFile(text)).toEqual(near(results.baseline.base.area));
});

const withInputs = [
  ...rows,
  ...farm('North')
    .slice(0, 1)
    .map((row) => ({
      ...row,
      crop: 'fallow',
      area: 20,
      yield: 0,
      cost: 10,
      premium: 150,
      use: { water: 0, labour: 0 },
    })),
].map((row) => ({
  ...row,
  elasticity: 0.6,
  usePrice: { water: 40, labour: 30 },
}));
const inputs = (substitution) => ({
  substitution,
  resources: [
    { resource: 'water', least: 0.6 },
    { resource: 'labour', yieldElasticity: 0.3, least: 0.9 },
  ],
});
const markets = [{ crops: ['wheat', 'barley'], elasticity: -0.8 }];
const cereals = { groups: ['cereals'] };

test.each([
  [
    'money and land',
    'standard',
    { constraints: CONSTRAINTS },
    [
      { rule: 'scale', what: 'price', crops: ['wheat'], factor: 1.05 },
      { rule: 'scale', what: 'cost', crops: ['barley'], factor: 1.2 },
      { rule: 'scale', what: 'land', factor: 1.1, regions: ['South'] },
      { rule: 'land', use: 'at-most', regions: ['South'] },
    ],
  ],
  [
    'a drought with trade, a charge and markets',
    'exponential',
    { land: 'at-most', markets, yieldResponse: inputs(0.4) },
    [
      { rule: 'limit', resource: 'water', factor: 0.7, shared: true },
      { rule: 'charge', resource: 'labour', value: 15 },
      { rule: 'scale', what: 'yield', crops: ['wheat'], regions: ['South'], factor: 0.8 },
    ],
  ],
  [
    'a quota on yields that respond, and a shared minimum',
    'me',
    { markets, yieldResponse: inputs(1) },
    [
      { rule: 'quota', crops: ['wheat'], factor: 0.9 },
      { rule: 'bound', crops: ['grass'], unit: 'base', min: 1.3, shared: true },
    ],
  ],
  [
    'set-aside and a premium cut with markets',
    'exponential',
    { markets, yieldResponse: inputs(2) },
    [
      { rule: 'set', what: 'premium', crops: ['wheat'], value: 150 },
      { rule: 'set-aside', ...cereals, rate: 0.1, like: 'fallow', premium: 200 },
      { rule: 'base-area', ...cereals, factor: 0.8, shared: true },
    ],
  ],
])('a scenario’s file solves to the workbench’s areas: %s', (_, method, settings, scenario) => {
  const results = resultsOf(withInputs, { ...settings, scenario, methods: [method] });
  const [{ area }] = results.scenarios[0].simulations;
  expect(solveFile(filesOf(results).get(`model-${method}.scenario.gms`))).toEqual(near(area));
});

test('names stay readable', () => {
  expect(gamsLabels(['Łódzkie', 'Sjælland', 'Gießen', 'Κρήτη', 'Пшеница'], 'region').join()).toBe(
    '"Lodzkie","Sjaelland","Giessen","Kriti","Pshenitsa"',
  );
});

test('any names become distinct labels that GAMS can read', () => {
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
  const [text] = filesOf(results).values();
  expect(readData(text).members('i')).toHaveLength(names.length);
  expect(text).toMatch(/^[\n -$&-~]*$/);
  expect(text.match(/^\$.*/gm)).toEqual(['$offDigit', '$onEmpty', '$offListing', '$onListing']);
  expect(text).toMatch(/^\* .*Synthetic/m);
  const { members, at } = readData(text);
  expect(members('r').flatMap((r) => members('i').map((i) => at('x0', r, i)))).toEqual([...results.baseline.base.area]);
});
