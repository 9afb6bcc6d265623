import { expect, test } from 'vitest';
import { csvPieces, tableAsCsv } from '../../src/report/delimited.ts';
import { partsOf, rowCountOf } from '../../src/report/longTable.ts';
import { resultJson, resultJsonText } from '../../src/report/resultJson.ts';
import { allTables } from '../../src/report/sections.ts';
import { withUnitColumn } from '../../src/report/units.ts';
import { AWKWARD_NAMES, EX_POST, resultsOf, rowsNamed } from './support.ts';

const scenarios = [{ name: 'a "rise"', rules: [{ rule: 'scale', what: 'price', factor: 1.1 }] }];

test.each([[AWKWARD_NAMES], [['b', '10', '__proto__', '2', '01']]])(
  'what is written in pieces is what would be written whole: %#',
  (names) => {
    const results = resultsOf(rowsNamed(names), EX_POST, { scenarios });
    expect([...resultJsonText(results)].join('')).toBe(JSON.stringify(resultJson(results), null, 2));
    const annotate = (table) => withUnitColumn(table, { area: 'ha', money: 'EUR' });
    for (const table of allTables(results)) {
      expect([...csvPieces(partsOf(table, annotate), true)].join('')).toBe(tableAsCsv(annotate(table), true));
      expect(rowCountOf(table)).toBe(table.rows.length);
    }
  },
);
