import { type Dimension, type TableOptions, namesIn } from '../mapping.ts';
import { fold } from '../text/names.ts';
import { measureNamed, roleNamed, splitMeasure } from '../text/vocabulary.ts';
import { splitYear } from '../text/yearLabels.ts';
import type { Column } from './columns.ts';
import type { Roles } from './roles.ts';

/** The name of the figures of a table whose headers do not say what they are, such as one with years across. */
export const UNNAMED = 'value';

/** A column of figures, with the keys that its header gives. */
export interface Slot {
  column: Column;
  /** What the figures are; null where each row's variable says. */
  series: string | null;
  /** The column with the status of its figures. */
  flag?: number;
  year?: number;
  crop?: string;
  region?: string;
}

interface Reading {
  column: Column;
  year?: number;
  /** The part of the header that names a measure, and the part that is neither that nor a year. */
  measure: string;
  other: string;
}

export function findSlots(columns: Column[], roles: Roles, options: TableOptions): Slot[] {
  const keys = new Set(Object.entries(roles).flatMap(([role, own]) => (role === 'value' ? [] : own)));
  const mapped = new Set(
    Object.values(options.columns ?? {})
      .flatMap(namesIn)
      .map(fold),
  );
  const lacks = (dimension: Dimension): boolean =>
    roles[dimension].length === 0 && options.constants?.[dimension] === undefined && options.across !== 'none';
  const unnamed = roles.variable.length > 0 ? null : UNNAMED;

  const readings = columns
    .filter((column) => !keys.has(column) && !roles.value.includes(column) && !annotates(column, columns))
    .filter((column) => column.labels.length > 0 || mapped.has(fold(column.name)))
    .map((column) => readLabels(column, mapped, lacks('year')));
  const across = namesAcross(readings, roles, options, lacks);
  const slots = readings.map(({ column, year, measure, other }): Slot => {
    if (across && other && column.holds !== 'text' && !roleNamed(other)) {
      const split = measure ? null : splitMeasure(other);
      return { column, year, series: split?.measure ?? (measure || unnamed), [across]: split?.rest ?? other };
    }
    if (year === undefined) return { column, series: column.name };
    return { column, year, series: [measure, other].filter(Boolean).join(' ') || unnamed };
  });

  const values = roles.value.map((column): Slot => ({ column, series: unnamed && column.name }));
  if (unnamed === null && values.length === 0 && slots.every(({ series }) => series !== null)) {
    const figures = slots.filter(({ column }) => column.holds === 'figures');
    if (figures.length === 1) figures[0].series = null;
  }
  return [...slots, ...values].map((slot) => {
    const next = columns[slot.column.index + 1];
    return { ...slot, flag: next && annotates(next, columns) ? next.index : roles.flag[0]?.index };
  });
}

/** Eurostat puts flags in a second column under the same header; FAOSTAT heads flags and notes Y2020F and Y2020N. */
function annotates({ index, name, labels, sample }: Column, columns: Column[]): boolean {
  if (/^Y\d{4}[FN]$/.test(name)) return true;
  const sharesHeader = index > 0 && (labels.length === 0 || labels.join() === columns[index - 1].labels.join());
  return sharesHeader && sample.every((text) => /^[a-z]{1,3}$/.test(text));
}

function readLabels(column: Column, mapped: Set<string>, yearsAcross: boolean): Reading {
  if (mapped.has(fold(column.name))) return { column, measure: column.name, other: '' };
  const reading: Reading = { column, measure: '', other: '' };
  for (const label of column.labels) {
    // A year in the brackets of "price (2015 EUR)" belongs to the unit.
    const inUnit = measureNamed(label) && /[([][^)\]]*(\d{4}[^\d)\]/-]|[^\d([/-]\d{4})/.test(label);
    const dated = yearsAcross && !inUnit ? splitYear(label) : null;
    const rest = dated?.rest ?? label;
    reading.year ??= dated?.year;
    if (!reading.measure && (mapped.has(fold(rest)) || measureNamed(rest))) reading.measure = rest;
    else reading.other = `${reading.other} ${rest}`.trim();
  }
  return reading;
}

/** Headers that mean nothing else are crops where no column gives the crop, or else regions where none gives that. */
function namesAcross(
  readings: Reading[],
  roles: Roles,
  options: TableOptions,
  lacks: (dimension: Dimension) => boolean,
): 'crop' | 'region' | null {
  if (options.across === 'crop' || options.across === 'region') return options.across;
  const dimension = lacks('crop') ? 'crop' : lacks('region') ? 'region' : null;
  if (!dimension || roles.value.length > 0 || (dimension === 'region' && options.columns?.crop)) return null;
  const named = readings.filter(({ column, other }) => other && column.holds === 'figures');
  const withMeasure = named.filter(({ measure, other }) => measure || (dimension === 'crop' && splitMeasure(other)));
  const hasKey = roles.region.length + roles.crop.length + roles.year.length + roles.variable.length > 0;
  const strayText = readings.some(({ column }) => column.holds === 'text' && !column.labels.some(roleNamed));
  if (!hasKey || (strayText && roles.variable.length === 0)) return null;
  const plainMeasures = readings.some(({ measure, other }) => measure && !other);
  if (plainMeasures) return null;
  if (withMeasure.length > 0) return withMeasure.length === named.length ? dimension : null;
  // Next to a crop column, "seed cost" and "labour cost" are not regions.
  return named.length >= 2 && !named.some(({ other }) => splitMeasure(other)) ? dimension : null;
}
