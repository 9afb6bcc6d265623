import { figure } from '../../data/findings.ts';
import { dot } from '../../numerics/vectors.ts';
import type { Constraint } from './conditions.ts';

/** How far these areas go beyond a constraint, as a part of its size; negative where they leave room. */
export function excessOver(
  { coefficients, sense, limit }: Constraint,
  area: Float64Array,
): { excess: number; description: () => string } {
  const value = dot(coefficients, area);
  const size = Math.max(Math.abs(limit), dot(coefficients.map(Math.abs), area)) || 1;
  const beyond = { '<=': value - limit, '>=': limit - value, '=': Math.abs(value - limit) }[sense];
  return {
    excess: beyond / size,
    description: () =>
      `${figure(value, 7)} against ${figure(limit, 7)}, ${figure(beyond)} too ${value > limit ? 'much' : 'little'}`,
  };
}
