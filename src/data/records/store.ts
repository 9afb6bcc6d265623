import { cellIndex, cellText } from '../cells/sheet.ts';
import type { Layout } from '../layout/layout.ts';
import type { Series } from '../layout/series.ts';
import type { Measure } from '../mapping.ts';
import { type MappingFix, type ReadFinding, finding, quoted, refusal, tableFix, tableLabel } from '../readFindings.ts';
import { fullerUnit } from '../text/units.ts';
import { measureNamed } from '../text/vocabulary.ts';
import type { FigureReader } from './figures.ts';
import {
  type Context,
  EMPTY,
  type Figures,
  type Part,
  placeIn,
  recordLabel,
  sameFigure,
  splitCellIndex,
} from './records.ts';
import { remembered } from './rows.ts';

/** FAOSTAT and SDMX flags for a figure that is missing or withheld, whatever stands in its place. */
const MISSING_STATUS = /^([MOLQ]|c)$/;

/** Puts a sheet's cells into records: scaled, and summed where the mapping names several for one measure. */
export class FigureStore {
  private partialSum: ReadFinding | null = null;
  private readonly summed: Set<Measure>;
  private readonly provenanceOf;
  /** How many variables have gone into each sum. */
  private readonly termsOf = remembered((part: Part) =>
    remembered<Measure, Int32Array>(() => new Int32Array(part.row.length)),
  );

  constructor(
    private readonly layout: Layout,
    private readonly context: Context,
    private readonly reader: FigureReader,
    private readonly refuse: (problem: () => ReadFinding) => void,
  ) {
    const chosen = layout.series.filter((series) => series.chosen).flatMap(({ fields }) => fields);
    this.summed = new Set(chosen.filter((field, i) => chosen.indexOf(field) !== i));
    this.provenanceOf = remembered((part: Part) => {
      const detail = Object.values(part.has).filter(Boolean).length;
      return remembered((series: Series) =>
        remembered(
          (own: string) => context.provenances.push({ layout, series, unit: fullerUnit(own, series.unit), detail }) - 1,
        ),
      );
    });
  }

  put(
    part: Part,
    record: number,
    series: Series,
    r: number,
    { column, flag }: { column: number; flag?: number },
  ): void {
    const { options, roles, sheet } = this.layout;
    for (const field of series.fields) {
      const zeroIfEmpty = options.emptyAsZero && (field === 'area' || this.summed.has(field));
      let value = this.reader.read(r, column, zeroIfEmpty);
      if ((value === 0 || value === EMPTY) && flag !== undefined && MISSING_STATUS.test(cellText(sheet.rows[r][flag])))
        value = NaN;
      if (value === EMPTY && zeroIfEmpty) value = 0;
      if (value !== EMPTY) {
        if (field === 'area') this.checkArea(value, r, column);
        value *= options.scale?.[field] ?? 1;
      }
      const figures = part.measures.get(field)!;
      if (roles.variable.length > 0 && this.summed.has(field)) this.termsOf(part)(field)[record]++;
      if (figures.provenance[record] >= 0) {
        const earlier = figures.values[record];
        if (series.chosen) {
          figures.values[record] = this.sum(figures, record, value, r, column);
          continue;
        }
        if (value === EMPTY || sameFigure(earlier, value)) continue;
        if (earlier !== EMPTY) throw this.rivals(part, record, field, series, r, column);
      }
      const rowUnit = roles.unit[0] ? cellText(sheet.rows[r][roles.unit[0].index]) : '';
      const usesRowUnit = rowUnit && (roles.variable.length > 0 || this.layout.series.length === 1);
      figures.values[record] = value;
      figures.cells[record] = cellIndex(r, column);
      const ownUnit = this.reader.unit || (usesRowUnit ? rowUnit : '');
      figures.provenance[record] = this.provenanceOf(part)(series)(ownUnit);
    }
  }

  findings(parts: Part[]): ReadFinding[] {
    const short = parts.flatMap((part) => [...this.summed].flatMap((field) => this.shortSum(part, field) ?? []));
    return this.partialSum ? [this.partialSum, ...short] : short;
  }

  private shortSum(part: Part, field: Measure): ReadFinding | null {
    const terms = this.termsOf(part)(field);
    const most = terms.reduce((a, b) => Math.max(a, b), 0);
    const record = terms.findIndex((count) => count > 0 && count < most);
    if (record < 0) return null;
    const message =
      `${tableLabel(this.layout.sheet)}: the ${field} of ${recordLabel(this.context, part, record)} is the sum of ${terms[record]} of ` +
      `its ${most} variables, as the others have no row. They count as 0, here and in rows alike.`;
    return finding('warning', 'partial-sum', message);
  }

  private checkArea(value: number, r: number, column: number): void {
    const merged = this.layout.sheet.mergedFigures?.has(cellIndex(r, column));
    if (!(value < 0 || (merged && value > 0))) return;
    this.refuse(() => {
      const { label, cell } = placeIn(this.layout, r, column);
      const text = quoted(cellText(this.layout.sheet.rows[r][column]));
      return value < 0
        ? finding(
            'error',
            'negative-area',
            `${label}: the area ${text} is negative. Correct it, or leave the cell empty if it is unknown.`,
            { cell },
          )
        : finding(
            'error',
            'merged-area',
            `${label}: the area ${text} is merged over several cells, and would count twice. Give each its own.`,
            { cell },
          );
    });
  }

  private sum(figures: Figures, record: number, value: number, r: number, column: number): number {
    const earlier = figures.values[record];
    if ((earlier === EMPTY) === (value === EMPTY)) return earlier === EMPTY ? EMPTY : earlier + value;
    if (value === EMPTY && !Number.isNaN(earlier)) figures.cells[record] = cellIndex(r, column);
    if (!this.partialSum && !Number.isNaN(earlier)) {
      const { label, cell } = placeIn(this.layout, ...splitCellIndex(figures.cells[record]));
      const fixes = [tableFix('Read empty cells as 0', this.layout.sheet, { emptyAsZero: true })];
      const message = `${label} is empty, so the sum that it belongs to is unknown, here and in rows alike.`;
      this.partialSum = finding('warning', 'partial-sum', message, { cell, fixes });
    }
    return NaN;
  }

  /** Two columns or variables that could each be this measure, with different figures. */
  private rivals(part: Part, record: number, field: Measure, second: Series, r: number, column: number): Error {
    const { sheet, roles, series } = this.layout;
    const first = this.context.provenances[part.measures.get(field)!.provenance[record]].series;
    const { label, cell } = placeIn(this.layout, r, column);
    const what = recordLabel(this.context, part, record);
    if (first === second) {
      return refusal(
        'duplicate-column',
        `${label} repeats the header of another column, with a different ${field} for ${what}. Correct one of the headers.`,
        { cell: { ...cell, row: this.layout.header.row + 1 } },
      );
    }
    // In Quick Stats a variable is "CORN - ACRES PLANTED": the choice holds for every crop.
    const kind = ({ name }: Series): string => (measureNamed(name) ? name.replace(/^.* - /, '') : name);
    const choose = (winner: Series, loser: Series): MappingFix => {
      const text = `Use ${quoted(winner.name)}`;
      if (roles.variable.length === 0) return tableFix(text, sheet, { columns: { [field]: winner.name } });
      const losers = kind(winner) === kind(loser) ? [loser] : series.filter((one) => kind(one) === kind(loser));
      return tableFix(text, sheet, {
        filters: [{ column: roles.variable[0].name, drop: losers.map(({ name }) => name) }],
      });
    };
    const all = series.filter(({ fields }) => fields.includes(field)).map(({ name }) => name);
    const sum = ['cost', 'premium', 'revenue'].includes(field)
      ? [tableFix('Add them up', sheet, { columns: { [field]: all } })]
      : [];
    return refusal(
      'ambiguous-column',
      `${label}: both ${quoted(first.name)} and ${quoted(second.name)} could be the ${field}, and they differ for ${what}. Say which is meant.`,
      { fixes: [choose(first, second), choose(second, first), ...sum] },
    );
  }
}
