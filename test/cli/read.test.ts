import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { file, folder, pmp } from './support.ts';

const AREAS = 'Sown area\nKreis-Id;Kreis;wheat;oats;Total\n2020\n071;Aberg;52;21;73\n072;Bedorf;41;:;41\n';

test('areas alone are accounted for, and their tidy table reads back', () => {
  const { status, stdout, stderr } = pmp('read', file('sown.csv', AREAS), '--json', '--out', 'tidy.csv');
  expect([status, stderr]).toEqual([0, expect.stringMatching(/Warning: .*costs are missing/)]);
  const account = JSON.parse(stdout);
  expect(account).toMatchObject({
    makesModel: false,
    rows: 4,
    area: { byYear: { 2020: 114 }, byCrop: { wheat: { 2020: 93 } } },
  });
  expect(account.tables[0].leftOut).toEqual([
    { reason: 'title', cells: 1, first: 'A1' },
    { reason: 'total', cells: 3, first: 'E2' },
  ]);
  expect(readFileSync(join(folder, 'tidy.csv'), 'utf8')).toContain(
    'region,region code,year,crop,area\r\nAberg,071,2020,wheat,52\r\n',
  );
  expect(JSON.parse(pmp('read', 'tidy.csv', '--json').stdout).area).toEqual(account.area);
  expect(pmp('read', 'sown.csv').stdout).toMatch(/All crops +114[^]*left out +total of other rows or columns +3/);
});

test('a reading that stops gives its account and status 2, and a source is never overwritten', () => {
  const { status, stdout } = pmp('read', file('bad.csv', AREAS.replace('52', '5.2.1')), '--json');
  expect([status, JSON.parse(stdout).findings[0].cell]).toEqual([2, { file: 'bad.csv', row: 4, column: 3 }]);
  expect(pmp('read', 'bad.csv', '--out', 'bad.csv').stderr).toContain('would overwrite');
});

test.each(['--settings', '--mapping'])('JSON past the limit of depth is refused as %s', (flag) => {
  const deep = file('deep.json', `{"files":${'['.repeat(20_000)}${']'.repeat(20_000)}}`);
  const { status, stderr } = pmp('run', file('sown.csv', AREAS), flag, deep);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/deep\.json.*more than 100/)]);
});
