// The parts of a region's programme that do not depend on the form of its costs.
import { rowOf } from '../../data/regionCrop.ts';
import type { QpRow } from '../../numerics/qp/problem.ts';
import type { Preference } from '../../numerics/qp/ties.ts';
import { pick, zeros } from '../../numerics/vectors.ts';
import type { Conditions, Limits, RegionPolicy } from '../policy/conditions.ts';

/** Land, then the region's constraints, over its variables. */
export function constraintRows({ land, policies }: Limits, r: number, variables: number[]): QpRow[] {
  const { constraints, landUse } = policies[r];
  const others = constraints.map(({ coefficients, sense, limit }): QpRow => {
    const own = pick(coefficients, variables);
    return sense === '>='
      ? { coefficients: own.map((a) => -a), sense: '<=', limit: -limit }
      : { coefficients: own, sense, limit };
  });
  const sense = landUse === 'fully-used' ? '=' : '<=';
  return [{ coefficients: zeros(variables.length).fill(1), sense, limit: land[r] }, ...others];
}

export function rowName({ constraints, landUse }: RegionPolicy, row: number): string {
  if (row > 0) return constraints[row - 1].name;
  return landUse === 'fully-used' ? 'full use of land' : 'available land';
}

/** The duals of the constraints other than land, per unit of their own limits. */
export function constraintPrices({ constraints }: RegionPolicy, duals: Float64Array): number[] {
  return constraints.map(({ sense }, k) => (sense === '>=' ? 0 - duals[k + 1] : duals[k + 1] + 0));
}

/** Nobody volunteers set-aside for nothing, and crops that tie share any change in proportion to their base areas. */
export function tieBreakers({ activities, limits }: Conditions, r: number, variables: number[]): Preference[] {
  const baseArea = pick(rowOf(activities, activities.baseArea, r), variables);
  const nearBase = { gain: baseArea.map((x) => Number(x > 0)), curvature: baseArea.map((x) => (x > 0 ? 1 / x : 0)) };
  const voluntary = variables.indexOf(limits.policies[r].setAside?.voluntary ?? -1);
  if (voluntary < 0 || baseArea[voluntary] > 0) return [nearBase];
  return [{ gain: baseArea.map((_, a) => (a === voluntary ? -1 : 0)), curvature: baseArea.map(() => 0) }, nearBase];
}
