import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { splitText } from '../../src/data/cells/delimited.ts';
import { plainNumber } from '../../src/data/text/numbers.ts';

test('a plain figure has the value that Number gives it, and other text has none', () => {
  const texts = fc.oneof(fc.stringMatching(/^\d{1,9}\.\d{1,9}$/), fc.stringMatching(/^[\d.,e -]{0,6}$/));
  const property = fc.property(texts, (text) => {
    const expected = /^\d+(\.\d+)?$/.test(text) && text.length <= 15 ? Number(text) : NaN;
    const withComma = text.replace(/[.,]/g, (mark) => (mark === '.' ? ',' : '.'));
    expect([plainNumber(text, '.'), plainNumber(withComma, ',')]).toEqual([expected, expected]);
    expect(plainNumber(text, null)).toBe(text.includes('.') ? NaN : expected);
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test('a large text without quotation marks is split as Papa splits a small one', () => {
  const start = `${'x'.repeat(5000)}\n`.repeat(220);
  const property = fc.property(fc.stringMatching(/^[ab;\n ]{0,40}$/), (end) => {
    const { data } = Papa.parse(`a;b\n${end}`, { delimiter: ';', newline: '\n' });
    expect(splitText('a.csv', `${start}a;b\n${end}`, ';').rows.slice(220)).toEqual(data);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});
