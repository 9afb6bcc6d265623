// A fix is offered only once it has been tried: it must remove its finding, break nothing, and say what becomes of the area.
import { figure } from './findings.ts';
import type { Mapping } from './mapping.ts';
import { type MappingFix, type ReadFinding, hasError } from './readFindings.ts';

/** What a reading shows of a fix. */
export interface Attempt {
  findings: ReadFinding[];
  /** Over all years. */
  area: { sum: number; years: number };
  /** The filled cells of the files, as a measure of the work. */
  cells: number;
}

/** Cells that may be read again. Past that, the remaining fixes are offered as they are. */
const MOST_CELLS = 4_000_000;

export async function withTriedFixes(
  before: Attempt,
  read: (change: Mapping) => Promise<Attempt>,
): Promise<ReadFinding[]> {
  const tried = new Map<string, Attempt>();
  const findings: ReadFinding[] = [];
  for (const found of before.findings) {
    const fixes: MappingFix[] = [];
    for (const fix of found.fixes ?? []) {
      const key = JSON.stringify(fix.change);
      if (!tried.has(key) && (tried.size + 1) * before.cells <= MOST_CELLS) {
        const { findings: own, area, cells } = await read(fix.change);
        tried.set(key, { findings: own, area, cells });
      }
      const after = tried.get(key);
      if (!after) fixes.push(fix);
      else if (mends(found, before, after)) fixes.push({ ...fix, effect: effectOf(fix, before, after) });
    }
    findings.push(found.fixes ? { ...found, fixes } : found);
  }
  return findings;
}

function mends(found: ReadFinding, before: Attempt, after: Attempt): boolean {
  const isSame = ({ code, cell, message }: ReadFinding): boolean =>
    code === found.code &&
    (message === found.message || (cell !== undefined && JSON.stringify(cell) === JSON.stringify(found.cell)));
  const breaks = after.findings.some(
    ({ severity, code }) =>
      severity === 'error' &&
      ['bad-mapping', 'no-rows'].includes(code) &&
      !before.findings.some((old) => old.code === code),
  );
  return !after.findings.some(isSame) && !breaks && (hasError(before.findings) || !hasError(after.findings));
}

function effectOf({ change }: MappingFix, before: Attempt, after: Attempt): string {
  const [old, next] = [before.area.sum, after.area.sum];
  const amount = (sum: number, years: number): string =>
    `${figure(sum / Math.max(1, years))}${years > 1 ? ' a year' : ''}`;
  if (next === 0) return old === 0 ? 'changes no area' : 'leaves no area yet';
  // Where the reading has stopped, nobody knows what all the area is.
  const isKnown =
    old > 0 && before.findings.every(({ severity, code }) => severity !== 'error' || code === 'missing-measure');
  if (!isKnown || change.files?.some(({ scale }) => scale?.area && scale.area !== 1))
    return `keeps an area of ${amount(next, after.area.years)}`;
  if (Math.abs(next - old) <= 1e-9 * old) return 'keeps all the area';
  return areaChange(next - old, old, before.area.years);
}

/** Such as `drops 12 % of the area, 3,400 a year`. Both sums are over all years. */
export function areaChange(change: number, whole: number, years: number): string {
  const share = `${figure((100 * Math.abs(change)) / whole, Math.abs(change / whole + 1) < 0.01 ? 4 : 2)} %`;
  const amount = `${figure(Math.abs(change) / Math.max(1, years))}${years > 1 ? ' a year' : ''}`;
  return change < 0 ? `drops ${share} of the area, ${amount}` : `adds ${share} to the area, ${amount}`;
}
