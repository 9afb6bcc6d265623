import { type Finding, countOf, figure, listOf, note, warning } from '../../../data/findings.ts';
import type { Period } from '../../../data/period.ts';
import { sumByCrop } from '../../../data/regionCrop.ts';
import { entryIndex } from '../../../numerics/entropy/problem.ts';
import { sum } from '../../../numerics/vectors.ts';
import type { MeProblem } from './problem.ts';
import { type Solved, valueOf } from './summary.ts';

/** An own slope is pulled once it is this many times, or this fraction of, its prior mean. */
const PULLED = 4 / 3;
/** The pull is large where it halves or doubles a slope, or reaches crops with this share of all land. */
const LARGE = { factor: 2, land: 0.1 };

/**
 * The marginal costs fit any B, since d takes up the rest. So all that moves B from its prior is d's support, which is
 * counted once for each row, and the curvature condition, which can only raise an own slope.
 */
export function pullFindings(base: Period, problem: MeProblem, solved: Solved & { coneBinds: boolean }): Finding[] {
  const { entries, rows } = problem.entropy;
  const pulled = base.crops
    .map((crop, i) => {
      const e = entryIndex(i, i);
      const ratio = valueOf(problem, solved, 'diagonal', e) / entries.support[e].priorMean;
      return { crop, i, ratio, factor: ratio < 1 ? 1 / ratio : solved.coneBinds ? 1 : ratio };
    })
    .filter(({ factor }) => factor > PULLED && factor < Infinity)
    .sort((a, b) => b.factor - a.factor);
  if (pulled.length === 0) return [];
  const area = sumByCrop(base, (cell) => base.area[cell]);
  const isLarge = pulled[0].factor > LARGE.factor || sum(pulled.map(({ i }) => area[i])) > LARGE.land * sum(area);
  const cases = pulled.map(({ crop, ratio }) => `${crop} (${figure(ratio, 2)} times its prior mean)`);
  const message =
    `In ME-PMP, the prior of d pulls the own slope of ${listOf(cases, 3)}, and elasticities move the other way. That is no ` +
    `evidence on supply: it is the assumption that d lies near the accounting cost, counted once for each of ` +
    `${countOf(rows.target.length, 'row')}. A wider support of d weakens the pull.`;
  return [(isLarge ? warning : note)('pull-of-d', message)];
}
