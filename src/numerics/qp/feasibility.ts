import { ActiveSet } from './activeSet.ts';
import { type QpRow, dot } from './problem.ts';
import { QP_TOLERANCES } from './tolerances.ts';

export type Feasibility = { status: 'feasible'; point: Float64Array } | { status: 'infeasible' | 'numerical-trouble' };

/** Phase 1: one more variable takes up what `start` misses of each row, and is driven to zero. */
export function findFeasible(rows: QpRow[], start: Float64Array): Feasibility {
  const n = start.length;
  const missed = rows.map(({ coefficients, sense, limit }) => {
    const excess = dot(coefficients, start) - limit;
    return sense === '=' ? excess : Math.max(0, excess);
  });
  const worst = missed.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  if (worst <= QP_TOLERANCES.negligible) return { status: 'feasible', point: start };

  const extended = (values: Float64Array, last: number): Float64Array => {
    const longer = new Float64Array(n + 1);
    longer.set(values);
    longer[n] = last;
    return longer;
  };
  // Not normalised by `worst` where that is small: rounding in `missed` would make dependent rows independent.
  const slack = Math.max(worst, 0.01);
  const search = new ActiveSet(
    {
      H: new Float64Array((n + 1) ** 2),
      rows: rows.map((row, k) => ({ ...row, coefficients: extended(row.coefficients, -missed[k] / slack) })),
      unit: new Float64Array(n + 1).fill(1),
    },
    extended(start, slack),
  );
  if (search.optimise(extended(new Float64Array(n), -1)) !== 'solved') return { status: 'numerical-trouble' };
  const left = (search.point[n] / slack) * worst;
  return left > QP_TOLERANCES.infeasible
    ? { status: 'infeasible' }
    : { status: 'feasible', point: search.point.slice(0, n) };
}

/** Leaves out each row that the infeasibility does not need. */
export function conflictAmong(rows: QpRow[], start: Float64Array): number[] {
  let conflict = rows.map((_, k) => k);
  for (let k = 0; k < rows.length; k++) {
    const rest = conflict.filter((other) => other !== k);
    if (
      findFeasible(
        rest.map((other) => rows[other]),
        start,
      ).status === 'infeasible'
    )
      conflict = rest;
  }
  return conflict;
}
