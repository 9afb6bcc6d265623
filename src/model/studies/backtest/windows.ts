import { type Finding, countOf, inputError, listOf, note } from '../../../data/findings.ts';
import { type YearSpan, formatSpan } from '../../../data/years.ts';

export interface BacktestWindow {
  base: YearSpan;
  target: YearSpan;
}

export interface WindowOptions {
  /** The years in each period. */
  length?: number;
  /** The years from the start of the base to the start of the target. */
  gap?: number;
  /** The first year of the first base. Earlier years still inform the methods that use history. */
  from?: number;
  /** The last year of the last target. */
  to?: number;
}

export interface WindowPlan {
  length: number;
  gap: number;
  windows: BacktestWindow[];
  findings: Finding[];
}

type Shape = Pick<WindowPlan, 'length' | 'gap'>;

/** 1989-91 to 1993-95. */
const PAPER_SHAPE: Shape = { length: 3, gap: 4 };

export function formatWindow({ base, target }: BacktestWindow): string {
  return `${formatSpan(base)} to ${formatSpan(target)}`;
}

/** Every window whose years the table has. A length or gap that is not given is the paper's, or the nearest that fits. */
export function planWindows(tableYears: readonly number[], options: WindowOptions = {}): WindowPlan {
  checkOptions(tableYears, options);
  const years = tableYears.filter((year) => year >= (options.from ?? year) && year <= (options.to ?? year));
  const present = new Set(years);
  const isWhole = ({ from, to }: YearSpan): boolean => {
    for (let year = from; year <= to; year++) if (!present.has(year)) return false;
    return true;
  };
  const shapes = shapesToTry(years, options);
  for (const { length, gap } of shapes) {
    const spanFrom = (from: number): YearSpan => ({ from, to: from + length - 1 });
    const all = years
      .map((year) => ({ base: spanFrom(year), target: spanFrom(year + gap) }))
      .filter(({ target }) => target.to <= years[years.length - 1]);
    const windows = all.filter(({ base, target }) => isWhole(base) && isWhole(target));
    if (windows.length === 0) continue;
    const findings: Finding[] = [];
    if (length !== shapes[0].length || gap !== shapes[0].gap) {
      const message = `The years allow no ${describeShape(shapes[0])}, so the windows are ${describeShape({ length, gap })}.`;
      findings.push(note('other-windows', message));
    }
    const skipped = all.filter((window) => !windows.includes(window)).map(formatWindow);
    if (skipped.length > 0) {
      findings.push(
        note('windows-skipped', `Left out, because the table lacks some of their years: ${listOf(skipped)}.`),
      );
    }
    return { length, gap, windows, findings };
  }
  const wanted = shapes.length > 0 ? describeShape(shapes[0]) : 'windows';
  throw inputError(
    'no-window',
    `The years chosen allow no ${wanted}. The table has ${countOf(tableYears.length, 'year')} from ${tableYears[0]} ` +
      `to ${tableYears.at(-1)}. Choose shorter periods, a smaller gap or more years.`,
  );
}

export function describeShape({ length, gap }: Shape): string {
  return `periods of ${countOf(length, 'year')} that start ${countOf(gap, 'year')} apart`;
}

function checkOptions(years: readonly number[], { length, gap, from, to }: WindowOptions): void {
  if (years.length < 2) {
    const has = years.length === 0 ? 'no year column' : `only ${years[0]}`;
    throw inputError('no-window', `A back-test forecasts later years from earlier ones, but the table has ${has}.`);
  }
  for (const [name, value] of Object.entries({ length, gap })) {
    if (value !== undefined && !(Number.isInteger(value) && value >= 1))
      throw inputError('bad-window', `The ${name} is ${value}, but must be a whole number of years, 1 or more.`);
  }
  if (length !== undefined && gap !== undefined && gap < length) {
    throw inputError(
      'bad-window',
      `With a gap of ${countOf(gap, 'year')} from start to start, periods of ${length} years overlap, and the base ` +
        `would hold part of the answer. Make the gap at least ${length}.`,
    );
  }
  if (from !== undefined && to !== undefined && to <= from)
    throw inputError('bad-window', `The last year, ${to}, must come after the first, ${from}.`);
}

/** In order of preference. */
function shapesToTry(years: number[], options: WindowOptions): Shape[] {
  const lengths = options.length ? [options.length] : [PAPER_SHAPE.length, 2, 1];
  const distances = new Set(years.flatMap((first) => years.map((second) => second - first)));
  return lengths.flatMap((length) => {
    const ideal = Math.max(PAPER_SHAPE.gap, length + 1);
    const nearest = [...new Set([ideal, ...distances])].sort(
      (a, b) => Math.abs(a - ideal) - Math.abs(b - ideal) || a - b,
    );
    return (options.gap ? [options.gap] : nearest).filter((gap) => gap >= length).map((gap) => ({ length, gap }));
  });
}
