import type { QpRow, QpSolution } from '../../numerics/qp/problem.ts';
import { pick, zeros } from '../../numerics/vectors.ts';
import { QpSolver } from '../../numerics/qp/solver.ts';
import { type Preference, breakTies } from '../../numerics/qp/ties.ts';
import { type CostFunctions, regionCurvature } from '../costFunctions.ts';
import { type Conditions, NO_COST_FUNCTION, activitiesOf, rowOf } from '../policy/conditions.ts';

/** One region's programming model. Its vectors follow `activities`; its first row is land. */
export class RegionModel {
  readonly activities: number[];
  /** Revenue and premium, less the linear part of the costs. */
  readonly gain: Float64Array;
  private readonly solver: QpSolver;
  private preferences?: Preference[];

  /** `start` maps an activity's base area to its weight in the starting point. */
  constructor(
    private readonly conditions: Conditions,
    private readonly costs: CostFunctions,
    private readonly r: number,
    start: (baseArea: number, index: number) => number = (baseArea) => baseArea,
  ) {
    const { base, revenue, premium, cost, costFunction } = conditions;
    this.activities = activitiesOf(conditions, r);
    const k = this.activities.length;
    const row = r * conditions.activities.length;
    const baseRow = conditions.baseRegion[r] * base.crops.length;
    this.gain = zeros(k);
    const point = zeros(k);
    let total = 0;
    this.activities.forEach((i, a) => {
      const crop = costFunction[row + i];
      // A change in accounting cost shifts d by the same amount.
      const d = crop < 0 ? cost[row + i] : costs.d[baseRow + crop] + (cost[row + i] - base.cost[baseRow + crop]);
      this.gain[a] = revenue[row + i] + premium[row + i] - d;
      total += point[a] = start(conditions.baseArea[row + i], a);
    });
    const land = conditions.land[r];
    for (let a = 0; a < k; a++) point[a] *= land / total;
    const size = land || base.land[conditions.baseRegion[r]];
    this.solver = new QpSolver({ H: this.curvature(), rows: this.rows(), size }, point);
  }

  solve(gain = this.gain): QpSolution {
    const solution = this.solver.solve(gain);
    if (solution.status !== 'solved' || solution.unique) return solution;
    return breakTies(this.solver.problem, gain, solution, (this.preferences ??= this.tieBreakers()));
  }

  rowName(k: number): string {
    const { constraints, landUse } = this.conditions.policies[this.r];
    if (k > 0) return constraints[k - 1].name;
    return landUse === 'fully-used' ? 'full use of land' : 'available land';
  }

  /** The duals of the constraints other than land, per unit of their own limits. */
  shadowPrices(duals: Float64Array): number[] {
    return this.conditions.policies[this.r].constraints.map(({ sense }, k) =>
      sense === '>=' ? 0 - duals[k + 1] : duals[k + 1] + 0,
    );
  }

  /** Activities that share a cost function share their row of Q, since it sees only their sum. */
  private curvature(): Float64Array {
    const { base, costFunction, baseRegion, activities } = this.conditions;
    const crops = this.activities.map((i) => costFunction[this.r * activities.length + i]);
    const costed = crops.filter((crop) => crop !== NO_COST_FUNCTION);
    const Q = regionCurvature(this.costs.curvature, base, baseRegion[this.r], costed);
    if (costed.length === crops.length) return Q;
    const at = [...crops.keys()].filter((a) => crops[a] !== NO_COST_FUNCTION);
    const H = zeros(crops.length ** 2);
    at.forEach((a, i) => at.forEach((b, j) => (H[a * crops.length + b] = Q[i * at.length + j])));
    return H;
  }

  private rows(): QpRow[] {
    const { constraints, landUse } = this.conditions.policies[this.r];
    const land: QpRow = {
      coefficients: zeros(this.activities.length).fill(1),
      sense: landUse === 'fully-used' ? '=' : '<=',
      limit: this.conditions.land[this.r],
    };
    const others = constraints.map(({ coefficients, sense, limit }): QpRow => {
      const own = pick(coefficients, this.activities);
      return sense === '>='
        ? { coefficients: own.map((a) => -a), sense: '<=', limit: -limit }
        : { coefficients: own, sense, limit };
    });
    return [land, ...others];
  }

  /** Nobody volunteers set-aside for nothing, and crops that tie share any change in proportion to their base areas. */
  private tieBreakers(): Preference[] {
    const baseArea = pick(rowOf(this.conditions, this.conditions.baseArea, this.r), this.activities);
    const nearBase = { gain: baseArea.map((x) => Number(x > 0)), curvature: baseArea.map((x) => (x > 0 ? 1 / x : 0)) };
    const voluntary = this.activities.indexOf(this.conditions.policies[this.r].setAside?.voluntary ?? -1);
    if (voluntary < 0 || baseArea[voluntary] > 0) return [nearBase];
    return [{ gain: baseArea.map((_, a) => (a === voluntary ? -1 : 0)), curvature: baseArea.map(() => 0) }, nearBase];
  }
}
