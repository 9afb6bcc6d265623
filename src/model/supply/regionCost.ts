import type { Period } from '../../data/period.ts';
import { type RegionCropTable, cellAt } from '../../data/regionCrop.ts';
import { dot, zeros } from '../../numerics/vectors.ts';
import { type Conditions, activitiesOf, chargeAt } from '../policy/conditions.ts';

/** The areas that earn most between their bounds, with no other constraint. */
export interface AreaChoice {
  /** Fills x with the areas for this income per area. */
  choose(gain: Float64Array, x: Float64Array): void;
  /** Overwrites a small change in income per area with the change that it makes in the last choice. */
  respond(change: Float64Array): void;
}

export interface AreaBounds {
  lower: Float64Array;
  upper: Float64Array;
}

/** One region's objective, gain′x − curved(x), at the base's inputs per area. A form of cost supplies the curved part. */
export abstract class RegionCost {
  readonly activities: number[];
  /** Revenue and premium, less charges and the linear part of the costs. */
  readonly gain: Float64Array;
  /** For each activity, the base crop whose cost function it shares, or `NO_COST_FUNCTION`. */
  protected readonly costFunctions: number[];
  /** The region's index in the base period. */
  protected readonly from: number;

  constructor(
    private readonly base: Period,
    private readonly d: RegionCropTable,
    { activities, perArea }: Conditions,
    r: number,
  ) {
    const { revenue, premium, cost } = perArea;
    this.from = activities.baseRegion[r];
    this.activities = activitiesOf(activities, r);
    this.gain = zeros(this.activities.length);
    this.costFunctions = this.activities.map((i, a) => {
      const cell = cellAt(activities, r, i);
      const crop = activities.costFunction[cell];
      const own = cellAt(base, this.from, crop);
      // A change in accounting cost shifts d by the same amount.
      const linear = crop < 0 ? cost[cell] : d[own] + (cost[cell] - base.cost[own]);
      this.gain[a] = revenue[cell] + premium[cell] - linear - chargeAt(perArea, cell);
      return crop;
    });
  }

  /** Whether some change of areas leaves marginal costs as they are, or nearly so. */
  abstract isFlat(): boolean;
  abstract curved(x: Float64Array): number;
  /** The slopes of the curved part. */
  abstract marginal(x: Float64Array): Float64Array;
  /** The choice under a further cost of ½·Σ stiffness·x². `near` is a guess at the areas. */
  abstract choice(bounds: AreaBounds, stiffness: Float64Array, near: Float64Array): AreaChoice;

  /** `extra` is income per area on top of the conditions'. */
  objective(x: Float64Array, extra?: Float64Array): number {
    return dot(this.gainWith(extra), x) - this.curved(x);
  }

  gainWith(extra?: Float64Array): Float64Array {
    if (!extra) return this.gain;
    const sum = zeros(extra.length);
    for (let a = 0; a < extra.length; a++) sum[a] = this.gain[a] + extra[a];
    return sum;
  }

  /** The objective in the base period, with its areas and its money. */
  baseObjective(): number {
    const { base, d } = this;
    const x = zeros(this.activities.length);
    let linear = 0;
    this.activities.forEach((i, a) => {
      if (i >= base.crops.length) return;
      const cell = cellAt(base, this.from, i);
      x[a] = base.area[cell];
      linear += (base.revenue[cell] + base.premium[cell] - d[cell]) * x[a];
    });
    return linear - this.curved(x);
  }
}
