import { columnLetter, isNumber } from '../cells/sheet.ts';
import { countOf, listOf } from '../findings.ts';
import { distinctValues } from '../layout/columns.ts';
import { type Layout, hasKey, isOfficialExport, measuresOf } from '../layout/layout.ts';
import { UNNAMED } from '../layout/slots.ts';
import { MEASURES, type Measure } from '../mapping.ts';
import { type ReadFinding, finding, quoted, quotedList, tableFix, tableLabel } from '../readFindings.ts';
import { ONE_TABLE } from '../records/rows.ts';
import { fold, isTotal, nearlySame } from '../text/names.ts';
import { measureNamed, roleNamed, splitMeasure } from '../text/vocabulary.ts';

const COLUMNS_HINT =
  'In the file given to --mapping, name your columns, as in {"columns": {"region": "A", "crop": "B", "area": "C", "yield": "D", "price": "E", "cost": ["F", "G"]}}';

/** Why a table cannot be used. */
export function unusable(layout: Layout): ReadFinding {
  const { sheet, header, columns, slots, series, roles } = layout;
  if (columns.every(({ holds }) => holds === 'nothing')) {
    return finding(
      'error',
      'no-rows',
      `${tableLabel(sheet)} has no rows of data under its header in row ${header.row + 1}. Export it again.`,
    );
  }
  const lacksCrop = !hasKey(layout, 'crop');
  if (
    !lacksCrop &&
    slots.some((slot) => slot.series === UNNAMED || (slot.series !== null && roles.value.includes(slot.column)))
  ) {
    const name = roles.value[0]?.name ?? UNNAMED;
    const fixes = (['area', 'yield', 'price', 'revenue', 'cost', 'premium'] as const).map((measure) =>
      tableFix(`They are ${measure}s`, sheet, { columns: { [measure]: name } }),
    );
    return finding(
      'error',
      'unknown-figures',
      `${tableLabel(sheet)} does not say what its figures are. Say so in the mapping.`,
      { fixes },
    );
  }
  if (!lacksCrop && roles.variable.length > 0) {
    const message =
      `${tableLabel(sheet)} has no area, yield, price, revenue or cost. Its column ${quoted(roles.variable[0].name)} holds ` +
      `${quotedList(distinctValues(sheet.rows, header.firstDataRow, roles.variable[0].index), 8)}. Download those figures, or assign a variable in the mapping.`;
    return finding('error', 'missing-column', message, {
      hint: `In the file given to --mapping: ${JSON.stringify({ columns: { area: series.at(-1)?.name } })}`,
    });
  }
  const [first, ...rest] = columns.filter(({ holds }) => holds !== 'nothing');
  const isCrossTable =
    lacksCrop && first.holds === 'text' && rest.length > 1 && rest.every(({ holds }) => holds === 'figures');
  const fixes =
    isCrossTable && measuresOf(layout).length === 0 && !hasKey(layout, 'region')
      ? [
          tableFix('Rows are regions, columns are crops', sheet, { columns: { region: first.name }, across: 'crop' }),
          tableFix('Rows are crops, columns are regions', sheet, { columns: { crop: first.name }, across: 'region' }),
        ]
      : undefined;
  const lacking = [
    ...(lacksCrop ? ['the crop'] : []),
    ...(measuresOf(layout).length === 0 ? ['area, yield, price, revenue or cost'] : []),
  ];
  const names = columns.filter(({ holds }) => holds !== 'nothing').map(({ name }) => name);
  const message =
    `${tableLabel(sheet)}: no column was found for ${lacking.join(', nor for ')}. Its header, in row ${header.row + 1}, has ` +
    `${quotedList(names, 12)}. Say in the mapping which column is which.`;
  return finding('error', 'missing-column', message, fixes ? { fixes } : { hint: COLUMNS_HINT });
}

/** What was worked out and not said outright, and what is not used, so that neither passes unseen. */
export function layoutFindings(layout: Layout): ReadFinding[] {
  return [...otherTables(layout), ...guesses(layout), ...unusedSeries(layout)];
}

function otherTables({ sheet, header, besideAt, options }: Layout): ReadFinding[] {
  const above =
    options.headerRow === undefined &&
    header.titles.filter((cells) => cells.length > 1 && cells.some(isNumber)).length > 2;
  return [
    ...(above ? [`figures above the header in row ${header.row + 1}`] : []),
    ...(besideAt === null ? [] : [`a second table from column ${columnLetter(besideAt)} on`]),
  ].map((what) =>
    finding('warning', 'other-table', `${tableLabel(sheet)} has ${what}, which the reader leaves out. ${ONE_TABLE}`),
  );
}

function guesses({ sheet, roles, series, slots, constants, options }: Layout): ReadFinding[] {
  const readings: string[] = [];
  for (const key of ['region', 'year', 'crop'] as const) {
    const names = roles[key].map(({ name }) => name);
    if (names.length > 0 && !options.columns?.[key] && roleNamed(names.join(' '))?.rank !== 0)
      readings.push(`${quotedList(names)} as the ${key}`);
    if (constants[key] !== undefined && options.constants?.[key] === undefined)
      readings.push(`${quoted(String(constants[key]))} as the ${key} of all rows`);
    const across = [...new Set(slots.flatMap((slot) => slot[key] ?? []))].map(String);
    if (across.length > 0 && key !== 'year' && options.across !== key)
      readings.push(
        across.length > 1 ? `the headers ${quotedList(across, 3)} as ${key}s` : `${quoted(across[0])} as the ${key}`,
      );
  }
  for (const { name, fields, chosen, plain } of series) {
    if (fields.length > 0 && !chosen && !plain)
      readings.push(`${name === UNNAMED ? 'the figures' : quoted(name)} as ${measureLabel(fields[0])}`);
  }
  return readings.length > 0
    ? [finding('note', 'read-as', `${tableLabel(sheet)} is read with ${listOf(readings, 12)}.`)]
    : [];
}

function unusedSeries(layout: Layout): ReadFinding[] {
  const { sheet, roles, series, slots } = layout;
  // Whoever assigns the measures by hand has seen the other columns.
  if (series.some(({ chosen }) => chosen)) return [];
  const filtered = new Set(layout.options.filters?.map(({ column }) => column));
  const figures = new Set(
    slots
      .filter(({ column }) => !filtered.has(column.name))
      .filter(({ column }) => column.holds !== 'nothing' && !column.labels.some(roleNamed))
      .map((slot) => slot.series),
  );
  const columnNames = new Set(slots.map((slot) => slot.series));
  const unused = series
    .filter(
      ({ name, fields }) =>
        fields.length === 0 && (roles.variable.length > 0 ? !columnNames.has(name) : figures.has(name)),
    )
    .map(({ name }) => name);
  const suspects =
    isOfficialExport(layout) || (unused.length > 12 && roles.variable.length > 0)
      ? []
      : unused.slice(0, 200).flatMap((name) => suspectedMeasure(name, layout).map((measure) => ({ name, measure })));
  if (unused.length === 0) return [];
  const fixes = suspects.slice(0, 3).map(({ name, measure }) => {
    const own = series.filter(({ fields }) => fields.includes(measure)).map((one) => one.name);
    const adds = own.length > 0 && (measure === 'cost' || measure === 'premium');
    return tableFix(`${adds ? 'Add' : 'Use'} ${quoted(name)} ${adds ? 'to' : 'as'} the ${measure}`, sheet, {
      columns: { [measure]: adds ? [...own, name] : name },
    });
  });
  const costs = suspects.filter(({ measure }) => measure === 'cost').map(({ name }) => name);
  if (costs.length > 1 && !measuresOf(layout).includes('cost') && !costs.some(isTotal)) {
    fixes.unshift(tableFix(`Add up the ${costs.length} costs`, sheet, { columns: { cost: costs } }));
  }
  const message = `${tableLabel(sheet)}: ${countOf(unused.length, roles.variable.length > 0 ? 'variable is' : 'column is', roles.variable.length > 0 ? 'variables are' : 'columns are')} not used: ${quotedList([...new Set([...suspects.map(({ name }) => name), ...unused])])}.`;
  return [finding(suspects.length > 0 ? 'warning' : 'note', 'unused-columns', message, { fixes })];
}

export const measureLabel = (measure: Measure): string =>
  measure.startsWith('total') ? `${measure.slice(5).toLowerCase()} of the whole area` : measure;

/** A misspelt measure, or a part of the money such as "seed cost". */
function suspectedMeasure(name: string, layout: Layout): Measure[] {
  const measure =
    MEASURES.find((own) => !own.startsWith('total') && nearlySame(fold(name), own)) ??
    (measureNamed(name) ?? measureNamed(splitMeasure(name)?.measure ?? ''))?.field;
  if (!measure || measure === 'production' || layout.options.columns?.[measure] === null) return [];
  const isPart = (measure === 'cost' || measure === 'premium') && layout.roles.variable.length === 0;
  return isPart || !measuresOf(layout).includes(measure) ? [measure] : [];
}
