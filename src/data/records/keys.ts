import { type Cell, cellText } from '../cells/sheet.ts';
import type { Layout } from '../layout/layout.ts';
import type { Slot } from '../layout/slots.ts';
import type { Dimension } from '../mapping.ts';
import { type ReadFinding, finding, quoted, quotedList, tableFix, tableLabel } from '../readFindings.ts';
import { isTotal, tidy } from '../text/names.ts';
import { yearInColumn } from '../text/yearLabels.ts';
import type { Spelling } from './names.ts';
import { type Context, placeIn } from './records.ts';
import { type DataRow, remembered } from './rows.ts';

export interface Keys {
  region?: Spelling;
  crop?: Spelling;
  year?: number;
}

const NAMED = ['region', 'crop'] as const;

/** Reads the region, crop and year of rows and columns, and leaves out totals and what the mapping excludes. */
export class KeyReader {
  private readonly totals = new Set<string>();
  private firstTotalRow: number | null = null;
  private readonly spellings;
  private readonly yearOf = remembered((cell: Cell) => yearInColumn(cellText(cell)));
  /** A table that has nothing but "U.S. total" is about that region. */
  private readonly hasParts;

  constructor(
    private readonly layout: Layout,
    private readonly context: Context,
    rowsWithFigures: number[],
    private readonly refuse: (problem: () => ReadFinding) => void,
  ) {
    const spelling = (kind: 'region' | 'crop'): ((cell: Cell) => Spelling | null) =>
      remembered((cell: Cell) => (cellText(cell) === '' ? null : context[`${kind}s`].spelling(cellText(cell))));
    this.spellings = { region: spelling('region'), crop: spelling('crop') };
    this.hasParts = remembered((kind: 'region' | 'crop') =>
      layout.roles[kind].length > 0
        ? rowsWithFigures.some((r) => this.nameIn(layout.sheet.rows[r], kind)?.total === false)
        : layout.slots.some((slot) => slot[kind] && !isTotal(slot[kind])),
    );
  }

  /** What a column's header and the table's constants give; null where the column is left out. */
  ofSlot(slot: Slot): Keys | null {
    const { constants, roles } = this.layout;
    const keys: Keys = { year: slot.year ?? (roles.year.length > 0 ? undefined : constants.year) };
    for (const kind of NAMED) {
      const name = slot[kind] ?? (roles[kind].length > 0 ? undefined : constants[kind]);
      if (name === undefined) continue;
      keys[kind] = this.context[`${kind}s`].spelling(tidy(name));
      if (this.isLeftOut(keys[kind], kind, null)) return null;
    }
    return keys;
  }

  /** Null where the row is left out or refused, and 'note' where it is only text. */
  ofRow({ r, cells, hasFigure }: DataRow): Keys | 'note' | null {
    const { roles } = this.layout;
    const keys: Keys = {};
    let lacking: Dimension | null = null;
    for (const kind of NAMED) {
      if (roles[kind].length === 0) continue;
      const name = this.nameIn(cells, kind);
      if (!name) lacking ??= kind;
      else if (this.isLeftOut(name, kind, r)) return null;
      else keys[kind] = name;
    }
    if (roles.year.length > 0) {
      keys.year = this.yearOf(cells[roles.year[0].index]) ?? undefined;
      if (keys.year === undefined) lacking ??= 'year';
    }
    if (!lacking) return keys;
    if (!hasFigure) return 'note';
    const total = Array.from(cells, cellText).find(
      (text, c) => isTotal(text) && (c === 0 || c === roles.year[0]?.index),
    );
    if (total && !this.context.mapping.verbatim?.includes(total)) this.noteTotal(total, r);
    else this.refuse(() => this.badKey(r, cells, lacking));
    return null;
  }

  findings(): ReadFinding[] {
    if (this.totals.size === 0) return [];
    const names = [...this.totals];
    const where = this.firstTotalRow === null ? '' : `, from row ${this.firstTotalRow + 1}`;
    const message = `${tableLabel(this.layout.sheet)}${where}: totals are left out, so that nothing counts twice: ${quotedList(names)}.`;
    const fixes = names.slice(0, 3).map((name) => ({ label: `Keep ${quoted(name)}`, change: { verbatim: [name] } }));
    return [finding('warning', 'total-rows', message, { fixes })];
  }

  private nameIn(cells: Cell[], kind: 'region' | 'crop'): Spelling | null {
    const columns = this.layout.roles[kind];
    if (columns.length === 1) return this.spellings[kind](cells[columns[0].index]);
    return this.spellings[kind](
      columns
        .map(({ index }) => cellText(cells[index]))
        .filter(Boolean)
        .join(' / '),
    );
  }

  private isLeftOut(name: Spelling, kind: 'region' | 'crop', r: number | null): boolean {
    if (name.excluded) return true;
    if (!name.total || !this.hasParts(kind)) return false;
    this.noteTotal(name.text, r);
    return true;
  }

  private noteTotal(name: string, r: number | null): void {
    this.totals.add(name);
    this.firstTotalRow ??= r;
  }

  private badKey(r: number, cells: Cell[], dimension: Dimension): ReadFinding {
    const { index } = this.layout.roles[dimension][0];
    const { label, cell } = placeIn(this.layout, r, index);
    const text = cellText(cells[index]);
    const fixes = [tableFix('Leave this row out', this.layout.sheet, { skipRows: [r + 1] })];
    if (text) {
      return finding(
        'error',
        'bad-year',
        `${label}: ${quoted(text)} is not a year. Write one year, such as 2005 or 2005/06.`,
        { cell, fixes },
      );
    }
    const message = `${label} is empty, but the row has figures. Fill in the ${dimension}, or leave the row out if it is a total.`;
    return finding('error', 'missing-key', message, { cell, fixes });
  }
}
