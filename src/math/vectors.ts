/** Small helpers on plain vectors, for set-up. */

export function tabulate(length: number, entry: (index: number) => number): Float64Array {
  const vector = new Float64Array(length);
  for (let index = 0; index < length; index++) vector[index] = entry(index);
  return vector;
}

export function indices(length: number, entry: (index: number) => number): Int32Array {
  const vector = new Int32Array(length);
  for (let index = 0; index < length; index++) vector[index] = entry(index);
  return vector;
}

export function unit(length: number, index: number): Float64Array {
  const vector = new Float64Array(length);
  vector[index] = 1;
  return vector;
}

export const negated = (value: number) => -value;

export function sum(vector: ArrayLike<number>): number {
  let total = 0;
  for (let k = 0; k < vector.length; k++) total += vector[k];
  return total;
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let k = 0; k < a.length; k++) total += a[k] * b[k];
  return total;
}

export function isEqual(a: ArrayLike<number> = [], b: ArrayLike<number> = []): boolean {
  if (a.length !== b.length) return false;
  for (let k = 0; k < a.length; k++) if (a[k] !== b[k]) return false;
  return true;
}

export function norm(vector: Float64Array): number {
  return Math.sqrt(dot(vector, vector));
}

/** target += scale·vector */
export function addScaled(target: Float64Array, scale: number, vector: Float64Array): void {
  for (let k = 0; k < target.length; k++) target[k] += scale * vector[k];
}

/** Multiplies each entry of `target` by that of `scales`, in place. */
export function scaleBy(target: Float64Array, scales: ArrayLike<number>): Float64Array {
  for (let k = 0; k < target.length; k++) target[k] *= scales[k];
  return target;
}

export function largest(vector: ArrayLike<number>): number {
  let best = -Infinity;
  for (let k = 0; k < vector.length; k++) best = Math.max(best, vector[k]);
  return best;
}

export function smallest(vector: ArrayLike<number>): number {
  let best = Infinity;
  for (let k = 0; k < vector.length; k++) best = Math.min(best, vector[k]);
  return best;
}

export function cumulative(vector: ArrayLike<number>): Float64Array {
  let total = 0;
  return tabulate(vector.length, (k) => (total += vector[k]));
}

/** Each entry less the one before, the first less 0. */
export function differences(vector: ArrayLike<number>): Float64Array {
  return tabulate(vector.length, (k) => vector[k] - (k ? vector[k - 1] : 0));
}

export function concatenate(vectors: readonly ArrayLike<number>[]): Float64Array {
  const all = new Float64Array(vectors.reduce((length, vector) => length + vector.length, 0));
  let at = 0;
  for (const vector of vectors) {
    all.set(vector, at);
    at += vector.length;
  }
  return all;
}

/** The indices by falling value; ties keep their order. */
export function fallingOrder(values: ArrayLike<number>): Int32Array {
  return indices(values.length, (k) => k).sort((a, b) => values[b] - values[a] || a - b);
}

/** The product of a row-major matrix and a vector. */
export function apply(matrix: Float64Array, vector: Float64Array): Float64Array {
  const columns = vector.length;
  const rows = columns ? matrix.length / columns : 0;
  return tabulate(rows, (row) => dot(vector, matrix.subarray(row * columns, (row + 1) * columns)));
}

export function transpose(matrix: Float64Array, rows: number): Float64Array {
  const columns = matrix.length / rows;
  return tabulate(matrix.length, (at) => matrix[(at % rows) * columns + Math.floor(at / rows)]);
}
