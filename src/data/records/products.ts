import type { Product, Series } from '../layout/series.ts';
import { EMPTY } from './records.ts';

/** The factors of one product, by record, as they come in from a sheet's cells. */
export class ProductTerms {
  private readonly factors: Map<Series, Float64Array>;
  /** The `cellIndex` of a factor of each record, or −1. */
  readonly cells: Float64Array;

  constructor(
    private readonly product: Product,
    capacity: number,
  ) {
    this.factors = new Map(product.factors.map((series) => [series, new Float64Array(capacity).fill(EMPTY)]));
    this.cells = new Float64Array(capacity).fill(-1);
  }

  put(series: Series, record: number, value: number, cell: number): void {
    this.factors.get(series)![record] = value;
    if (this.cells[record] < 0) this.cells[record] = cell;
  }

  /** What is not used costs nothing, whether its price is known or not. */
  valueOf(record: number): number {
    const values = this.product.factors.map((series) => this.factors.get(series)![record]);
    if (values.includes(0)) return 0;
    return values.includes(EMPTY) ? EMPTY : values.reduce((a, b) => a * b);
  }
}
