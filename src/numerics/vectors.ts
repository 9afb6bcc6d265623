export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let k = 0; k < values.length; k++) total += values[k];
  return total;
}

export function median(values: ArrayLike<number>): number {
  const sorted = Float64Array.from(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function largest(values: Float64Array): number {
  let most = 0;
  for (let i = 0; i < values.length; i++) most = Math.max(most, Math.abs(values[i]));
  return most;
}

export function pick(values: Float64Array, indices: readonly number[]): Float64Array {
  const picked = zeros(indices.length);
  for (let a = 0; a < indices.length; a++) picked[a] = values[indices[a]];
  return picked;
}

const SLAB = 4096;

function slabs(): (length: number) => Float64Array {
  let slab = new ArrayBuffer(8 * SLAB);
  let used = 0;
  return (length) => {
    if (length > SLAB / 4) return new Float64Array(length);
    if (used + length > SLAB) [slab, used] = [new ArrayBuffer(8 * SLAB), 0];
    used += length;
    return new Float64Array(slab, 8 * (used - length), length);
  };
}

/**
 * A vector cut from a shared buffer, since a buffer of its own costs more than a small solve. Posting one to another
 * thread would copy the whole buffer, so the model's results do not use them.
 */
export const zeros = slabs();
/** The same for a vector that outlives those made around it, whose buffers it would otherwise keep alive. */
export const lastingZeros = slabs();
