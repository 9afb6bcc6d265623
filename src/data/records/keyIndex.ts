import { LAST_YEAR } from '../text/yearLabels.ts';
import { keyOf } from './records.ts';

/** A number for each region, crop and year. Where most combinations occur, an array is many times faster than a map. */
export class KeyIndex {
  private readonly yearIndex = new Int32Array(LAST_YEAR + 1).fill(-1);
  private readonly years: number;
  private readonly dense: Int32Array | undefined;
  private readonly sparse = new Map<number, number>();

  constructor(
    regions: number,
    private readonly crops: number,
    years: Iterable<number>,
    entries: number,
  ) {
    let count = 0;
    for (const year of years) if (this.yearIndex[year] < 0) this.yearIndex[year] = count++;
    this.years = count;
    const size = Math.max(1, regions) * Math.max(1, crops) * count;
    if (size <= 8 * entries) this.dense = new Int32Array(size).fill(-1);
  }

  /** −1 where there is none. */
  get(region: number, crop: number, year: number): number {
    if (!this.dense) return this.sparse.get(keyOf(this.crops, region, crop, year)) ?? -1;
    return this.yearIndex[year] < 0
      ? -1
      : this.dense[(region * (this.crops || 1) + crop) * this.years + this.yearIndex[year]];
  }

  set(region: number, crop: number, year: number, value: number): void {
    if (this.dense) this.dense[(region * (this.crops || 1) + crop) * this.years + this.yearIndex[year]] = value;
    else this.sparse.set(keyOf(this.crops, region, crop, year), value);
  }
}
