/** The prices of vanillas and digitals under a local vol, for a forward of 1. */
import { LRUCache } from "lru-cache";
import { SAME_TIME } from "../../api/time";
import * as elementary from "../../math/elementary";
import { largest } from "../../math/vectors";
import type { OutOfMoney } from "../model";
import { reachOf } from "./fit";
import { March, read, stepsBetween, StrikeGrid } from "./forward-equation";
import { basisOf, sliceAfter, volAt, volsOn, type Slice } from "./slices";

/** At a resolution of 1, on the coarser grid: the nodes on each side, and the steps from today to a date. */
const GRID = { nodes: 160, steps: 32 };

/** The solutions on more dates than this take too much memory to keep. */
const MOST_KEPT = 64;

/** For the kth of the times, and a log strike. */
export type Vanillas = (date: number, x: number) => OutOfMoney;

/** The times up to the last of `times` at which either that or the local vol has a break. */
export function breaksOf(times: readonly number[], expiries: readonly number[]): number[] {
  const isNew = (expiry: number) =>
    expiry < (times.at(-1) ?? 0) && times.every((time) => Math.abs(time - expiry) > SAME_TIME);
  const added = expiries.filter(isNew).sort((a, b) => a - b);
  const distinct = added.filter((time, k) => !k || time - added[k - 1] > SAME_TIME);
  return [...times, ...distinct].sort((a, b) => a - b);
}

/** Set-up and each of its runs build the model afresh. */
const known = new WeakMap<readonly Slice[], LRUCache<string, Vanillas>>();

export function vanillasOn(
  slices: readonly Slice[],
  times: readonly number[],
  resolution = 1,
): Vanillas {
  const cache = known.get(slices) ?? new LRUCache<string, Vanillas>({ max: 2 });
  const key = `${resolution} ${times.join()}`;
  const vanillas = cache.get(key) ?? solved(slices, times, resolution);
  if (times.length <= MOST_KEPT) known.set(slices, cache.set(key, vanillas));
  return vanillas;
}

/** From two grids, by Richardson's rule. The error falls as the fourth power of `resolution`. */
function solved(slices: readonly Slice[], times: readonly number[], resolution: number): Vanillas {
  const ends = breaksOf(
    times,
    slices.slice(0, -1).map(({ expiry }) => expiry),
  );
  const legs = ends.map((to, k) => {
    const from = ends[k - 1] ?? 0;
    return { from, to, slice: sliceAfter(slices, (from + to) / 2) };
  });
  const variance = legs.reduce(
    (total, { from, to, slice }) => total + (to - from) * largest(slice.coefficients) ** 2,
    0,
  );
  const scale = volAt(slices[0], 0) * Math.sqrt(ends[0] ?? 1);
  const solutions = [1, 2].map((fineness) => {
    const nodes = fineness * Math.round(resolution * GRID.nodes);
    const grid = new StrikeGrid(scale, reachOf(Math.sqrt(variance)), nodes);
    let values: Float64Array = new Float64Array(grid.xs.length);
    const atTimes = legs.flatMap(({ from, to, slice }) => {
      const steps = fineness * stepsBetween(from, to, resolution * GRID.steps);
      const vols = volsOn(basisOf(slice, grid.xs), slice.coefficients);
      ({ values } = new March(grid, values, vols, [from, to], steps));
      return times.includes(to) ? [values] : [];
    });
    return { grid, atTimes };
  });
  return (date, x) => {
    const [value, slope] = [false, true].map((isSlope) => {
      const [coarse, fine] = solutions.map(({ grid, atTimes }) =>
        read(grid.reading(x, isSlope), atTimes[date]),
      );
      return (4 * fine - coarse) / 3;
    });
    const chance = slope && (x < 0 ? slope : -slope) * elementary.exp(-x);
    return { value: Math.max(value, 0), chance: Math.max(chance, 0) };
  };
}
