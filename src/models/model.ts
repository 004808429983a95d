import type { Tile } from "../kernels/tile";

/**
 * A model maps independent standard normals, its increments, to log prices on a grid of dates:
 * a row for each date and asset, date-major. It knows nothing of payoffs or constructions.
 */
export interface Model {
  readonly dimension: number;
  /** The Brownian motions whose increments make up the inputs, one after another. */
  readonly drivers: readonly Driver[];
  /** False if every path is the same. */
  readonly random: boolean;
  /** Whether prices have tails so heavy that a sample's variance understates theirs. */
  readonly heavyTailed: boolean;
  /** The relative accuracy of its arithmetic. No error is given as smaller. */
  readonly accuracy: number;
  readonly warnings: readonly string[];
  /** Present where log prices are jointly normal, and linear in the increments. */
  readonly gaussian?: Gaussian;

  logPrices(noise: Tile): Tile;
  /** One path in plain arithmetic, for choosing directions. It need only be close. */
  linearise(noise: Float64Array): Linearised;
  /**
   * Log prices as a function of the noise along `direction`, a unit vector along which `noise` is
   * zero. A Gaussian model takes any direction; the others, only the price's own increment up to one date.
   */
  split(noise: Tile, direction: Float64Array): Split;
  /** The width of the body of an asset's log return up to a time: the scale on which values vary. */
  width(asset: number, time: number): number;
}

export interface Driver {
  /** When each step starts, and how long it is. */
  readonly starts: Float64Array;
  readonly lengths: Float64Array;
  /** The variance that each step adds to the log prices, roughly. */
  readonly clock: Float64Array;
  /** Inputs a step: one per asset. */
  readonly width: number;
  /** A factor of the assets' covariance, up to scale: lower triangular. */
  loadings(): Float64Array;
  /** Each step's own factor. Present only where they are not all multiples of one. */
  stepLoadings?(): Float64Array[];
}

export interface Linearised {
  readonly logPrices: Float64Array;
  /** Turns a gradient in the log prices into one in the increments. */
  pullBack(gradient: Float64Array): Float64Array;
}

/** Log prices are base + slopes·t, where t is independent of base, or follows a law given it. */
export interface Split {
  readonly base: Tile;
  readonly slopes: Float64Array;
  readonly law: Law;
}

export interface Law {
  /** Row k is E[exp(slopes[k]·t); t > bound] for side 1, and over t < bound for side −1. */
  tail(bound: Tile, side: 1 | -1, slopes: Float64Array): Tile;
  /** The t that is as likely to be exceeded as the standard normal z. */
  fromNormal(z: Tile): Tile;
}

export interface Gaussian {
  readonly assets: number;
  /** Of each log price. */
  readonly means: Float64Array;
  readonly variances: Float64Array;
  /** The covariance that the step up to a date adds: assets × assets. */
  stepCovariance(date: number): Float64Array;
  /** How far a change in the increments moves each log price. */
  push(change: Float64Array): Float64Array;
  /** A unit vector near `direction` along which each asset moves the way that `signs` says. */
  tilt(direction: Float64Array, signs: Float64Array): Float64Array;
}

/** The relative accuracy of the kernels, over a whole path. */
export const KERNEL_ACCURACY = 2e-14;

const SCALAR = Float64Array.of(1);

export function scalarDriver(
  starts: Float64Array,
  lengths: Float64Array,
  clock: Float64Array,
): Driver {
  return { starts, lengths, clock, width: 1, loadings: () => SCALAR };
}

/** For a direction that is one date's increment: that date, and a slope of 1 from it on. */
export function incrementAlong(
  direction: Float64Array,
  dates: number,
): { date: number; slopes: Float64Array } {
  const date = direction.findIndex((part) => part !== 0);
  return { date, slopes: new Float64Array(dates).fill(1, date) };
}

/** A random walk of `width` assets, whose steps are drifts + scales·noise. */
export function walk(noise: Tile, drifts: Float64Array, scales: Float64Array, width: number): Tile {
  const { program, rows } = noise;
  const out = program.tile(rows);
  program.emit("walk", out.at, noise.at, program.table(drifts), program.table(scales), width, rows);
  return out;
}

/** For each row, the sum of the rows of its asset up to its date. */
export function earlierSums(values: Float64Array, width: number): Float64Array {
  const sums = values.slice();
  for (let row = width; row < sums.length; row++) sums[row] += sums[row - width];
  return sums;
}

/** For each row, the sum of the rows of its asset from its date on: a walk's transpose. */
export function laterSums(values: Float64Array, width: number): Float64Array {
  const sums = values.slice();
  for (let row = sums.length - width - 1; row >= 0; row--) sums[row] += sums[row + width];
  return sums;
}
