/** The eigensystem of diag(d) + weight·zz', from its secular equation (Golub 1973). */
import type { Eigensystem } from "./factor";
import { fallingOrder, largest, norm, tabulate } from "./vectors";

/** Poles this near, for the size of the matrix, count as one, and a part of z this small as none. */
const NEGLIGIBLE = 4 * Number.EPSILON;

/**
 * The root of 1/weight + Σ squares[k]/(poles[k] − origin − x) between x = 0, which is a pole, and
 * `far`. Measuring it from the nearer pole keeps the digits of its distance from every pole.
 */
function rootFrom(
  poles: Float64Array,
  squares: Float64Array,
  weight: number,
  origin: number,
  far: number,
): number {
  let [near, x] = [0, far];
  for (let round = 0; round < 200; round++) {
    // Newton's method on x times the function, which has no pole at 0.
    let [rest, slope] = [1 / weight, 0];
    for (let k = 0; k < poles.length; k++) {
      if (k === origin) continue;
      const gap = poles[k] - poles[origin] - x;
      rest += squares[k] / gap;
      slope += squares[k] / (gap * gap);
    }
    if (x * rest > squares[origin]) far = x;
    else near = x;
    const next = (squares[origin] + x * x * slope) / (rest + x * slope);
    if (Math.abs(next - x) <= NEGLIGIBLE * Math.abs(x)) return next;
    const middle = (near + far) / 2;
    if (middle === near || middle === far) break;
    x = (next - near) * (far - next) > 0 ? next : middle;
  }
  return x;
}

/** For falling poles and a positive weight: the eigenvalue above pole k, as a pole and an offset. */
function rootAbove(poles: Float64Array, squares: Float64Array, weight: number, k: number) {
  const from = (origin: number, far: number) => ({
    origin,
    offset: rootFrom(poles, squares, weight, origin, far),
  });
  if (!k) return from(0, weight * squares.reduce((total, square) => total + square));
  const half = (poles[k - 1] - poles[k]) / 2;
  let middle = 1 / weight;
  for (let j = 0; j < poles.length; j++) middle += squares[j] / (poles[j] - poles[k] - half);
  return middle >= 0 ? from(k, half) : from(k - 1, -half);
}

/** In time that goes as the square of the size. The vectors are orthogonal however close the values lie. */
export function rankOneEigen(d: Float64Array, weight: number, z: Float64Array): Eigensystem {
  const size = d.length;
  const sign = weight < 0 ? -1 : 1;
  const values = d.map((entry) => sign * entry);
  const parts = z.slice();
  const length = norm(z);
  const least = NEGLIGIBLE * Math.max(largest(d.map(Math.abs)), sign * weight * length * length);

  // Plane rotations gather the parts of z at equal poles into one, and the others are eigenvalues.
  const kept: number[] = [];
  const turns: { from: number; to: number; cos: number; sin: number }[] = [];
  for (const from of fallingOrder(values)) {
    if (Math.abs(weight * length * parts[from]) <= least) continue;
    const to = kept.at(-1);
    if (to === undefined || values[to] - values[from] > least) kept.push(from);
    else {
      const joint = Math.sqrt(parts[to] * parts[to] + parts[from] * parts[from]);
      turns.push({ from, to, cos: parts[to] / joint, sin: parts[from] / joint });
      parts[to] = joint;
    }
  }
  const poles = tabulate(kept.length, (k) => values[kept[k]]);
  const squares = tabulate(kept.length, (k) => parts[kept[k]] * parts[kept[k]]);
  const roots = kept.map((_, k) => rootAbove(poles, squares, sign * weight, k));
  const excess = (k: number, pole: number) =>
    poles[roots[k].origin] - poles[pole] + roots[k].offset;
  // The z for which the roots found are exact (Gu and Eisenstat 1994), up to scale.
  const fitted = poles.map((pole, j) => {
    let product = excess(j, j);
    for (let k = 0; k < poles.length; k++) if (k !== j) product *= excess(k, j) / (poles[k] - pole);
    return Math.sign(parts[kept[j]]) * Math.sqrt(product);
  });

  roots.forEach(({ origin, offset }, k) => (values[kept[k]] = poles[origin] + offset));
  const signed = values.map((value) => sign * value);
  const order = fallingOrder(signed);
  const vectors = new Float64Array(size * size);
  order.forEach((index, column) => {
    const k = kept.indexOf(index);
    if (k < 0) return void (vectors[index * size + column] = 1);
    const vector = fitted.map((part, j) => part / excess(k, j));
    const scale = norm(vector);
    kept.forEach((row, j) => (vectors[row * size + column] = vector[j] / scale));
  });
  for (const { from, to, cos, sin } of turns.reverse()) {
    for (let column = 0; column < size; column++) {
      const [a, b] = [vectors[to * size + column], vectors[from * size + column]];
      vectors[to * size + column] = cos * a - sin * b;
      vectors[from * size + column] = sin * a + cos * b;
    }
  }
  return { values: tabulate(size, (k) => signed[order[k]]), vectors };
}
