/** How far a local vol's vanillas are from the quotes, with a penalty on its roughness. */
import * as elementary from "../../math/elementary";
import type { Evaluation } from "../../math/minimise";
import { addScaled, concatenate, sum } from "../../math/vectors";
import { impliedSpread, timeValue, vega } from "./black";
import { read, SHARES, type Reading, type StrikeGrid } from "./forward-equation";
import { Penalty } from "./penalty";
import { basisOf, type Slice } from "./slices";
import { Sweep, type Course } from "./sweep";
import { distancesOf, FARTHEST, typicalVol, type Smile } from "./smile";

/** Past this share of the typical vol, a miss counts by its size and not its square, so that a bad quote pulls little. */
const OUTLYING = 0.01;
/** An implied vol is sought within this factor of its quote. */
const REACH = 4;

/** One expiry's part of the problem. Its slice holds the first guess. */
export interface Stretch {
  readonly smile: Smile;
  readonly start: number;
  readonly slice: Slice;
  /** On the coarser grid. */
  readonly steps: number;
}

interface Target {
  readonly stretch: number;
  readonly x: number;
  /** The quoted vol, and the typical, each times √time. */
  readonly spread: number;
  readonly scale: number;
  readonly weight: number;
  /** On each grid. */
  readonly readings: readonly Reading[];
}

/** Over a few expiries in a row, as a function of the logs of their slices' coefficients. */
export class Misfit {
  private readonly targets: readonly Target[];
  private readonly offsets: readonly number[];
  private readonly penalty: Penalty;
  private readonly courses: readonly Course[];

  /** `starts` holds the time values on each grid at the first stretch's start. */
  constructor(
    grids: readonly StrikeGrid[],
    starts: readonly Float64Array[],
    private readonly stretches: readonly Stretch[],
  ) {
    const sizes = stretches.map(({ slice }) => slice.coefficients.length);
    this.offsets = [...sizes, 0].map((_, k) => sum(sizes.slice(0, k)));
    this.courses = grids.map((grid, finer) => ({
      grid,
      start: starts[finer],
      legs: stretches.map(({ start, slice, steps }) => ({
        from: start,
        steps: (1 + finer) * steps,
        ...basisOf(slice, grid.xs),
      })),
    }));
    this.penalty = new Penalty(stretches.map(({ slice }) => slice));
    this.targets = stretches.flatMap(({ smile }, stretch) => {
      const root = Math.sqrt(smile.expiry);
      const scale = root * typicalVol(smile);
      return distancesOf(smile).flatMap((distance, k) => {
        if (distance >= FARTHEST) return [];
        const [x, spread] = [smile.xs[k], root * smile.vols[k]];
        const weight = (1 - ((distance / FARTHEST) ** 2) ** 2) ** 2;
        return {
          stretch,
          x,
          spread,
          scale,
          weight,
          readings: grids.map((grid) => grid.reading(x)),
        };
      });
    });
  }

  slicesAt(logs: Float64Array): Slice[] {
    return this.stretches.map(({ slice }, k) => ({
      ...slice,
      coefficients: logs
        .slice(this.offsets[k], this.offsets[k + 1])
        .map((log) => elementary.exp(log)),
    }));
  }

  /** The time values on each grid at the first stretch's end, under this slice. */
  valuesAfter(slice: Slice, starts?: readonly Float64Array[]): Float64Array[] {
    return this.courses.map((course, grid) =>
      new Sweep({ ...course, start: starts?.[grid] ?? course.start }, [slice]).values(0),
    );
  }

  /** `gradients` also gives that in the time values at the start, on each grid in turn. */
  readonly at = (
    logs: Float64Array,
  ): Evaluation & { gradients(): Record<"logs" | "starts", Float64Array> } => {
    const { targets } = this;
    const size = logs.length;
    const slices = this.slicesAt(logs);
    const sweeps = this.courses.map((course) => new Sweep(course, slices));
    const misses = targets.map(({ stretch, x, spread, scale, readings }) => {
      let miss = -spread / scale;
      const slopes = sweeps.map((sweep, finer) => {
        const value = read(readings[finer], sweep.values(stretch));
        const implied = impliedSpread(x, value, spread, REACH);
        miss += (SHARES[finer] * implied) / scale;
        const isInside = Math.abs(timeValue(x, implied) - value) < 1e-6 * value;
        return isInside ? 1 / (scale * vega(x, implied)) : 0;
      });
      return { miss, slopes, softening: elementary.hypot(1, miss / OUTLYING) };
    });
    const penalty = this.penalty.at(logs);
    const losses = misses.map(
      ({ miss, softening }, k) => (targets[k].weight * miss * miss) / (1 + softening),
    );

    const gradients = () => {
      const total = penalty.gradient();
      const starts = sweeps.map((sweep, finer) => {
        const seeds = misses.map(({ miss, slopes, softening }, k) => ({
          ...targets[k],
          reading: targets[k].readings[finer],
          by: (SHARES[finer] * slopes[finer] * targets[k].weight * miss) / softening,
        }));
        const { logs, start } = sweep.gradient(seeds);
        addScaled(total, 1, logs);
        return start;
      });
      return { logs: total, starts: concatenate(starts) };
    };
    const hessian = () => {
      const matrix = penalty.hessian();
      targets.forEach(({ stretch, readings, weight }, k) => {
        const { slopes, softening } = misses[k];
        const row = sweeps[0].gradient([{ stretch, reading: readings[0], by: slopes[0] }]).logs;
        for (let j = 0; j < this.offsets[stretch + 1]; j++)
          addScaled(matrix.subarray(j * size, (j + 1) * size), (weight * row[j]) / softening, row);
      });
      return matrix;
    };
    return {
      value: sum(losses) + penalty.value,
      gradient: () => gradients().logs,
      gradients,
      hessian,
    };
  };
}
