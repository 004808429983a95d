/** Local vol as it is fitted: between two expiries, a cubic B-spline in x, the log of the price over its forward. */
import { SAME_TIME } from "../../api/time";
import { tabulate } from "../../math/vectors";

/** Coefficient j stands at from + j·width. Those at the ends carry on, so the vol levels off. */
export interface Slice {
  /** It holds from the expiry before up to this one. The last slice holds for ever. */
  readonly expiry: number;
  readonly from: number;
  readonly width: number;
  readonly coefficients: Float64Array;
}

/** For each of some points, the four coefficients that bear on it, and their weights. */
export interface Basis {
  readonly indices: Int32Array;
  readonly weights: Float64Array;
}

export function basisOf({ from, width, coefficients }: Slice, xs: ArrayLike<number>): Basis {
  const last = coefficients.length - 1;
  const [indices, weights] = [new Int32Array(4 * xs.length), new Float64Array(4 * xs.length)];
  for (let point = 0, at = 0; point < xs.length; point++, at += 4) {
    const position = Math.min(Math.max((xs[point] - from) / width, -1), last + 1);
    const cell = Math.floor(position);
    const u = position - cell;
    const v = 1 - u;
    for (let k = 0; k < 4; k++) indices[at + k] = Math.min(Math.max(cell + k - 1, 0), last);
    weights[at] = (v * v * v) / 6;
    weights[at + 1] = 2 / 3 - u * u * (1 - u / 2);
    weights[at + 2] = 2 / 3 - v * v * (1 - v / 2);
    weights[at + 3] = (u * u * u) / 6;
  }
  return { indices, weights };
}

export function volsOn({ indices, weights }: Basis, coefficients: Float64Array): Float64Array {
  const vols = new Float64Array(indices.length / 4);
  for (let at = 0; at < indices.length; at++)
    vols[at >> 2] += weights[at] * coefficients[indices[at]];
  return vols;
}

/** The adjoint of `volsOn`: adds a gradient in the vols to one in the coefficients. */
export function addThrough(
  gradient: Float64Array,
  { indices, weights }: Basis,
  onVols: Float64Array,
): void {
  for (let at = 0; at < indices.length; at++)
    gradient[indices[at]] += weights[at] * onVols[at >> 2];
}

/** All of a slice that a fit moves. */
export function parametersOf({ from, width, coefficients }: Slice): Float64Array {
  return Float64Array.of(from, width, ...coefficients);
}

/** Those that hold at some time up to the last of these. */
export function slicesUpTo(slices: readonly Slice[], times: readonly number[]): readonly Slice[] {
  const last = sliceAfter(slices, (times.at(-1) ?? 0) - SAME_TIME);
  return slices.slice(0, slices.indexOf(last) + 1);
}

export function volAt(slice: Slice, x: number): number {
  return volsOn(basisOf(slice, [x]), slice.coefficients)[0];
}

/** The slice that holds just after a time. */
export function sliceAfter(slices: readonly Slice[], time: number): Slice {
  return slices.find(({ expiry }) => expiry > time) ?? slices[slices.length - 1];
}

/** A cubic for each cell between knots, constant term first. The first cell starts at from − width, and the last is flat. */
export function cubicsOf({ coefficients }: Slice): Float64Array {
  const last = coefficients.length - 1;
  return tabulate(4 * (last + 3), (at) => {
    const [a, b, c, d] = [-2, -1, 0, 1].map(
      (offset) => coefficients[Math.min(Math.max((at >> 2) + offset, 0), last)],
    );
    return [(a + 4 * b + c) / 6, (c - a) / 2, (a + c) / 2 - b, (d - a) / 6 + (b - c) / 2][at % 4];
  });
}

/** Roughly that of the log price: each slice is taken at the forward. */
export function varianceUpTo(slices: readonly Slice[], time: number): number {
  return slices.reduce((total, slice, k) => {
    const end = k + 1 < slices.length ? Math.min(slice.expiry, time) : time;
    return total + Math.max(end - (slices[k - 1]?.expiry ?? 0), 0) * volAt(slice, 0) ** 2;
  }, 0);
}
