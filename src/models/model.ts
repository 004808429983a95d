import type { Fields } from "../api/fields";
import type { Method } from "../api/method";
import type { Tile } from "../kernels/tile";
import type { Complex } from "../math/complex";
import type { Pairing } from "./pair-slopes";
import { CommonFactor, type Factor } from "./shocks";

/** How a model of one asset is declared. `Spec` holds its parameters. */
export interface ModelKind<Spec> {
  readonly fields: Fields<Omit<Spec, "kind">>;
  /** What any of them measures that has a desk unit. */
  readonly measures?: { readonly [Name in keyof Spec]?: "vol" | "correlation" };
  /** Throws a QmcError that names the parameter at fault. */
  check(spec: Spec): void;
  /** For a model that takes time steps: how many in each interval. Each takes one further input. */
  steps?(spec: Spec, times: readonly number[], method: Method): number[];
  /** The power of the step at which their bias falls. It is taken to be 1 if this is absent. */
  order?(spec: Spec, method: Method): number;
  build(spec: Spec, grid: Grid): Model;
  /** The parameters after the move that vega measures. */
  raised(spec: Spec, by: number, carry: number): Spec;
  /** Present where the law of the returns may depend on the grid's `carry`: whether it does. */
  readsCarry?(spec: Spec): boolean;
  /** Present where the parameters can leave nothing random: whether they do. */
  isStill?(spec: Spec): boolean;
}

export interface Grid {
  /** The step in the log of the forward up to each date. The first starts from 1. */
  readonly forwards: Float64Array;
  readonly times: readonly number[];
  /** The rate at which the forward grows up to the last date. */
  readonly carry: number;
  readonly method: Method;
  readonly steps: readonly number[];
}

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
  /** Present where log returns are normal given a random variance or clock. */
  readonly mixture?: Mixture;
  /** Present where the log returns have a joint transform in closed form. */
  readonly transform?: Transform;
  /** Present where a random variance is all that the returns remember of the past. */
  readonly variance?: VarianceProcess;
  /** Present where each asset's vol is a function of its price and the time. */
  readonly local?: Local;
  /** Present where a reverse pass can reach the vols and correlations. Any model's forwards only shift its log prices. */
  readonly reversible?: Reversible;

  logPrices(noise: Tile): Tile;
  /** One path in plain arithmetic, for choosing directions. It need only be close. */
  linearise(noise: Float64Array): Linearised;
  /**
   * Log prices as a function of the noise along `direction`, a unit vector along which `noise` is
   * zero. A Gaussian model or a local vol takes any direction; the others, only the price's own
   * increment up to one date.
   */
  split(noise: Tile, direction: Float64Array): Split;
  /** The width of the body of an asset's log return up to a time: the scale on which values vary. */
  width(asset: number, time: number): number;
  /** Present where returns are independent but not normal: the law of that up to a date. */
  returnLaw?(date: number): ReturnLaw;
}

/** A log return, less its forward's, is shift + scale·t. Returns of one law have one `key`. */
export interface ReturnLaw {
  readonly key: number;
  readonly law: Law;
  readonly scale: number;
  readonly shift: number;
}

export interface Reversible {
  /** When each step ends. Its increments are a row for each step and asset. */
  readonly ends: readonly number[];
  /** The rows of slopes in the correlations that serve for those wanted. Undefined where there can be none. */
  pairing(wanted: Pairing): Pairing | undefined;
  /** The log prices, made in a way that can be run backward. */
  reversed(noise: Tile, pairing: Pairing): { logPrices: Tile; pullBack(seeds: Seeds): ModelSlopes };
}

/** A value's slopes in what a model gives it. */
export interface Seeds {
  readonly logPrices: Tile;
  /** Where a direction is integrated out: the mean of t times the slopes in the log prices. */
  readonly along?: { readonly direction: Float64Array; readonly logPrices: Tile };
  /** In a bridge's: each interval's variance and skew, and the deviation of a last step that is not drawn. */
  readonly variances?: Tile;
  readonly skews?: Tile;
  readonly spread?: Tile;
}

/** The same value's slopes in what the model was built from, on each path. */
export interface ModelSlopes {
  /** In each step's standard deviation, for an asset whose vol is no surface. */
  readonly spreads?: Tile;
  readonly pairs?: Tile;
  /** In the slices of each local vol, as `sliceSlopes` reads them. */
  readonly knots?: Tile;
}

/** Multiples of what `outOfMoney` gives for one asset, on a date and at a log strike. */
export interface VanillaSeed extends OutOfMoney {
  readonly date: number;
  readonly x: number;
}

export interface LocalReversible extends Reversible {
  /** The root mean square length of a step, in the spacing of its vol's knots. It is that of the coarsest asset. */
  stride(): number;
  /** From the rows of `knots`, the slopes in the parameters of each slice that an asset's paths reach. */
  sliceSlopes(asset: number, knots: Float64Array): Float64Array;
  /** Those of the seeds' sum; or, for a plain vol, its slopes in each step's standard deviation. */
  vanillaSlopes(asset: number, seeds: readonly VanillaSeed[]): Float64Array;
}

export interface Local {
  readonly reversible: LocalReversible;
  /** Lognormal assets on the same increments, with a row for every step. It shows where a direction leads. */
  readonly guide: Gaussian;
  /** On one row's price over its forward, at a log strike, by the model's own law whatever its steps. */
  outOfMoney(row: number, x: number): OutOfMoney;
  /** For one asset: the variance between each date and the one before, its slope in the log price, and a bound on it. */
  variancesOver(logPrices: Tile): { variances: Tile; skews: Tile; largest: number };
}

/** The option that is out of the money at a strike: a put below the forward, and else a call. */
export interface OutOfMoney {
  readonly value: number;
  /** The chance that it pays. */
  readonly chance: number;
}

export interface VarianceProcess {
  readonly start: number;
  /** Of its noise with the price's. */
  readonly correlation: number;
  /** How much it rises with the log price, on average. */
  readonly leverage: number;
  /** The vols between which it mostly stays. */
  readonly vols: readonly [number, number];
  /** Given the increments after the price's own. `shocks` is a standard normal for each interval's. */
  path(noise: Tile): VarianceSteps & { readonly shocks: Tile };
  /** One interval from this variance, with a row of shocks spread evenly over its steps. */
  step(date: number, from: number, shocks: Tile): VarianceSteps;
}

/** The log returns less their forwards', and the variance at the end of each. */
export interface VarianceSteps extends NormalReturns {
  readonly variances: Tile;
}

/** Its increments are the price's own, one for each date, and then those of the variance or clock. */
export interface Mixture {
  readonly dimension: number;
  readonly drivers: readonly Driver[];
  /** Given the increments after the price's own: the law of the log return up to each date. */
  returns(noise: Tile): NormalReturns;
}

/** Independent normals. The first is the log price itself, and not its change. */
export interface NormalReturns {
  readonly means: Tile;
  readonly spreads: Tile;
}

/**
 * With Z the sum over the dates of exponent × log return, and prices taken over their forwards:
 * log E[exp(Z)], and then log E[price·exp(Z)] for each of the first `dates` dates. It is the model's
 * own law, whatever its time steps. For real exponents that give no mean it is NaN.
 */
export type Transform = (exponents: readonly Complex[], dates: number) => Complex[];

export interface Driver {
  /** When each step starts, and how long it is. */
  readonly starts: Float64Array;
  readonly lengths: Float64Array;
  /** The variance that each step adds to the log prices, roughly. */
  readonly clock: Float64Array;
  /** Inputs a step: one per asset. */
  readonly width: number;
  loadings(): Loadings;
  /** Each step's own factor of the covariance, row-major. Present only where they are not all multiples of one. */
  stepLoadings?(): Float64Array[];
}

/** A factor of the assets' covariance, up to scale: each row of `factor` times its spread. */
export interface Loadings {
  readonly spreads: Float64Array;
  readonly factor: Factor;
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
  /** Present where that is only roughly so. */
  readonly curve?: Curve;
}

/** Log prices that are no lines in t. */
export interface Curve {
  /** The log prices of a usual path at t = 0. */
  readonly typical: Float64Array;
  readonly at: (t: number | Tile) => Tile;
}

export interface Law {
  /**
   * Row k is E[exp(slopes[k]·t); t > bound] for side 1, and over t < bound for side −1. There is one
   * bound, or one for each slope.
   */
  tail(bound: Tile, side: 1 | -1, slopes: Float64Array): Tile;
  /** Row k is exp(slopes[k]·t) times the density, at row k of t. Where the law has no mass it is exactly 0. */
  density(t: Tile, slopes: Float64Array): Tile;
  /** The t that is as likely to be exceeded as the standard normal z. */
  fromNormal(z: Tile): Tile;
  /** Present where exp(slope·t) may have no mean: whether it has one. */
  hasMean?(slope: number): boolean;
}

export interface Gaussian {
  readonly assets: number;
  /** Of each log price. */
  readonly means: Float64Array;
  readonly variances: Float64Array;
  /** Multiply-adds that correlate one coordinate of a path. */
  readonly correlating: number;
  /**
   * Present where, on every date, any two assets' log prices have this correlation, and either it is 0
   * or the assets' variances keep their proportions.
   */
  readonly common?: number;
  /** The covariance that the step up to a date adds: assets × assets. */
  stepCovariance(date: number): Float64Array;
  /** How far a change in the increments moves each log price. */
  push(change: Float64Array): Float64Array;
  /** The slopes that `split` gives the log prices along a direction. They must not be written to. */
  slopes(direction: Float64Array): Float64Array;
  /** The change in the increments that raises one asset's log prices by 1 and no other's, if there is one. */
  lifting(asset: number): Float64Array | undefined;
  /** A unit vector near `direction` along which each asset moves the way that `signs` says. */
  tilt(direction: Float64Array, signs: Float64Array): Float64Array;
}

/** The relative accuracy of the kernels, over a whole path. */
export const KERNEL_ACCURACY = 2e-14;

const SCALAR: Loadings = { spreads: Float64Array.of(1), factor: new CommonFactor(0, 1) };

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

/** The adjoint of a walk's sums: `laterSums` on a tile. */
export function walkBack(slopes: Tile, width: number): Tile {
  const { program, rows } = slopes;
  const out = program.tile(rows);
  program.emit("walkBack", out.at, slopes.at, width, rows);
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
