/** Finds the likeliest paths on which an integrand departs from its usual value. */
import * as elementary from "../math/elementary";
import { dot, fallingOrder, largest, tabulate } from "../math/vectors";
import { pointsOf, type Probe } from "./probe";
import type { Survey } from "./survey";

/** Wide paths are drawn with each of these spreads in turn, until enough of them depart. */
const SPREADS = [2, 4, 8, 16];
const SCOUTS = 256;
const CLIMBERS = 32;
/** The step along each input, in each sweep. */
const STEPS = [1, 0.5];
/** Peaks nearer than this are one. */
const APART = 1.5;
/** A peak whose log height is this far below the highest carries nothing. */
const DEPTH = 14;
/** The inputs along which a climber steps. The others are only tried at 0. */
const STEPPED = 12;

/** The size of the departure at each of some points, and the likelihood ratio that it is given. */
export type Terrain = (points: readonly Float64Array[]) => Pick<Survey, "sizes" | "weights">;

/**
 * Where paths add most to the variance, by falling height. There are none if no path that was tried
 * departs. A climb keeps to where the weighted departure is above `least`, so that it does not slip
 * from a rare region into the bulk.
 */
export function peaksOf(
  probe: Probe,
  leading: number,
  terrain: Terrain,
  least = 0,
): Float64Array[] {
  const heightsOf = (points: readonly Float64Array[]) => {
    const { sizes, weights } = terrain(points);
    return points.map((point, k) =>
      sizes[k] * weights[k] > least
        ? 2 * elementary.log(sizes[k] * Math.sqrt(weights[k])) - dot(point, point) / 2
        : -Infinity,
    );
  };
  const points = scouted(probe, leading, terrain, least);
  const heights = heightsOf(points);
  const trials = pointsOf(points.length, leading);
  /** `move` changes a copy of each point in place, or declines to. The higher of the two is kept. */
  const attempt = (move: (point: Float64Array) => unknown) => {
    const moved = [...points.keys()].filter((k) => {
      trials[k].set(points[k]);
      return move(trials[k]);
    });
    heightsOf(moved.map((k) => trials[k])).forEach((height, at) => {
      const k = moved[at];
      if (!(height > heights[k])) return;
      points[k].set(trials[k]);
      heights[k] = height;
    });
  };
  const rescale = (factors: number[]) =>
    factors.forEach((factor) => attempt((point) => scale(point, factor)));

  for (let kept = leading >> 1; kept; kept >>= 1) attempt((point) => point.fill(0, kept));
  for (let row = leading - 1; row >= 0; row--)
    attempt((point) => point[row] && point.fill(0, row, row + 1));
  for (const step of STEPS) {
    rescale([0.5, 0.7, 0.85, 0.93, 1.1]);
    for (let row = leading - 1; row >= 0; row--) {
      if (row >= STEPPED) attempt((point) => point[row] && turn(point, row, 0));
      else for (const by of [step, -step]) attempt((point) => turn(point, row, point[row] + by));
    }
  }
  rescale([0.7, 0.85, 0.93, 0.97]);

  const peaks: Float64Array[] = [];
  const lowest = largest(heights) - DEPTH;
  for (const k of fallingOrder(heights)) {
    if (heights[k] > lowest && peaks.every((peak) => distance(peak, points[k]) > APART))
      peaks.push(points[k]);
  }
  return peaks;
}

function scale(point: Float64Array, factor: number): Float64Array {
  for (let row = 0; row < point.length; row++) point[row] *= factor;
  return point;
}

/** Changes one input, and ends a little nearer the origin than it began, so as to slide along an event's edge. */
function turn(point: Float64Array, row: number, value: number): Float64Array {
  const before = dot(point, point);
  point[row] = value;
  return scale(point, 0.99 * Math.sqrt(before / (dot(point, point) || 1)));
}

/** Points to climb from: at each spread, half of those still wanted depart the most, and half are as they came. */
function scouted(probe: Probe, leading: number, terrain: Terrain, least: number): Float64Array[] {
  const found: Float64Array[] = [];
  const means = new Float64Array(leading);
  for (const spread of SPREADS) {
    const spreads = tabulate(leading, (row) => spread / Math.sqrt(1 + row / 16));
    const points = probe.points([{ share: 1, means, spreads }], SCOUTS);
    const { sizes, weights } = terrain(points);
    const weighted = sizes.map((size, k) => size * weights[k]);
    const order = Array.from(fallingOrder(weighted)).filter((k) => weighted[k] > least);
    const wanted = Math.min(CLIMBERS - found.length, CLIMBERS / 2);
    const most = order.splice(0, wanted >> 1);
    const others = order.sort((a, b) => a - b).slice(0, wanted - most.length);
    found.push(...[...most, ...others].map((k) => points[k]));
    if (found.length === CLIMBERS) break;
  }
  return found;
}

export function distance(a: Float64Array, b: Float64Array): number {
  let squares = 0;
  for (let row = 0; row < a.length; row++) squares += (a[row] - b[row]) ** 2;
  return Math.sqrt(squares);
}
