/** Polynomial interpolation at Chebyshev nodes. */
import { tabulate } from "./vectors";
import * as elementary from "./elementary";

export function chebyshevNodes(low: number, high: number, count: number): Float64Array {
  const angle = (k: number) => (Math.PI * (k + 0.5)) / count;
  return tabulate(count, (k) => (low + high) / 2 + ((high - low) / 2) * elementary.cos(angle(k)));
}

/** Row k holds, for each x, the weight of node k in the interpolant there (barycentric form). */
export function interpolationWeights(nodes: Float64Array, xs: Float64Array): Float64Array {
  const count = nodes.length;
  const signs = tabulate(count, (k) => (-1) ** k * elementary.sin((Math.PI * (k + 0.5)) / count));
  const weights = new Float64Array(count * xs.length);
  for (let at = 0; at < xs.length; at++) {
    let total = 0;
    for (let k = 0; k < count; k++) {
      total += weights[k * xs.length + at] = signs[k] / (xs[at] - nodes[k] || 1e-200);
    }
    for (let k = 0; k < count; k++) weights[k * xs.length + at] /= total;
  }
  return weights;
}

/** A bound on the relative error of interpolating exp(c·x) in c, over a range of this half-width. */
export function exponentialError(halfWidth: number, x: number, count: number): number {
  let bound = 2 * elementary.exp(2 * halfWidth * x);
  for (let k = 1; k <= count; k++) bound *= (halfWidth * x) / (2 * k);
  return bound;
}
