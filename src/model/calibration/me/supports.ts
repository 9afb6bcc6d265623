import { type Finding, inputError, listOf } from '../../../data/findings.ts';
import { entryCount, entryIndex } from '../../../numerics/entropy/problem.ts';
import { Support } from '../../../numerics/entropy/support.ts';
import { type Priors, SUPPORT_BLOCKS, type SupportBlock, type SupportOverride } from '../../priors.ts';
import { unusedPrior } from '../elasticities/given.ts';

/** How messages name each block's support. */
export const SUPPORT_NAMES: Record<SupportBlock, string> = {
  d: 'd',
  diagonal: "B's diagonal",
  offDiagonal: "B's off-diagonal",
  g: 'g',
};

/** The support of every parameter. One without an override has its block's very object. */
export interface ParameterSupports {
  blocks: Record<SupportBlock, Support>;
  /** By crop. */
  d: Support[];
  /** The lower triangle of B. */
  entries: Support[];
  /** One for each of the priors' overrides. */
  overrides: Support[];
  findings: Finding[];
}

/** Past this, powers of support points overflow. */
const LARGEST_POINT = 1e50;
/** Points that differ by less than this share coincide: rounding would swamp a value between them. */
const SAME_POINT = 1e-9;

export function checkedSupport(name: string, points: number[], weights?: number[]): Support {
  if (points.length < 2 || !points.every((point) => Math.abs(point) <= LARGEST_POINT)) {
    throw inputError(
      'bad-support',
      `The support of ${name} is [${points.join(', ')}]. It needs two or more numbers between −1e50 and 1e50; ` +
        `repeat one to fix the parameter.`,
    );
  }
  if (weights && (weights.length !== points.length || !weights.every((weight) => weight > 0 && weight < Infinity))) {
    throw inputError(
      'bad-weights',
      `The support of ${name} has ${points.length} points and the weights [${weights.join(', ')}]. ` +
        `Give one weight above 0 for each point, or none for equal weights.`,
    );
  }
  const isOnePoint = points.every(
    (point) => Math.abs(point - points[0]) <= SAME_POINT * Math.max(Math.abs(point), 1e-3),
  );
  return new Support(isOnePoint ? points.map(() => points[0]) : points, weights);
}

/** A later override replaces an earlier one for the same parameter. */
export function parameterSupports(priors: Priors, crops: string[]): ParameterSupports {
  const blocks = Object.fromEntries(
    SUPPORT_BLOCKS.map((block) => [
      block,
      checkedSupport(SUPPORT_NAMES[block], priors.supports[block], priors.weights[block]),
    ]),
  ) as Record<SupportBlock, Support>;
  const d = crops.map(() => blocks.d);
  const entries = new Array<Support>(entryCount(crops.length)).fill(blocks.offDiagonal);
  crops.forEach((_, i) => (entries[entryIndex(i, i)] = blocks.diagonal));

  const overrides: Support[] = [];
  const unknown = new Set<string>();
  for (const { block, crops: names, points, weights } of priors.supportOverrides) {
    const name = `${SUPPORT_NAMES[block]} for ${listOf(names) || 'no crop'}`;
    const wanted = block === 'offDiagonal' ? 2 : 1;
    if (names.length !== wanted || new Set(names).size !== wanted) {
      const needs = wanted === 2 ? 'two different crops' : 'one crop';
      throw inputError('bad-support', `The support of ${name} must name ${needs}.`);
    }
    const support = checkedSupport(name, points, weights);
    overrides.push(support);
    const [i, j = i] = names.map((crop) => crops.indexOf(crop));
    if (i < 0 || j < 0) names.filter((crop) => !crops.includes(crop)).forEach((crop) => unknown.add(crop));
    else if (block === 'd') d[i] = support;
    else entries[entryIndex(i, j)] = support;
  }
  return { blocks, d, entries, overrides, findings: unknown.size > 0 ? [unusedPrior('A support', [...unknown])] : [] };
}

/** Multiplies each crop's support of b_ii, be it the block's or its own. */
export function withScaledSlopes(priors: Priors, crops: string[], factors: ArrayLike<number>): Priors {
  const scaled = crops.flatMap((crop, i): SupportOverride[] => {
    if (factors[i] === 1) return [];
    const own = priors.supportOverrides.findLast(({ block, crops: [name] }) => block === 'diagonal' && name === crop);
    const { points, weights } = own ?? { points: priors.supports.diagonal, weights: priors.weights.diagonal };
    return [{ block: 'diagonal', crops: [crop], points: points.map((point) => point * factors[i]), weights }];
  });
  return { ...priors, supportOverrides: [...priors.supportOverrides, ...scaled] };
}
