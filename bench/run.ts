// npm run bench [-- engine scale sweep page]: prints the table of docs/performance.md.
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { loadLpSolver } from '../src/numerics/lp.ts';
import { measureEngine } from './engine.ts';
import type { Measurement } from './measure.ts';
import { measureScale } from './scale.ts';
import { sweep } from './sweep.ts';

async function* measureSweep(): AsyncGenerator<Measurement> {
  const { solved, infeasible, failures, worstResidual, worstCalibrationError, worstViolation } = sweep(
    1000,
    await loadLpSolver(),
  );
  for (const failure of failures) console.error(failure);
  yield {
    what: '1,000 random tables and supports',
    measured:
      `${solved} solved, ${infeasible} shown infeasible and solved with the proposed support, ${failures.length} failed; ` +
      `worst residual ${worstResidual.toExponential(0)}, worst base gap ${worstCalibrationError.toExponential(0)}`,
    target: 'none fails',
    met: failures.length === 0 && Math.max(worstResidual, worstViolation) <= 1e-6,
  };
}

async function* measureInChromium(): AsyncGenerator<Measurement> {
  const { measurePage } = await import('./page.ts');
  yield* await measurePage();
}

const PARTS = new Map<string, (folder: string) => AsyncIterable<Measurement> | Iterable<Measurement>>([
  ['engine', measureEngine],
  ['scale', measureScale],
  ['sweep', measureSweep],
  ['page', measureInChromium],
]);

const names = process.argv.length > 2 ? process.argv.slice(2) : [...PARTS.keys()];
if (!names.every((name) => PARTS.has(name))) {
  console.error(`Usage: npm run bench -- [${[...PARTS.keys()].join('] [')}]`);
  process.exit(2);
}
console.log(`${cpus()[0].model.trim()}, ${cpus().length} cores, Node ${process.versions.node}.\n`);
console.log('| What | Measured | Target | Met |\n| --- | --- | --- | --- |');
const folder = mkdtempSync(join(tmpdir(), 'pmp-bench-'));
try {
  for (const name of names) {
    for await (const { what, measured, target, met } of PARTS.get(name)!(folder)) {
      console.log(`| ${what} | ${measured} | ${target} | ${met === null ? '' : met ? 'yes' : '**no**'} |`);
    }
  }
} finally {
  rmSync(folder, { recursive: true });
}
