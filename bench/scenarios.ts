// Scenarios with inputs, trade and markets: beside IPOPT, on more regions, and at random. Alone: npx tsx bench/scenarios.ts
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { basinCsv } from '../scripts/sample/basin.ts';
import { scenarioMs } from '../src/cli/timer.ts';
import { readTable } from '../src/data/reader.ts';
import { BASIN_SCENARIOS, BASIN_SETTINGS } from '../src/examples/basin.ts';
import { createAnalysis } from '../src/model/analysis.ts';
import type { CalibratedId } from '../src/model/methods.ts';
import { loadLpSolver } from '../src/numerics/lp.ts';
import { readSettings } from '../src/project/settingsSchema.ts';
import { sweepEconomies } from './economySweep.ts';
import { analysisOf, besideIpopt } from './engine.ts';
import { type Measurement, REFERENCE, formatMs, hasReference, ipoptMs } from './measure.ts';

const CASES = ['deficit-irrigation', 'water-trade', 'drought-with-markets', 'everything'];

async function* besideReference(): AsyncGenerator<Measurement> {
  const data = join(REFERENCE, 'data/california-inputs.csv');
  const analysis = await analysisOf(data);
  for (const name of CASES) {
    const path = join(REFERENCE, `accept/model/${name}.json`);
    const settings = readSettings(JSON.parse(readFileSync(path, 'utf8')), name);
    const own = scenarioMs(analysis, settings, settings.methods[0] as CalibratedId);
    yield besideIpopt(`One scenario, California, \`${name}\``, own, ipoptMs([data, '--settings', path], 'simulate.py'));
  }
}

/** The basin's drought with trade and markets, on so many copies of its ten districts. */
async function basinMs(copies: number): Promise<number> {
  const { data } = Papa.parse<{ region: string }>(basinCsv(), { header: true, skipEmptyLines: true });
  const rows = Array.from({ length: copies }, (_, k) => data.map((row) => ({ ...row, region: `${row.region} ${k}` })));
  const { table } = await readTable([
    { name: 'basins.csv', bytes: new TextEncoder().encode(Papa.unparse(rows.flat())) },
  ]);
  return scenarioMs(
    createAnalysis(table!, await loadLpSolver()),
    { ...BASIN_SETTINGS, scenario: BASIN_SCENARIOS[0].rules },
    'me',
    3,
  );
}

export async function* measureScenarios(): AsyncGenerator<Measurement> {
  if (hasReference) yield* besideReference();
  const [few, many] = [await basinMs(100), await basinMs(1000)];
  yield {
    what: 'Ten times the regions (1,000 to 10,000), a drought with trade and markets',
    measured: `${formatMs(few)} to ${formatMs(many)}, ${(many / few).toFixed(1)} times`,
  };
  const { solved, infeasible, failures, worstResidual } = sweepEconomies(1000, await loadLpSolver());
  for (const failure of failures) console.error(failure);
  yield {
    what: '1,000 random droughts, down to 5 % of the water',
    measured: `${solved} solved, ${infeasible} shown infeasible, ${failures.length} failed; worst residual ${worstResidual.toExponential(0)}`,
  };
}

if (process.argv[1] === import.meta.filename) {
  for await (const { what, measured } of measureScenarios()) console.log(`${what}: ${measured}`);
}
