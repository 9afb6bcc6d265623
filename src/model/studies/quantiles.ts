/** Linear between order statistics, as R's default and Excel's PERCENTILE.INC. */
export function percentile(sorted: Float64Array, share: number): number {
  const at = share * (sorted.length - 1);
  const below = Math.floor(at);
  return sorted[below] + (at - below) * (sorted[Math.ceil(at)] - sorted[below]);
}

const STEPS = 4000;
/** With this many degrees of freedom, Student's distribution is the normal one to three digits. */
const MOST_DEGREES = 2000;

/**
 * The t within which |T| lies with this probability, for 1 or more degrees of freedom, whole or not. With
 * t = √ν·tan θ, the density of θ is proportional to cos^(ν−1) θ on a finite range, and so is easily summed.
 */
export function studentLimit(probability: number, degrees: number): number {
  const nu = Math.min(degrees, MOST_DEGREES);
  const step = Math.PI / 2 / STEPS;
  const mass = Float64Array.from({ length: STEPS }, (_, k) => Math.cos((k + 0.5) * step) ** (nu - 1));
  let left = probability * mass.reduce((total, each) => total + each);
  let k = 0;
  while (left > mass[k]) left -= mass[k++];
  return Math.sqrt(nu) * Math.tan((k + left / mass[k]) * step);
}
