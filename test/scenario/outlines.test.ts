import { expect, test } from 'vitest';
import { outlineFiles } from '../../scripts/page/outlines.ts';
import { proposeOutlines } from '../../src/app/maps/bundled.ts';

const files = outlineFiles();
const propose = async (regions, codes = []) => {
  const proposal = await proposeOutlines(async (set) => files[set], regions, codes);
  return proposal && [proposal.map.fileName, proposal.map.property, proposal.matched];
};

test.each([
  [['IOWA', 'Georgia', 'New York'], 'US states', 'name'],
  [['IA', 'KS', 'PA'], 'US states', 'abbreviation'],
  [['Sao Paulo', 'Paraná', 'Goiás'], 'States of Brazil', 'name'],
  [['Québec', 'Alberta', 'Ontario'], 'Provinces of Canada', 'name'],
  [['NSW', 'VIC', 'WA'], 'States of Australia', 'abbreviation'],
  [['France', 'Georgia', 'United States'], 'Countries', 'name'],
  [['FR', 'DE', 'PL'], 'Countries', 'ISO'],
  [['Merced', 'Fresno', 'Orange'], 'Counties of California', 'name'],
  [['IOWA / STORY', 'IOWA / ADAIR', 'MISSOURI / ADAIR'], 'US counties', 'state and county'],
  [['19001', '6019', '29001'], 'US counties', 'FIPS'],
])('%j are %s', async (regions, set, property) => expect(await propose(regions)).toEqual([set, property, 3]));

test('a column of codes joins where the names do not', async () => {
  expect(await propose(['Adair Co.', 'Adams Co.'], ['19001', '19003'])).toEqual(['US counties', 'FIPS', 2]);
});

test.each([[['North', 'South']], [['1', '2', '3', '4', '5']]])('%j have no outlines', async (regions) =>
  expect(await propose(regions)).toBeNull(),
);
