import { type Finding, figure, inputError, listOf, note, warning } from '../../data/findings.ts';
import type { Period } from '../../data/period.ts';
import { entryIndex } from '../../numerics/entropy/problem.ts';
import type { Priors } from '../priors.ts';
import type { MeInput } from './problem.ts';
import { type ParameterSupports, unusedPrior } from './supports.ts';

/** A crop can only gain land that others give up. Its b_ii goes no lower than this share of the value that ignores them. */
const LEAST_SHARE = 0.05;
const MOST_ROUNDS = 500;

/** By crop: the typed elasticity, or else the area-weighted mean of the table's column, or else NaN. */
export function statedElasticities(base: Period, priors: Pick<Priors, 'elasticities'>): Float64Array {
  const n = base.crops.length;
  const typed = new Map(priors.elasticities.map(({ crop, value }) => [crop, value]));
  return Float64Array.from(base.crops, (crop, i) => {
    let sum = 0;
    let area = 0;
    for (let cell = i; cell < base.area.length; cell += n) {
      if (!(base.area[cell] > 0) || Number.isNaN(base.elasticity[cell])) continue;
      sum += base.elasticity[cell] * base.area[cell];
      area += base.area[cell];
    }
    return typed.get(crop) ?? sum / area;
  });
}

export function unusedElasticities(base: Period, priors: Pick<Priors, 'elasticities'>): Finding[] {
  const unknown = priors.elasticities.map(({ crop }) => crop).filter((crop) => !base.crops.includes(crop));
  return unknown.length > 0 ? [unusedPrior('An elasticity', unknown)] : [];
}

/**
 * The factor on each crop's support of b_ii that makes its prior mean give the stated national own-price elasticity,
 * with the land rent adjusting, g at its prior mean and no cross effects. `leastZ` keeps it clear of the curvature floor.
 */
export function elasticityStretch(
  { base, step1, priors }: MeInput,
  supports: ParameterSupports,
  logCpi: Float64Array,
  leastZ: number,
): { stretch: Float64Array; findings: Finding[] } {
  const stated = statedElasticities(base, priors);
  const centre = supports.blocks.diagonal.priorMean;
  checkStated(base.crops, stated, centre);
  const factor = logCpi.map((log) => Math.exp(supports.blocks.g.priorMean * log));
  const own = base.crops.map((_, i) => supports.entries[entryIndex(i, i)]);
  const b = step1.costScale.map((m, i) => m * Math.max(own[i].priorMean, leastZ));
  const myopic = ownElasticities(base, factor, b, 0).map((elasticity, i) => (elasticity * b[i]) / stated[i]);
  const responds = ownElasticities(base, factor, b, 1).map(
    (elasticity, i) => (elasticity * b[i]) / stated[i] / myopic[i],
  );
  const moved = base.crops.flatMap((_, i) =>
    myopic[i] > 0 && responds[i] > 1e-12 && own[i] === supports.blocks.diagonal ? [i] : [],
  );

  for (const i of moved) b[i] = Math.max(myopic[i], leastZ * step1.costScale[i]);
  let reached = ownElasticities(base, factor, b, 1);
  for (let round = 0, change = 1; round < MOST_ROUNDS && change > 1e-9; round++) {
    change = 0;
    for (const i of moved) {
      const next = Math.max((b[i] * reached[i]) / stated[i], LEAST_SHARE * myopic[i], leastZ * step1.costScale[i]);
      change = Math.max(change, Math.abs(next / b[i] - 1));
      b[i] = next;
    }
    reached = ownElasticities(base, factor, b, 1);
  }

  const stretch = new Float64Array(b.length).fill(1);
  for (const i of moved) stretch[i] = b[i] / (centre * step1.costScale[i]);
  const short = moved.filter((i) => reached[i] < 0.95 * stated[i]);
  const kept = base.crops.filter((_, i) => !moved.includes(i) && own[i] === supports.blocks.diagonal);
  const findings = unusedElasticities(base, priors);
  if (kept.length > 0) {
    const message =
      `The support of B's diagonal stays as it is for ${listOf(kept)}: ` +
      `no elasticity is given, or there is no revenue or no other crop to respond with.`;
    findings.push(note('no-elasticity-prior', message));
  }
  if (short.length > 0) {
    const cases = short.map((i) => `${base.crops[i]} (${figure(reached[i], 2)} for ${figure(stated[i], 2)})`);
    const message =
      `The prior cannot reach the stated elasticity of ${listOf(cases)}. A crop gains only the land that the ` +
      `others give up, so lower its elasticity or raise theirs.`;
    findings.push(warning('elasticity-out-of-reach', message));
  }
  return { stretch, findings };
}

function checkStated(crops: string[], stated: Float64Array, centre: number): void {
  const bad = crops.flatMap((crop, i) => (stated[i] <= 0 || stated[i] === Infinity ? [`${crop} (${stated[i]})`] : []));
  if (bad.length > 0) {
    throw inputError('bad-elasticity', `An own-price elasticity of supply must be above 0. Correct ${listOf(bad)}.`);
  }
  if (stated.every(Number.isNaN)) {
    throw inputError(
      'no-elasticities',
      'The prior is to come from elasticities, but none is given for a crop of the base period. ' +
        'Type them, add an "elasticity" column, or take the prior from the supports.',
    );
  }
  if (!(centre > 0)) {
    throw inputError(
      'bad-support',
      `The support of B's diagonal has the mean ${figure(centre)}. To be scaled to elasticities, its mean must be above 0.`,
    );
  }
}

/** National, for a diagonal B. `rent` is 1 where the land rent adjusts, and 0 where it is ignored. */
function ownElasticities(base: Period, factor: Float64Array, b: Float64Array, rent: 0 | 1): Float64Array {
  const n = b.length;
  const response = new Float64Array(n);
  const area = new Float64Array(n);
  for (let r = 0; r < factor.length; r++) {
    let all = 0;
    for (let i = 0; i < n; i++) all += base.area[r * n + i] / b[i];
    for (let i = 0, cell = r * n; i < n; i++, cell++) {
      const slope = base.area[cell] / b[i];
      response[i] += (base.revenue[cell] * slope * (1 - (rent * slope) / all)) / factor[r];
      area[i] += base.area[cell];
    }
  }
  return response.map((sum, i) => sum / area[i]);
}
