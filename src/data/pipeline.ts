import { corrected, openSource } from './cells/open.ts';
import type { Sheet, Source } from './cells/sheet.ts';
import { aggregates } from './checks/aggregates.ts';
import { missingMoney, noVariation, unknownAreas } from './checks/gaps.ts';
import { lackingMeasures } from './checks/lacking.ts';
import { layoutFindings, unusable } from './checks/layouts.ts';
import { mappingFaults } from './checks/mappingFaults.ts';
import { landJumps, negativeFigures, outliers, strayZeros, totalsAsRates, unitSlips } from './checks/slips.ts';
import { type Subject, subjectOf } from './checks/subject.ts';
import { PmpError } from './findings.ts';
import { hasAreas, stackAreas } from './join/areas.ts';
import { deriveMeasures } from './join/derive.ts';
import { distinctKeys } from './join/matching.ts';
import { mergeRows } from './join/merge.ts';
import { joinSides } from './join/sides.ts';
import { type Layout, findLayout, isUsable, keysFromNames } from './layout/layout.ts';
import { refuseOversized } from './limits.ts';
import { type Mapping, optionsFor, sameTable } from './mapping.ts';
import { type ReadFinding, finding, hasError, quotedList, refusal } from './readFindings.ts';
import { Names } from './records/names.ts';
import { readRecords } from './records/read.ts';
import type { Context, Part } from './records/records.ts';
import { type SheetReport, reportOn } from './reports.ts';

export interface ReadOptions {
  onProgress?: (step: string, done: number) => void;
  /** Opens a file; the page's worker passes one that remembers its workbooks. */
  open?: typeof openSource;
}

/** A reading with what the page needs to show and correct the files. */
export interface FullReading {
  subject: Subject | null;
  findings: ReadFinding[];
  sheets: Sheet[];
  reports: SheetReport[];
  /** The names in the files, before renaming. */
  names: { regions: string[]; crops: string[] };
}

const CHECKS = [
  aggregates,
  missingMoney,
  unknownAreas,
  negativeFigures,
  strayZeros,
  totalsAsRates,
  unitSlips,
  outliers,
  landJumps,
  noVariation,
];
const SEVERITIES = ['error', 'warning', 'note'];

/** Bytes → cells → layout → records → joined table → checks. It stops after the first stage that finds an error. */
export async function readFully(
  sources: readonly Source[],
  mapping: Mapping,
  options: ReadOptions = {},
): Promise<FullReading> {
  const findings: ReadFinding[] = [];
  const [regions, crops] = [new Names('region', mapping), new Names('crop', mapping)];
  const context: Context = { mapping, regions, crops, groups: new Map(), provenances: [], findings };
  const progress = options.onProgress ?? ((): void => {});

  const sheets = await openAll(sources, context, options);
  const allOpened = !hasError(findings);
  progress('Finding the columns', 0.4);
  const wanted = sheets.filter(
    (sheet) => !(optionsFor(mapping, sheet).skip ?? (sheet.hidden && !isNamed(mapping, sheet))),
  );
  const layouts = wanted.flatMap(
    (sheet) => attempt(findings, () => findLayout(sheet, optionsFor(mapping, sheet))) ?? [],
  );
  keysFromNames(layouts);
  const used = usableLayouts(context, sheets, layouts);
  if (allOpened) findings.unshift(...mappingFaults(mapping, sheets, layouts));

  progress('Reading the rows', 0.5);
  const partsOf = new Map(used.map((layout) => [layout, attempt(findings, () => readRecords(layout, context)) ?? []]));
  findings.push(...used.flatMap(layoutFindings));
  const parts = [...partsOf.values()].flat();
  progress('Joining and checking', 0.8);
  const subject = hasError(findings) ? null : attempt(findings, () => joinAll(context, parts));

  const layoutOf = new Map(layouts.map((layout) => [layout.sheet, layout]));
  const namesOf = (names: Names): string[] => {
    const own = parts.filter(({ has }) => has[names.kind]).flatMap((part) => [...distinctKeys(part, names.kind)]);
    return [...new Set(own)].map((id) => names.name(id));
  };
  return {
    subject: hasError(findings) ? null : subject,
    findings: findings.toSorted((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity)),
    sheets,
    reports: sheets.map((sheet) => reportOn(context, sheet, layoutOf.get(sheet), partsOf.get(layoutOf.get(sheet)!))),
    names: { regions: namesOf(regions), crops: namesOf(crops) },
  };
}

function record(findings: ReadFinding[], error: unknown): null {
  if (!(error instanceof PmpError)) throw error;
  findings.push(error.finding);
  return null;
}

function attempt<T>(findings: ReadFinding[], stage: () => T): T | null {
  try {
    return stage();
  } catch (error) {
    return record(findings, error);
  }
}

const isNamed = (mapping: Mapping, sheet: Sheet): boolean =>
  mapping.files?.some((entry) => sameTable(entry, sheet)) ?? false;

async function openAll(
  sources: readonly Source[],
  { mapping, findings }: Context,
  options: ReadOptions,
): Promise<Sheet[]> {
  attempt(findings, () => {
    if (sources.length === 0) throw refusal('no-files', 'There is no file to read.');
    const twice = sources.find(({ name }, s) => sources.findIndex((other) => other.name === name) < s);
    if (twice)
      throw refusal('same-name', `Two files are named ${twice.name}. Give a file once, or rename one of them.`);
    const size = sources.reduce((sum, { bytes }) => sum + bytes.length, 0);
    refuseOversized(sources.length === 1 ? sources[0].name : 'The set of files', size);
  });
  if (hasError(findings)) return [];
  const sheets: Sheet[] = [];
  for (const [s, source] of sources.entries()) {
    options.onProgress?.(`Opening ${source.name}`, (0.4 * s) / sources.length);
    const own = optionsFor(mapping, { file: source.name });
    try {
      const opened = await (options.open ?? openSource)(source, own, findings);
      for (const sheet of opened) sheets.push(corrected(sheet, mapping.corrections));
    } catch (error) {
      if (!own.skip) record(findings, error);
    }
  }
  return sheets;
}

/** Every file must give something, but a workbook may have sheets of notes beside its tables. */
function usableLayouts({ mapping, findings }: Context, sheets: Sheet[], layouts: Layout[]): Layout[] {
  for (const file of new Set(sheets.map((sheet) => sheet.file))) {
    const own = layouts.filter(({ sheet }) => sheet.file === file);
    const others = own.filter((layout) => !isUsable(layout));
    const figuresIn = ({ columns }: Layout): number =>
      columns.reduce((sum, { holds, sample }) => sum + (holds === 'figures' ? sample.length : 0), 0);
    const largest =
      others.length === own.length ? others.toSorted((a, b) => figuresIn(b) - figuresIn(a))[0] : undefined;
    const required = others.filter((layout) => layout === largest || isNamed(mapping, layout.sheet));
    findings.push(...required.map(unusable));
    if (largest) continue;

    const passed = others.filter((layout) => !required.includes(layout));
    const hidden = sheets.filter(
      (sheet) =>
        sheet.file === file &&
        sheet.hidden &&
        optionsFor(mapping, sheet).skip === undefined &&
        !isNamed(mapping, sheet),
    );
    const names = [...passed.map(({ sheet }) => sheet), ...hidden].map(({ sheet }) => sheet!);
    if (names.length === 0) continue;
    const message = `${file}: ${quotedList(names)} ${names.length > 1 ? 'are' : 'is'} not used, being hidden or without a table of crops that could be recognised. To use a sheet, assign its columns in the mapping.`;
    findings.push(
      finding(passed.some((layout) => figuresIn(layout) > 3) ? 'warning' : 'note', 'unused-sheets', message),
    );
  }
  return layouts.filter(isUsable);
}

function joinAll(context: Context, parts: Part[]): Subject | null {
  const { findings, mapping } = context;
  findings.push(
    ...context.regions.findings(mapping),
    ...context.crops.findings(mapping),
    ...lackingMeasures(context, parts),
  );
  if (hasError(findings)) return null;
  const areaParts = parts.filter(hasAreas);
  const sides = parts.filter((part) => !areaParts.includes(part) && part.length > 0);
  const stack = stackAreas(context, areaParts, sides);
  joinSides(context, stack, sides);
  findings.push(...lackingMeasures(context, parts, stack));
  if (hasError(findings)) return null;
  deriveMeasures(context, stack);
  const subject = subjectOf(context, stack, mergeRows(context, stack));
  if (subject.grown.length === 0)
    throw refusal('no-rows', 'Every area is 0 or unknown. Check that the right column is the area.');
  if (!stack.has.region)
    findings.push(
      finding('note', 'one-region', 'No column gives the region, so all rows are taken as one region, "All".'),
    );
  for (const check of CHECKS) findings.push(...check(subject));
  return subject;
}
