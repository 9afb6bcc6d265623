import { type Period, grownCells, grownCrops } from '../../data/period.ts';
import { type RegionCropTable, cellAt } from '../../data/regionCrop.ts';
import { BoxQp } from '../../numerics/boxQp.ts';
import { QpSolver } from '../../numerics/qp/solver.ts';
import { type Preference, breakTies } from '../../numerics/qp/ties.ts';
import { pick, sum, zeros } from '../../numerics/vectors.ts';
import { type Conditions, NO_COST_FUNCTION } from '../policy/conditions.ts';
import { type Curvature, type QuadraticCosts, calibratedCosts, regionCurvature } from './quadraticCost.ts';
import { type AreaBounds, type AreaChoice, RegionCost } from './regionCost.ts';
import { constraintRows, tieBreakers } from './regionProgramme.ts';
import type { CostStatement, RegionModel, RegionSolution, StartWeight, SupplyModel } from './supplyModel.ts';

/** Supply counts as flat where doubling an area adds less than this part of its money to marginal cost. */
const LEAST_SLOPE = 1e-4;

/** The supply model with the cost of land C = d′x + ½x′Qx, whose regions are quadratic programmes. */
export class QuadraticModel implements SupplyModel {
  constructor(
    readonly base: Period,
    readonly costs: QuadraticCosts,
    readonly baseRent: Float64Array,
    readonly whyRentIsLower?: string,
  ) {}

  cost(conditions: Conditions, r: number): RegionCost {
    return new QuadraticCost(this, conditions, r);
  }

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
      algebra: '0.5 * z(now,i) * sum(j$grown(now,j), Q(now,i,j) * z(now,j))',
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

class QuadraticCost extends RegionCost {
  readonly H: Float64Array;
  private readonly isDefinite: boolean;

  constructor({ base, costs }: QuadraticModel, conditions: Conditions, r: number) {
    super(base, costs.d, conditions, r);
    const { costFunctions, activities, from } = this;
    const H = (this.H = curvatureAmong(costs.curvature, base, from, costFunctions));
    const isCurved = (crop: number, a: number): boolean => {
      const cell = cellAt(base, from, crop);
      const money = Math.abs(base.revenue[cell]) + Math.abs(base.cost[cell]);
      return crop === activities[a] && H[a * activities.length + a] * base.area[cell] > LEAST_SLOPE * money;
    };
    // One B for all regions is estimated definite; a region's own dense Q need not be.
    this.isDefinite = costs.curvature.form !== 'dense' && costFunctions.every(isCurved);
  }

  isFlat(): boolean {
    return !this.isDefinite;
  }

  curved(x: Float64Array): number {
    const { H } = this;
    let total = 0;
    // H is symmetric, so its lower triangle is enough.
    for (let a = 0; a < x.length; a++) {
      const row = a * x.length;
      let slope = 0.5 * H[row + a] * x[a];
      for (let b = 0; b < a; b++) slope += H[row + b] * x[b];
      total += slope * x[a];
    }
    return total;
  }

  marginal(x: Float64Array): Float64Array {
    const slopes = zeros(x.length);
    for (let a = 0, at = 0; a < x.length; a++) for (let b = 0; b < x.length; b++) slopes[a] += this.H[at++] * x[b];
    return slopes;
  }

  choice({ lower, upper }: AreaBounds, stiffness: Float64Array, near: Float64Array): AreaChoice {
    const H = this.isDefinite ? this.H : zeros(this.H.length);
    if (!this.isDefinite) H.set(this.H);
    for (let a = 0; a < stiffness.length; a++) H[a * stiffness.length + a] += stiffness[a];
    const qp = new BoxQp(H, lower, upper, near);
    return { choose: (gain, x) => qp.solve(gain, x), respond: (change) => qp.respond(change) };
  }
}

class QuadraticRegion extends QuadraticCost implements RegionModel {
  private readonly solver: QpSolver;
  private preferences?: Preference[];

  constructor(
    model: QuadraticModel,
    private readonly conditions: Conditions,
    private readonly r: number,
    start: StartWeight,
  ) {
    super(model, conditions, r);
    const { activities, limits } = conditions;
    const point = zeros(this.activities.length);
    this.activities.forEach((i, a) => (point[a] = start(activities.baseArea[cellAt(activities, r, i)], a)));
    const [land, total] = [limits.land[r], sum(point)];
    for (let a = 0; a < point.length; a++) point[a] *= land / total;
    const rows = constraintRows(limits, r, this.activities);
    this.solver = new QpSolver({ H: this.H, rows, size: land || model.base.land[this.from] }, point);
  }

  solve(extra?: Float64Array): RegionSolution {
    const gain = this.gainWith(extra);
    const solution = this.solver.solve(gain);
    if (solution.status !== 'solved' || solution.unique) return solution;
    this.preferences ??= tieBreakers(this.conditions, this.r, this.activities);
    return breakTies(this.solver.problem, gain, solution, this.preferences);
  }
}

/** Activities that share a cost function share their row of Q, since it sees only their sum. */
function curvatureAmong(curvature: Curvature, base: Period, r: number, crops: number[]): Float64Array {
  if (!crops.includes(NO_COST_FUNCTION)) return regionCurvature(curvature, base, r, crops);
  const costed = crops.filter((crop) => crop !== NO_COST_FUNCTION);
  const Q = regionCurvature(curvature, base, r, costed);
  const at = [...crops.keys()].filter((a) => crops[a] !== NO_COST_FUNCTION);
  const H = zeros(crops.length ** 2);
  at.forEach((a, i) => at.forEach((b, j) => (H[a * crops.length + b] = Q[i * at.length + j])));
  return H;
}
