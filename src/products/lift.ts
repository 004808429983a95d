/**
 * Paths seen along one direction t, in which log prices are base + slopes·t. A payoff says where in
 * t it pays and what; the lift turns that into a smooth function of the other inputs.
 */
import { Conflict } from "../api/conflict";
import { Tile } from "../kernels/tile";
import { tabulate } from "../math/vectors";
import * as elementary from "../math/elementary";

/** Stands for ±∞ in bounds on t. */
export const FAR = 1e30;

/** from < t < to. A missing bound is infinite. */
export interface Region {
  readonly from?: Tile;
  readonly to?: Tile;
}

/** Σ weights[k]·amounts[k]·exp(slopes[k]·t) */
export interface Terms {
  readonly amounts: Tile;
  readonly slopes: Float64Array;
  readonly weights: Float64Array;
}

export interface Lines {
  readonly base: Tile;
  readonly slopes: Float64Array;
}

export interface Lift extends Lines {
  /** The log of each price's mean at t = 0, where the model knows it. */
  readonly typical?: Float64Array;
  /** An unbiased estimate, given the other inputs, of the mean of the terms over the region. */
  mean(terms: Terms, region: Region): Tile;
  /** The same for the largest or smallest of exp(base + slopes·t), whose slopes differ. */
  extremeMean(lines: Lines, extreme: "max" | "min", region: Region): Tile;
}

export function cannotSmooth(): Conflict {
  return new Conflict(
    ["smoothing", "control", "path"],
    "smoothing needs a first input that moves the payoff one way only, and this path construction gives none on this trade. Use path=auto with smoothing=auto, or smoothing=none.",
  );
}

/** scale·exp(base + slope·t) + cash, for one row. */
export function priceTerms({ base, slopes }: Lines, scale: number, cash: number): Terms {
  return {
    amounts: Tile.stack([base.exp(), base.program.constant(1)]),
    slopes: Float64Array.of(slopes[0], 0),
    weights: Float64Array.of(scale, cash),
  };
}

export function probability(lift: Lift, region: Region): Tile {
  const amounts = lift.base.program.constant(1);
  return lift.mean({ amounts, slopes: Float64Array.of(0), weights: Float64Array.of(1) }, region);
}

export function someLines({ base, slopes }: Lines, from: number, to: number): Lines {
  return { base: base.slice(from, to), slopes: slopes.subarray(from, to) };
}

/** For each row, the t at which its price rises through the level: ±∞ if t does not move it. */
export function reaching({ base, slopes }: Lines, level: number): Tile {
  if (slopes.some((slope) => slope < 0) || !slopes.some((slope) => slope > 1 / FAR))
    throw cannotSmooth();
  if (level <= 0) return base.affine(0, -FAR);
  const scales = tabulate(slopes.length, (row) => -1 / Math.max(slopes[row], 1 / FAR));
  return base.minus(elementary.log(level)).affine(scales);
}

/** Above the bound for side 1, below it for −1. */
export function beyond(bound: Tile, side: number): Region {
  return side > 0 ? { from: bound } : { to: bound };
}

export function overlap(a: Region, b: Region): Region {
  return {
    from: a.from && b.from ? a.from.max(b.from) : (a.from ?? b.from),
    to: a.to && b.to ? a.to.min(b.to) : (a.to ?? b.to),
  };
}

export function allEqual(slopes: Float64Array): boolean {
  return slopes.every((slope) => Math.abs(slope - slopes[0]) <= 1e-14 * Math.abs(slope));
}
