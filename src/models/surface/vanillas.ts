/** The prices of vanillas and digitals under a local vol, for a forward of 1. */
import { LRUCache } from "lru-cache";
import { SAME_TIME } from "../../api/time";
import * as elementary from "../../math/elementary";
import { addScaled, concatenate, dot, largest } from "../../math/vectors";
import type { OutOfMoney, VanillaSeed } from "../model";
import { reachOf } from "./fit";
import { March, read, seed, SHARES, stepsBetween, StrikeGrid } from "./forward-equation";
import { addThrough, basisOf, parametersOf, sliceAfter, slicesUpTo } from "./slices";
import { volAt, volsOn, type Slice } from "./slices";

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

/** Set-up and each of its runs build the model afresh, on two grids. */
const known = new WeakMap<readonly Slice[], LRUCache<string, object>>();

function remembered<T extends object>(slices: readonly Slice[], key: unknown[], make: () => T): T {
  const cache = known.get(slices) ?? new LRUCache<string, object>({ max: 4 });
  const text = JSON.stringify(key);
  const found = (cache.get(text) as T | undefined) ?? make();
  known.set(slices, cache.set(text, found));
  return found;
}

export function vanillasOn(
  slices: readonly Slice[],
  times: readonly number[],
  resolution = 1,
): Vanillas {
  const make = () => solved(slices, times, resolution);
  return times.length > MOST_KEPT ? make() : remembered(slices, [times, resolution], make);
}

/** The slopes of the seeds' sum in the parameters of each slice that the times reach. They must not be written to. */
export function vanillaSlopesOn(...asked: Parameters<typeof pulledBack>): Float64Array {
  const [slices, ...key] = asked;
  return remembered(slices, key, () => pulledBack(...asked));
}

/** A slice's knots are moved by this share of their spacing, to find the slopes in them. */
const KNOT_STEP = 1e-5;

/** The forward equation on one grid, from each break to the next. Two give an error that falls as the fourth power of `resolution`. */
interface Solution {
  readonly grid: StrikeGrid;
  readonly legs: readonly {
    readonly slice: Slice;
    /** The place of its end among the times, or −1. */
    readonly date: number;
    march(start: Float64Array): March;
  }[];
  /** The time values today and after each leg. */
  readonly values: readonly Float64Array[];
}

function solutionsOf(
  slices: readonly Slice[],
  times: readonly number[],
  resolution: number,
): Solution[] {
  const ends = breaksOf(
    times,
    slices.slice(0, -1).map(({ expiry }) => expiry),
  );
  const spans = ends.map((to, k) => {
    const from = ends[k - 1] ?? 0;
    return { from, to, slice: sliceAfter(slices, (from + to) / 2) };
  });
  const variance = spans.reduce(
    (total, { from, to, slice }) => total + (to - from) * largest(slice.coefficients) ** 2,
    0,
  );
  const scale = volAt(slices[0], 0) * Math.sqrt(ends[0] ?? 1);
  return [1, 2].map((fineness) => {
    const nodes = fineness * Math.round(resolution * GRID.nodes);
    const grid = new StrikeGrid(scale, reachOf(Math.sqrt(variance)), nodes);
    const legs = spans.map(({ from, to, slice }) => {
      const steps = fineness * stepsBetween(from, to, resolution * GRID.steps);
      const march = (start: Float64Array) =>
        new March(grid, start, volsAt(slice, grid), [from, to], steps);
      return { slice, date: times.indexOf(to), march };
    });
    const values: Float64Array[] = [new Float64Array(grid.xs.length)];
    legs.forEach(({ march }, k) => values.push(march(values[k]).values));
    return { grid, legs, values };
  });
}

function volsAt(slice: Slice, { xs }: StrikeGrid): Float64Array {
  return volsOn(basisOf(slice, xs), slice.coefficients);
}

/** The chance that an option pays, over the slope of its value in the log strike. */
function chancePerSlope(x: number): number {
  return (x < 0 ? 1 : -1) * elementary.exp(-x);
}

function solved(slices: readonly Slice[], times: readonly number[], resolution: number): Vanillas {
  const solutions = solutionsOf(slices, times, resolution).map(({ grid, legs, values }) => ({
    grid,
    atTimes: values.filter((_, k) => k && legs[k - 1].date >= 0),
  }));
  return (date, x) => {
    const [value, slope] = [false, true].map((isSlope) =>
      dot(
        SHARES,
        solutions.map(({ grid, atTimes }) => read(grid.reading(x, isSlope), atTimes[date])),
      ),
    );
    return { value: Math.max(value, 0), chance: Math.max(slope && slope * chancePerSlope(x), 0) };
  };
}

function pulledBack(
  slices: readonly Slice[],
  times: readonly number[],
  resolution: number,
  seeds: readonly VanillaSeed[],
): Float64Array {
  const parts = new Map(
    slicesUpTo(slices, times).map((slice) => [slice, parametersOf(slice).fill(0)]),
  );
  const solutions = seeds.length ? solutionsOf(slices, times, resolution) : [];
  solutions.forEach(({ grid, legs, values }, finer) => {
    const adjoint = new Float64Array(grid.xs.length);
    const onVols = new Map(Array.from(parts.keys(), (slice) => [slice, adjoint.slice()]));
    for (let k = legs.length - 1; k >= 0; k--) {
      const { slice, date, march } = legs[k];
      for (const { x, value, chance } of seeds.filter((each) => each.date === date)) {
        seed(adjoint, grid.reading(x), value);
        seed(adjoint, grid.reading(x, true), chance * chancePerSlope(x));
      }
      // Each leg is marched again, since all of them at once could take too much memory.
      const own = march(values[k]).pullBack(adjoint);
      addScaled(onVols.get(slice) as Float64Array, SHARES[finer], own);
    }
    for (const [slice, slopes] of onVols) {
      const part = parts.get(slice) as Float64Array;
      const step = KNOT_STEP * slice.width;
      (["from", "width"] as const).forEach((key, place) => {
        const [below, above] = [-step, step].map((by) =>
          dot(slopes, volsAt({ ...slice, [key]: slice[key] + by }, grid)),
        );
        part[place] += (above - below) / (2 * step);
      });
      addThrough(part.subarray(2), basisOf(slice, grid.xs), slopes);
    }
  });
  return concatenate([...parts.values()]);
}
