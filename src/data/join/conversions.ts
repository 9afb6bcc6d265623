import type { Measure } from '../mapping.ts';
import { type MappingFix, finding, quoted, tableFix, tableLabel } from '../readFindings.ts';
import type { Context, Provenance, Records } from '../records/records.ts';
import { remembered } from '../records/rows.ts';
import { type Unit, massRatio, parseUnit } from '../text/units.ts';

const describe = ({ series, unit, layout }: Provenance): string =>
  `${quoted(unit)} (${quoted(series.name)} in ${tableLabel(layout.sheet)})`;
const isScaled = ({ series, layout }: Provenance): boolean =>
  series.fields.some((field) => layout.options.scale?.[field] !== undefined);

/** What the units that the files state imply. A measure that the mapping scales is the user's own business. */
export class Conversions {
  private readonly said = new Set<string>();
  private readonly unitOf = remembered((id: number): Unit => {
    const source = this.context.provenances[id];
    const unit = parseUnit(source?.unit ?? '');
    if (!source || !isScaled(source)) return unit;
    return { of: unit.of && { ...unit.of, multiple: 1 }, per: unit.per };
  });

  constructor(private readonly context: Context) {}

  /** The factor on a total divided by an area, as from "t" and "1000 ha". */
  perArea(total: number, area: number): number {
    const [top, bottom] = [this.unitOf(total).of, this.unitOf(area).of];
    return top && bottom ? top.multiple / bottom.multiple : 1;
  }

  /** The factor that puts a yield into the unit that the price is quoted for. */
  readonly toPriceUnit = remembered((yieldId: number) =>
    remembered((priceId: number) => this.massFactor(yieldId, priceId)),
  );

  private massFactor(yieldId: number, priceId: number): number {
    const [harvest, price] = [this.context.provenances[yieldId], this.context.provenances[priceId]];
    const [stated, sold] = [this.unitOf(yieldId).of, this.unitOf(priceId).per];
    if (!stated || !sold || [stated, sold].some(({ kind }) => kind !== 'mass' && kind !== 'bushel')) return 1;
    if (isScaled(harvest) || isScaled(price)) return 1;
    const measure = harvest.series.fields.includes('yield') ? 'yield' : 'production';
    // The multiple of a production has gone into its yield already.
    const factor = massRatio(measure === 'yield' ? stated : { ...stated, multiple: 1 }, sold);
    if (factor === 1) return 1;
    const seen = `The ${measure} is in ${describe(harvest)}, but the price in ${describe(price)}.`;
    const asItIs = tableFix('Take the figures as they are', harvest.layout.sheet, { scale: { [measure]: 1 } });
    if (factor === null)
      this.say('error', `${seen} Scale one of them in the mapping, by the weight of a bushel.`, [asItIs]);
    else this.say('warning', `${seen} Yields are multiplied by ${factor} to match.`, [asItIs]);
    return factor ?? 1;
  }

  /** Areas in two units, money in two currencies, or figures per hectare beside figures per acre. */
  checkAgreement(stack: Records): void {
    const sources = (measures: Measure[]): number[] =>
      measures
        .flatMap((measure) => [...new Set(stack.measures.get(measure)?.provenance)])
        .filter((id) => id >= 0 && !isScaled(this.context.provenances[id]));
    const differ = (
      ids: number[],
      what: string,
      severity: 'error' | 'warning',
      nameOf: (unit: Unit) => string | false,
    ): void => {
      const named = ids.filter((id) => nameOf(this.unitOf(id)));
      const odd = named.find((id) => nameOf(this.unitOf(id)) !== nameOf(this.unitOf(named[0])));
      if (odd === undefined) return;
      const [a, b] = [named[0], odd].map((id) => this.context.provenances[id]);
      const fix = tableFix('Take the figures as they are', b.layout.sheet, { scale: { [b.series.fields[0]]: 1 } });
      this.say(severity, `${what}: ${describe(a)} and ${describe(b)}. Scale one of them in the mapping.`, [fix]);
    };
    const perArea: Measure[] = ['revenue', 'cost', 'premium'];
    differ(
      sources(['area']),
      'The areas are in different units',
      'error',
      ({ of }) => of?.kind === 'area' && `${of.multiple} ${of.name}`,
    );
    differ(
      sources(['price', ...perArea]),
      'Money is in different units',
      'warning',
      ({ of }) => of?.kind === 'money' && `${of.multiple} ${of.name}`,
    );
    const divided =
      (stack.measures.has('production') && !stack.measures.has('yield')) ||
      stack.measures.has('totalRevenue') ||
      stack.measures.has('totalCost');
    differ(
      sources(['yield', ...perArea, ...(divided ? (['area'] as const) : [])]),
      'Figures are for different units of area',
      'warning',
      ({ of, per }) => (per?.kind === 'area' ? per.name : of?.kind === 'area' && of.name),
    );
    // Where both state their mass they are converted, crop by crop.
    const mass = (quantity: Unit['of']): string | false =>
      quantity?.kind === 'mass' && `${quantity.multiple * quantity.size}`;
    if (!sources(['price']).some((id) => mass(this.unitOf(id).per)))
      differ(sources(['yield']), 'Yields are in different units', 'warning', ({ of }) => mass(of));
    if (!sources(['yield', 'production']).some((id) => mass(this.unitOf(id).of)))
      differ(sources(['price']), 'Prices are for different units', 'warning', ({ per }) => mass(per));
    for (const id of sources(perArea)) {
      const { per } = this.unitOf(id);
      if (!per || per.kind === 'area') continue;
      this.say(
        'warning',
        `Revenue, cost and premium are read as per area, but one is in ${describe(this.context.provenances[id])}. Give it per area.`,
      );
    }
  }

  private say(severity: 'error' | 'warning', message: string, fixes?: MappingFix[]): void {
    if (this.said.has(message) || this.said.size >= 6) return;
    this.said.add(message);
    this.context.findings.push(finding(severity, 'units-differ', message, { fixes }));
  }
}
