/**
 * Paths seen along one direction t, in which log prices are base + slopes·t. Smoothing takes the mean
 * over t, which leaves a smooth function of the other inputs. Conditioning takes it exactly. The
 * variable push-out of He and Wang (2017) samples t within the region where the payoff pays.
 */
import { Conflict } from "../api/conflict";
import type { Tile } from "../kernels/tile";
import type { Gaussian, Split } from "../models/model";

/** Stands for ±∞ in bounds on t. */
export const FAR = 1e30;

/** from < t < to. A missing bound is infinite. */
export interface Region<Bound = Tile> {
  readonly from?: Bound;
  readonly to?: Bound;
}

/** Σ weights[k]·amounts[k]·exp(slopes[k]·t) */
export interface Terms {
  readonly amounts: Tile;
  readonly slopes: Float64Array;
  readonly weights: Float64Array;
}

export interface Lift extends Split {
  readonly pushOut: boolean;
  /** The standard normal that stands for t, wherever t is sampled. */
  readonly first?: Tile;
  /** The log of each price's mean at t = 0, where the model knows it. */
  readonly typical?: Float64Array;
}

export function cannotSmooth(): Conflict {
  return new Conflict(
    ["smoothing", "control", "path"],
    "smoothing needs a first input that moves the payoff one way only, and this path construction gives none on this trade. Use path=auto with smoothing=auto, or smoothing=none.",
  );
}

export function typicalLogs({ means, variances }: Gaussian, slopes: Float64Array): Float64Array {
  return means.map((mean, row) => mean + (variances[row] - slopes[row] ** 2) / 2);
}

/** Above the bound for side 1, below it for −1. */
export function beyond<Bound>(bound: Bound, side: number): Region<Bound> {
  return side > 0 ? { from: bound } : { to: bound };
}

export function isSameSlope(a: number, b: number): boolean {
  return Math.abs(a - b) <= 1e-14 * Math.abs(a);
}

/** An unbiased estimate, given the other inputs, of the mean of the terms over the region. */
export function meanOver(lift: Lift, terms: Terms, region: Region): Tile {
  if (!lift.pushOut)
    return moments(lift, region, terms.slopes).times(terms.amounts).dot(terms.weights);
  const { mass, t } = pushedInto(lift, region);
  return t.affine(terms.slopes).exp().times(terms.amounts).dot(terms.weights).times(mass);
}

/** He and Wang's equation 12: t squeezed into each row's region, and that region's probability. */
export function pushedInto(lift: Lift, region: Region): { mass: Tile; t: Tile } {
  const { law, first } = lift;
  if (!first) throw cannotSmooth();
  const { from, to } = region;
  const level = new Float64Array((from ?? to)?.rows ?? 1);
  const mass = moments(lift, region, level);
  // Measured from the open end, or else from the top, where small probabilities keep their digits.
  const side = from ? 1 : -1;
  const inside = mass.times(first.affine(-side).normalCdf());
  const outside = from && to ? law.tail(to.max(from), 1, level) : 0;
  const z = inside.plus(outside).normalQuantile().affine(-side);
  return { mass, t: law.fromNormal(z.min(12).max(-12)) };
}

/** Row k is E[exp(slopes[k]·t)] over the region, which may be empty. */
function moments({ law, base }: Lift, { from, to }: Region, slopes: Float64Array): Tile {
  if (from && to) return law.tail(from, 1, slopes).minus(law.tail(to.max(from), 1, slopes));
  return from ? law.tail(from, 1, slopes) : law.tail(to ?? base.program.constant(FAR), -1, slopes);
}
