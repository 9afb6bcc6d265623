import { expect, test } from 'vitest';
import { publishedTemplate } from '../../src/app/screens/elasticities/published.ts';
import { readPublished } from '../../src/project/published.ts';
import { tableAsCsv } from '../../src/report/delimited.ts';

const CROPS = ['Blé', 'Oats', '__proto__'];
const read = (text) => readPublished({ name: 'published.csv', bytes: new TextEncoder().encode(text) }, CROPS);
const triples = async (text) =>
  (await read(text)).elasticities.map(({ supply, price, value }) => [supply, price, value]);

test('reads a matrix with gaps, rows as supply', async () => {
  expect(await triples('Supply of,oats,ble\nBlé,-0.2,1.5\nOats,0.9,\n')).toEqual([
    ['Blé', 'Oats', -0.2],
    ['Blé', 'Blé', 1.5],
    ['Oats', 'Oats', 0.9],
  ]);
});

test('reads a list of pairs, and one of own-price elasticities', async () => {
  expect(await triples('price;supply;elasticity\nOats;__proto__;-0,25\n')).toEqual([['__proto__', 'Oats', -0.25]]);
  expect(await triples('crop,elasticity\nOats,0.5\n')).toEqual([['Oats', 'Oats', 0.5]]);
});

test.each(CROPS.flatMap((supply) => CROPS.map((price) => ({ supply, price, value: 0.5 }))))(
  'reads its template with only $supply by $price filled in',
  async (one) => {
    expect((await read(tableAsCsv(publishedTemplate(CROPS, [one]), false))).elasticities).toEqual([one]);
  },
);

test('names the crops that the table lacks', async () => {
  const { findings } = await read('crop,elasticity\nOats,0.5\nTeff,2\n');
  expect(findings[0].message).toContain('"Teff"');
});

test('refuses a pair given twice, a word for a figure, and a file with none of the crops', async () => {
  await expect(read('crop,elasticity\nOats,0.5\noats,0.6\n')).rejects.toThrow(/row 3 is a second elasticity of Oats/);
  await expect(read('crop,elasticity\nBlé,1\nOats,high\n')).rejects.toThrow(/row 3.*high/);
  await expect(read('crop,elasticity\nTeff,1\n')).rejects.toThrow(/no elasticity for any crop/);
});
