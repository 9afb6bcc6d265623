import { type Period, grownCells, grownCrops } from '../../data/period.ts';
import { type RegionCropTable, cellAt } from '../../data/regionCrop.ts';
import { QpSolver } from '../../numerics/qp/solver.ts';
import { type Preference, breakTies } from '../../numerics/qp/ties.ts';
import { dot, pick, sum, zeros } from '../../numerics/vectors.ts';
import { type Conditions, NO_COST_FUNCTION, activitiesOf } from '../policy/conditions.ts';
import { type Curvature, type QuadraticCosts, calibratedCosts, regionCurvature } from './quadraticCost.ts';
import { constraintRows, tieBreakers } from './regionProgramme.ts';
import type { CostStatement, RegionModel, RegionSolution, StartWeight, SupplyModel } from './supplyModel.ts';

/** The supply model with the cost of land C = d′x + ½x′Qx, whose regions are quadratic programmes. */
export class QuadraticModel implements SupplyModel {
  constructor(
    readonly base: Period,
    readonly costs: QuadraticCosts,
    readonly baseRent: Float64Array,
    readonly whyRentIsLower?: string,
  ) {}

  region(conditions: Conditions, r: number, start: StartWeight = (baseArea) => baseArea): RegionModel {
    return new QuadraticRegion(this, conditions, r, start);
  }

  statement(): CostStatement {
    const { base } = this;
    const { d, curvature } = this.costs;
    const isDiagonal = curvature.form === 'diagonal';
    const valuesIn = (r: number): Float64Array =>
      isDiagonal ? pick(curvature.q, grownCells(base, r)) : regionCurvature(curvature, base, r, grownCrops(base, r));
    return {
      title: 'd and Q',
      formula: `Variable cost is d′x + ½x′Qx.${isDiagonal ? ' Q is diagonal, and q is its diagonal.' : ''}`,
      d,
      parameters: [
        { symbol: 'Q', meaning: 'quadratic term of the cost function', by: isDiagonal ? 'diagonal' : 'pair', valuesIn },
      ],
      algebra: '0.5 * sum(j$grown(now,j), Q(now,i,j) * x(now,j))',
    };
  }
}

/** Equation (3): the model with this curvature that has Step 1's marginal costs at the base areas. */
export function quadraticModel(
  base: Period,
  { marginalCost, landRent }: { marginalCost: RegionCropTable; landRent: Float64Array },
  curvature: Curvature,
): QuadraticModel {
  return new QuadraticModel(base, calibratedCosts(curvature, base, marginalCost), landRent);
}

class QuadraticRegion implements RegionModel {
  readonly activities: number[];
  /** Revenue and premium, less the linear part of the costs. */
  private readonly gain: Float64Array;
  private readonly withExtra: Float64Array;
  private readonly solver: QpSolver;
  private preferences?: Preference[];

  constructor(
    private readonly model: QuadraticModel,
    private readonly conditions: Conditions,
    private readonly r: number,
    start: StartWeight,
  ) {
    const { base, costs } = model;
    const { activities, perArea, limits } = conditions;
    const { revenue, premium, cost } = perArea;
    const from = activities.baseRegion[r];
    this.activities = activitiesOf(activities, r);
    const k = this.activities.length;
    [this.gain, this.withExtra] = [zeros(k), zeros(k)];
    const point = zeros(k);
    const costFunctions = this.activities.map((i, a) => {
      const cell = cellAt(activities, r, i);
      const crop = activities.costFunction[cell];
      const own = cellAt(base, from, crop);
      // A change in accounting cost shifts d by the same amount.
      const d = crop < 0 ? cost[cell] : costs.d[own] + (cost[cell] - base.cost[own]);
      this.gain[a] = revenue[cell] + premium[cell] - d;
      point[a] = start(activities.baseArea[cell], a);
      return crop;
    });
    const [land, total] = [limits.land[r], sum(point)];
    for (let a = 0; a < k; a++) point[a] *= land / total;
    const H = curvatureAmong(costs.curvature, base, from, costFunctions);
    const rows = constraintRows(limits, r, this.activities);
    this.solver = new QpSolver({ H, rows, size: land || base.land[from] }, point);
  }

  solve(extra?: Float64Array): RegionSolution {
    const gain = this.gainWith(extra);
    const solution = this.solver.solve(gain);
    if (solution.status !== 'solved' || solution.unique) return solution;
    this.preferences ??= tieBreakers(this.conditions, this.r, this.activities);
    return breakTies(this.solver.problem, gain, solution, this.preferences);
  }

  objective(x: Float64Array, extra?: Float64Array): number {
    return dot(this.gainWith(extra), x) - this.quadraticCost(x);
  }

  baseObjective(): number {
    const { base, costs } = this.model;
    const from = this.conditions.activities.baseRegion[this.r];
    const x = zeros(this.activities.length);
    let linear = 0;
    this.activities.forEach((i, a) => {
      if (i >= base.crops.length) return;
      const cell = cellAt(base, from, i);
      x[a] = base.area[cell];
      linear += (base.revenue[cell] + base.premium[cell] - costs.d[cell]) * x[a];
    });
    return linear - this.quadraticCost(x);
  }

  private quadraticCost(x: Float64Array): number {
    const { H } = this.solver.problem;
    let total = 0;
    for (let a = 0, at = 0; a < x.length; a++) for (let b = 0; b < x.length; b++) total += x[a] * H[at++] * x[b];
    return total / 2;
  }

  private gainWith(extra?: Float64Array): Float64Array {
    if (!extra) return this.gain;
    for (let a = 0; a < extra.length; a++) this.withExtra[a] = this.gain[a] + extra[a];
    return this.withExtra;
  }
}

/** Activities that share a cost function share their row of Q, since it sees only their sum. */
function curvatureAmong(curvature: Curvature, base: Period, r: number, crops: number[]): Float64Array {
  const costed = crops.filter((crop) => crop !== NO_COST_FUNCTION);
  const Q = regionCurvature(curvature, base, r, costed);
  if (costed.length === crops.length) return Q;
  const at = [...crops.keys()].filter((a) => crops[a] !== NO_COST_FUNCTION);
  const H = zeros(crops.length ** 2);
  at.forEach((a, i) => at.forEach((b, j) => (H[a * crops.length + b] = Q[i * at.length + j])));
  return H;
}
