import type { Period } from '../../data/period.ts';
import { type RegionCropTable, cellAt } from '../../data/regionCrop.ts';
import { zeros } from '../../numerics/vectors.ts';

/** Each region's Q, in the least space that its form allows. */
export type Curvature =
  | { form: 'diagonal'; q: RegionCropTable }
  /** Equation (8): Q = factor · S B S, with one B (crops × crops) and one factor, cpi^g, for each region. */
  | { form: 'scaled'; B: Float64Array; factor: Float64Array }
  /** Regions × crops × crops. */
  | { form: 'dense'; Q: Float64Array };

/** C = d′x + ½x′Qx for each region of the base period. */
export interface QuadraticCosts {
  d: RegionCropTable;
  curvature: Curvature;
}

type Areas = Pick<Period, 'area' | 'crops'>;

/** Region r's Q among `crops`, which it must grow, by rows. A crop named twice gets the same row twice. */
export function regionCurvature(curvature: Curvature, base: Areas, r: number, crops: readonly number[]): Float64Array {
  const n = base.crops.length;
  const k = crops.length;
  const Q = zeros(k * k);
  if (curvature.form === 'diagonal') {
    for (let a = 0; a < k; a++) {
      const crop = crops[a];
      const q = curvature.q[cellAt(base, r, crop)];
      for (let b = 0; b < k; b++) if (crops[b] === crop) Q[a * k + b] = q;
    }
  } else if (curvature.form === 'dense') {
    for (let a = 0; a < k; a++) {
      for (let b = 0; b < k; b++) Q[a * k + b] = curvature.Q[cellAt(base, r, crops[a]) * n + crops[b]];
    }
  } else {
    const { B, factor } = curvature;
    const s = zeros(k);
    for (let a = 0; a < k; a++) s[a] = Math.sqrt(factor[r] / base.area[cellAt(base, r, crops[a])]);
    for (let a = 0, at = 0; a < k; a++) {
      const row = crops[a] * n;
      const own = s[a];
      for (let b = 0; b < k; b++) Q[at++] = own * s[b] * B[row + crops[b]];
    }
  }
  return Q;
}

/** Equation (3): the d with which this curvature has the given marginal costs at the base areas. */
export function calibratedCosts(curvature: Curvature, base: Areas, marginalCost: Float64Array): QuadraticCosts {
  const n = base.crops.length;
  const { area } = base;
  const d = new Float64Array(area.length);
  const root = curvature.form === 'scaled' ? area.map(Math.sqrt) : area;
  for (let r = 0; r * n < area.length; r++) {
    for (let i = 0, cell = r * n; i < n; i++, cell++) {
      if (area[cell] === 0) continue;
      let slope = 0;
      if (curvature.form === 'diagonal') slope = curvature.q[cell] * area[cell];
      else if (curvature.form === 'dense') {
        for (let j = 0; j < n; j++) slope += curvature.Q[cell * n + j] * area[r * n + j];
      } else {
        for (let j = 0; j < n; j++) slope += curvature.B[i * n + j] * root[r * n + j];
        slope *= curvature.factor[r] / root[cell];
      }
      d[cell] = marginalCost[cell] - slope;
    }
  }
  return { d, curvature };
}
