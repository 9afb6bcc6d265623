import { countOf } from '../data/findings.ts';
import { columnFormats } from './format.ts';
import type { ReportTable } from './table.ts';

const GAP = '  ';
const MOST_ROWS = 500;
/** A longer table is no use in a terminal, and only its start is shown. */
const FIRST_ROWS = 20;

/** A control character in a name would break a line, or steer the terminal. */
export const withoutControls = (text: string): string => text.replace(/\p{Cc}/gu, ' ');

/** Breaks at spaces. A word longer than the width keeps a line of its own. */
export function wrapWords(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + 1 + word.length <= width) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** Splits the columns into blocks that fit `room`, each starting with the columns that name the row. */
export function columnBlocks(widths: readonly number[], rowHeaders: number, room: number): number[][] {
  const all = widths.map((_, c) => c);
  const blocks = [all.slice(0, rowHeaders + 1)];
  for (const c of all.slice(rowHeaders + 1)) {
    const block = blocks[blocks.length - 1];
    if (block.reduce((sum, k) => sum + widths[k], widths[c]) <= room) block.push(c);
    else blocks.push([...all.slice(0, rowHeaders), c]);
  }
  return blocks;
}

/** A table too wide for the terminal goes on in further blocks of columns, as in a GAMS listing. */
export function tableAsText(table: ReportTable, width: number): string {
  const formats = columnFormats(table);
  const rows = table.rows.slice(0, table.rows.length > MOST_ROWS ? FIRST_ROWS : MOST_ROWS);
  const columns = table.columns.map(({ label }, c) => {
    const cells = [label, ...rows.map((row) => formats[c].format(row[c]))].map(withoutControls);
    const size = Math.max(...cells.map((cell) => cell.length));
    return cells
      .toSpliced(1, 0, '-'.repeat(size))
      .map((cell) => cell[formats[c].numeric ? 'padStart' : 'padEnd'](size));
  });
  const widths = columns.map(([label]) => label.length + GAP.length);
  const blocks = columnBlocks(widths, table.rowHeaders ?? 1, width + GAP.length).map((block) =>
    columns[0]
      .map((_, line) =>
        block
          .map((c) => columns[c][line])
          .join(GAP)
          .trimEnd(),
      )
      .join('\n'),
  );
  const heading = [table.title, ...(table.caption ? wrapWords(table.caption, width) : [])].map(withoutControls);
  const left = table.rows.length - rows.length;
  const rest = left > 0 ? [`… and ${countOf(left, 'more row')}, which --out writes.`] : [];
  return [heading.join('\n'), ...blocks, ...rest].join('\n\n');
}
