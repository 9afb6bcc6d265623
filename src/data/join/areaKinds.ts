// Sown and harvested area are one measure given twice.
import { countOf } from '../findings.ts';
import { type ReadFinding, finding, quoted, tableLabel } from '../readFindings.ts';
import { type Context, EMPTY, type Records, copyFigure } from '../records/records.ts';
import { winnerOf } from '../records/rivals.ts';
import type { RecordRef } from './duplicates.ts';

/** Where another table gives a row's area of the other kind, keeps the better of the two. False where they are of one kind. */
export function takeOneArea(context: Context, stack: Records, row: number, { part, record }: RecordRef): boolean {
  const [to, from] = [stack.measures.get('area'), part.measures.get('area')];
  const [old, next] = [
    context.provenances[to?.provenance[row] ?? -1],
    context.provenances[from?.provenance[record] ?? -1],
  ];
  if (!to || !from || !old?.series.areaKind || !next?.series.areaKind || old.series.areaKind === next.series.areaKind)
    return false;
  if (to.values[row] === EMPTY || from.values[record] === EMPTY) return true;
  const winner = winnerOf(old.series, next.series, part.layout.options) === old.series ? old : next;
  context.areaChoices.set(winner.series, winner.layout);
  if (winner === old) part.ledger.enterIndex(from.cells[record], 'rival');
  else {
    context.ledgers.get(old.layout)!.enterIndex(to.cells[row], 'rival');
    copyFigure(from, record, to, row);
  }
  return true;
}

export function areaChoice({ areaChoices, provenances }: Context, stack: Records): ReadFinding[] {
  if (areaChoices.size === 0) return [];
  const [[series, { sheet }]] = areaChoices;
  const taken = series.areaKind;
  const other = taken === 'sown' ? 'harvested' : 'sown';
  const { provenance, values } = stack.measures.get('area')!;
  const rest = provenance
    .subarray(0, stack.length)
    .filter((id, row) => values[row] > 0 && provenances[id].series.areaKind === other).length;
  const hasYields = taken === 'sown' && stack.measures.has('yield');
  const message =
    `Both the sown and the harvested area are given, and the ${taken} area is used (${tableLabel(sheet)}${series.name === 'value' ? '' : `, ${quoted(series.name)}`}).` +
    (rest > 0 ? ` In ${countOf(rest, 'row')} there is only the ${other} area, which stands in for it.` : '') +
    (hasYields ? ' A yield per harvested area then overstates the revenue of land that was not harvested.' : '');
  const fixes = taken === 'sown' ? [{ label: 'Use the harvested area', change: { prefer: ['harvested'] } }] : [];
  return [finding(rest > 0 || hasYields ? 'warning' : 'note', 'sown-or-harvested', message, { fixes })];
}
