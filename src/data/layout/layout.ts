import type { Sheet } from '../cells/sheet.ts';
import { LIMITS, pastLimit } from '../limits.ts';
import type { Dimension, Measure, TableOptions } from '../mapping.ts';
import { tableLabel } from '../readFindings.ts';
import { fold } from '../text/names.ts';
import { type Meaning, measureInTitle, measureNamed, roleNamed, unitInBrackets } from '../text/vocabulary.ts';
import { calendarYear, splitYear } from '../text/yearLabels.ts';
import { type Column, describeColumns, distinctValues, findNamed, secondTableAt } from './columns.ts';
import { type Header, findHeader, isEurostatTitle } from './header.ts';
import { type Roles, assignRoles } from './roles.ts';
import { type Series, type SeriesName, assignSeries } from './series.ts';
import { type Slot, UNNAMED, findSlots } from './slots.ts';

/** Where a sheet's keys and figures are. Long, wide and variable-value tables differ only in their slots. */
export interface Layout {
  sheet: Sheet;
  options: TableOptions;
  header: Header;
  columns: Column[];
  /** The column at which another table starts, which is not read. */
  besideAt: number | null;
  roles: Roles;
  constants: NonNullable<TableOptions['constants']>;
  slots: Slot[];
  series: Series[];
}

export function findLayout(sheet: Sheet, options: TableOptions): Layout {
  const header = findHeader(sheet, options);
  const all = describeColumns(sheet, header);
  const besideAt = secondTableAt(all);
  const columns = all.slice(0, besideAt ?? all.length);
  const roles = assignRoles(sheet, header.firstDataRow, columns, options);
  const constants = { ...constantsInTitles(header, roles, options), ...options.constants };
  const slots = findSlots(columns, roles, { ...options, constants });
  const layout = { sheet, options, header, columns, besideAt, roles, constants, slots, series: [] };
  return { ...layout, series: assignSeries(seriesNames(layout), options) };
}

export function hasKey({ roles, constants, slots }: Layout, dimension: Dimension): boolean {
  return (
    roles[dimension].length > 0 ||
    constants[dimension] !== undefined ||
    slots.some((slot) => slot[dimension] !== undefined)
  );
}

export const measuresOf = ({ series }: Layout): Measure[] => [...new Set(series.flatMap(({ fields }) => fields))];

export const isUsable = (layout: Layout): boolean =>
  hasKey(layout, 'crop') && (measuresOf(layout).length > 0 || layout.roles.group.length > 0);

const isEurostatSheet = ({ titles }: Header): boolean => isEurostatTitle(titles[0]?.[0]);

/** The exports of statistical offices always have a decimal point. */
export function isOfficialExport({ columns, header }: Layout): boolean {
  const has = (...names: string[]): boolean => names.every((name) => findNamed(columns, name));
  return (
    has('Data Item', 'Domain Category') ||
    has('OBS_VALUE') ||
    (has('geo') && (has('strucpro') || has('prod_veg'))) ||
    isEurostatSheet(header)
  );
}

/** Eurostat's workbooks fix some keys above the table, in rows such as "Crops | Soya". */
function constantsInTitles(header: Header, roles: Roles, options: TableOptions): Layout['constants'] {
  const constants: Layout['constants'] = {};
  for (const cells of header.titles) {
    const [label, value, more] = cells.length === 1 ? cells[0].split(/: */) : cells;
    const field = roleNamed(label)?.field;
    if (!value || more || (field !== 'crop' && field !== 'region' && field !== 'year')) continue;
    if (roles[field].length > 0 || options.columns?.[field] === null || options.across === field) continue;
    if (field === 'crop') constants.crop = value;
    else if (field === 'region' && isEurostatSheet(header)) constants.region = value;
    else if (field === 'year' && isEurostatSheet(header)) constants.year = calendarYear(value) ?? undefined;
  }
  return constants;
}

function seriesNames(layout: Layout): SeriesName[] {
  const { sheet, header, roles, slots } = layout;
  const names = new Map<string, SeriesName>();
  for (const { series, column } of slots) {
    if (series === null || names.has(series)) continue;
    // The second of two columns of one name has its letter added.
    const meaning = measureNamed(series) ?? (series === column.name ? measureNamed(column.labels.at(-1) ?? '') : null);
    names.set(series, { name: series, meaning, unit: column.unit });
  }
  if (slots.some(({ series }) => series === null)) {
    const variables = distinctValues(sheet.rows, header.firstDataRow, roles.variable[0].index);
    if (variables.length > LIMITS.variables) throw pastLimit(tableLabel(sheet), LIMITS.variables, 'variables');
    const spellings = new Map(variables.toReversed().map((name) => [fold(name), name]));
    for (const name of variables) if (spellings.get(fold(name)) === name) names.set(name, { name });
  }
  const unnamed = names.get(roles.value[0]?.name ?? UNNAMED);
  if (unnamed && ![...names.values()].some(({ meaning }) => meaning)) {
    const meaning = measureFromContext(layout);
    unnamed.meaning = meaning && { ...meaning, rank: 1, unit: meaning.unit || unitInBrackets(unnamed.name) };
  }
  return [...names.values()];
}

/** What a table's figures are where no header says: from its titles, its sheet's name or its file's name. */
function measureFromContext({ sheet, header, columns }: Layout): Meaning<Measure> | null {
  if (findNamed(columns, 'prod_veg') && findNamed(columns, 'currency'))
    return { field: 'price', rank: 1, unit: 'per 100 kg' };
  const variable = header.titles.find(([label]) => roleNamed(label)?.field === 'variable')?.[1];
  if (variable) return measureNamed(variable);
  const inTitles = header.titles.flat().flatMap((title) => measureInTitle(title) ?? []);
  const inName = measureInTitle(sheet.sheet ?? '');
  const clues = inName ? [...inTitles, inName] : inTitles;
  if (clues.length === 0) return measureInTitle(sheet.file.replace(/\.\w+$/, ''));
  return clues.every(({ field }) => field === clues[0].field) ? clues[0] : null;
}

/** Tables of one form that lack a key, such as a sheet for each year or region, take it from their names. */
export function keysFromNames(layouts: Layout[]): void {
  const twins = new Map<string, Layout[]>();
  for (const layout of layouts.filter((one) => measuresOf(one).length > 0)) {
    const form = JSON.stringify([layout.header.labels.flat().map(fold), measuresOf(layout), layout.constants]);
    twins.set(form, [...(twins.get(form) ?? []), layout]);
  }
  for (const group of twins.values()) {
    const lacks = (key: Dimension): boolean =>
      group.every((one) => !hasKey(one, key) && one.options.columns?.[key] !== null);
    const names = group.map(({ sheet }) =>
      sheet.sheet === undefined || isDefaultName(sheet.sheet) ? null : sheet.sheet,
    );
    const years = group.map(({ sheet }, t) => splitYear(names[t] ?? sheet.file)?.year);
    const differ = (keys: unknown[]): boolean =>
      keys.length > 1 && keys.every(Boolean) && new Set(keys).size === keys.length;
    const key = lacks('crop') ? 'crop' : lacks('region') ? 'region' : null;
    if (lacks('year') && differ(years)) group.forEach((one, t) => (one.constants.year = years[t]));
    else if (key && differ(names)) group.forEach((one, t) => (one.constants[key] = names[t]!));
  }
}

const isDefaultName = (name: string): boolean =>
  /^(sheet|feuille?|feuil|tabelle|hoja|foglio) ?\d*$|\(\d+\)$/i.test(name);
