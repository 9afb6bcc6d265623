import type { Sheet } from '../cells/sheet.ts';
import { ROLES, type TableOptions, namesIn } from '../mapping.ts';
import { fold } from '../text/names.ts';
import { type HeaderRole, type Meaning, measureNamed, roleNamed } from '../text/vocabulary.ts';
import { calendarYear, splitYear } from '../text/yearLabels.ts';
import { type Column, distinctValues, findNamed } from './columns.ts';

/** The columns that name a row, or say what its figure is. */
export type Roles = Record<HeaderRole, Column[]>;

interface Candidate extends Meaning<HeaderRole> {
  column: Column;
}

/** The mapping's choices first; then each role takes the likeliest of the columns that are left. */
export function assignRoles(sheet: Sheet, firstRow: number, columns: Column[], options: TableOptions): Roles {
  const chosen = options.columns ?? {};
  const named = (names: string[]): Column[] => names.flatMap((name) => findNamed(columns, name) ?? []);
  const roles: Roles = { region: [], crop: [], year: [], group: [], variable: [], value: [], unit: [], flag: [] };
  for (const role of ROLES) roles[role] = named(namesIn(chosen[role]));

  const taken = new Set(named(Object.values(chosen).flatMap(namesIn)));
  const settled = new Set<string>([
    ...ROLES.filter((role) => roles[role].length > 0 || chosen[role] === null || chosen[role]?.length === 0),
    ...Object.keys(options.constants ?? {}),
    options.across ?? '',
  ]);
  // Of a code and its label under one header, the label is the better name.
  const isCode = ({ column }: Candidate): number => Number(column.sample.every((text) => /^[A-Z\d_]+$/.test(text)));
  const candidates = columns.flatMap(candidateOf).sort((a, b) => a.rank - b.rank || isCode(a) - isCode(b));
  const free = (role: HeaderRole): Candidate[] =>
    candidates.filter(({ field, column }) => field === role && !taken.has(column));
  const assign = (
    role: HeaderRole,
    pick: () => Column[] = () =>
      free(role)
        .slice(0, 1)
        .map(({ column }) => column),
  ): void => {
    if (!settled.has(role)) roles[role] = pick();
    for (const column of roles[role]) taken.add(column);
  };

  for (const role of ['year', 'group', 'unit', 'flag', 'value'] as const) assign(role);
  const hasMeasures = columns.some(
    ({ labels, holds }) => holds === 'figures' && labels.some((label) => measureNamed(splitYear(label)?.rest ?? label)),
  );
  if (roles.value.length > 0 || !hasMeasures) {
    const open = columns.filter((column) => column.holds === 'text' && !taken.has(column));
    assign('variable', () => variableColumn(sheet, firstRow, open));
  }
  assign('crop');
  assign('region', () => regionColumns(sheet, firstRow, free('region')));
  return roles;
}

function candidateOf(column: Column): Candidate[] {
  if (column.holds === 'nothing') return [];
  const meaning = column.labels.map(roleNamed).findLast(Boolean);
  // FAOSTAT's "Area" and the German "Land" hold places.
  if (!meaning) {
    const isPlace = column.holds === 'text' && ['area', 'land'].includes(fold(column.name));
    return isPlace && !column.sample.some((text) => /^\W?\d/.test(text))
      ? [{ field: 'region', rank: 99, unit: '', column }]
      : [];
  }
  const years = column.sample.filter((text) => calendarYear(text) !== null).length;
  if (meaning.field === 'year' && meaning.rank >= 10 && years < column.sample.length / 2) return [];
  return [{ ...meaning, column }];
}

/** The column that is headed as one, or else the one that names the most measures. */
function variableColumn({ rows }: Sheet, firstRow: number, columns: Column[]): Column[] {
  let best: { column?: Column; score: number } = { score: 0 };
  for (const column of columns.slice(0, 50)) {
    const role = column.labels.map(roleNamed).findLast(Boolean);
    if (role && role.field !== 'variable' && fold(column.name) !== 'item' && role.field !== 'year') continue;
    const values = distinctValues(rows, firstRow, column.index, 300);
    const measures = new Set(values.flatMap((value) => measureNamed(value)?.field ?? [])).size;
    const score = measures + (role?.field === 'variable' ? 100 : 0);
    if (score > best.score) best = { column, score };
  }
  return best.column ? [best.column] : [];
}

/** "Region" itself; or the finest division, after a coarser one where it needs that, as a county needs its state. */
function regionColumns({ rows }: Sheet, firstRow: number, candidates: Candidate[]): Column[] {
  const columns = candidates.slice(0, 8).map(({ column }) => column);
  if (columns.length < 2 || candidates[0].rank === 0) return columns.slice(0, 1);
  const [state, county] = [findNamed(columns, 'state'), findNamed(columns, 'county')];
  if (state && county) return [state, county];

  const data = rows.slice(firstRow).filter((row) => columns.every(({ index }) => row[index]));
  const count = (...keys: Column[]): number =>
    new Set(data.map((row) => keys.map(({ index }) => row[index]).join('\n'))).size;
  const counts = columns.map((column) => count(column));
  const most = Math.max(...counts);
  const finest = columns[counts.indexOf(most)];
  const coarser = columns.find((column) => column !== finest && count(column, finest) > most);
  return coarser ? [coarser, finest] : [finest];
}
