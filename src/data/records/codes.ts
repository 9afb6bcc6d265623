import { type Cell, cellText } from '../cells/sheet.ts';
import { codeOf } from '../layout/codes.ts';
import type { Column } from '../layout/columns.ts';
import type { Layout } from '../layout/layout.ts';
import type { Keys } from './keys.ts';
import type { Context } from './records.ts';

interface Candidate {
  column: Column;
  kind: 'region' | 'crop';
  /** By the name's id. */
  codes: Map<number, Cell>;
  varies: boolean;
}

/** Finds the column of codes that goes one to one with a sheet's regions, and the one that goes with its crops. */
export class CodeReader {
  private readonly candidates: Candidate[];

  constructor({ roles }: Layout) {
    this.candidates = roles.code.flatMap((column) => {
      const named = codeOf(column) ?? 'code';
      const kinds = (['region', 'crop'] as const).filter((kind) => named === kind || named === 'code');
      return kinds.map((kind) => ({ column, kind, codes: new Map(), varies: false }));
    });
  }

  see(keys: Keys, cells: Cell[]): void {
    for (const candidate of this.candidates) {
      const [id, code] = [keys[candidate.kind]?.id, cells[candidate.column.index]];
      if (id === undefined || code === undefined || code === '') continue;
      if (!candidate.codes.has(id)) candidate.codes.set(id, code);
      else candidate.varies ||= candidate.codes.get(id) !== code;
    }
  }

  /** Gives the names their codes, and returns the columns that are kept. */
  finish(context: Context): Column[] {
    const fitting = this.candidates.filter(
      ({ codes, varies }) => !varies && codes.size > 0 && new Set(codes.values()).size === codes.size,
    );
    return (['region', 'crop'] as const).flatMap((key) => {
      const own = fitting.filter(({ kind }) => kind === key);
      const best = own.find(({ column }) => codeOf(column) === key) ?? own[0];
      if (!best) return [];
      const scheme = codeOf(best.column) === key ? best.column.name : null;
      const { codes } = context[`${key}s`];
      for (const [id, code] of best.codes) if (!codes.has(id)) codes.set(id, { text: cellText(code), scheme });
      return [best.column];
    });
  }
}
