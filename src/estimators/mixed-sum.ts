/**
 * An option on a sum under a mixture, conditioned along the whole path: the direction that raises the
 * sum's proxy Y. With the Fourier control, what is left to sample lies between two nearby roots in t.
 */
import { Conflict } from "../api/conflict";
import type { Tile } from "../kernels/tile";
import * as elementary from "../math/elementary";
import { dot } from "../math/vectors";
import { liftAlong, type PathLift } from "../models/mixture";
import { laterSums, type Mixture } from "../models/model";
import type { Payoff, SumOption } from "../payoffs/payoff";
import { sumValue } from "../payoffs/sum-option";
import { fourierBound, proxyOf, type Bound, type Proxy } from "./fourier-bound";
import type { Problem } from "./problem";

declare module "../kernels/signatures" {
  interface Kernels {
    stretchToRoot(
      out: Address,
      start: Address,
      base: Address,
      slopes: Address,
      weights: Address,
      rows: number,
      cash: number,
    ): void;
  }
}

/** A normal has no mass this far out, even when a slope shifts it. */
const REACH = 45;

export function requiredBound(problem: Problem): Bound {
  const bound = fourierBound(problem);
  if (bound) return bound;
  throw new Conflict(
    ["control"],
    "control=fourier applies under NIG and Heston, to a vanilla, a binary or an option on an average whose Fourier integral settles. Use control=auto or none.",
  );
}

/** The level of Y, as one of weights·(log prices). */
function inLogPrices({ weights, level }: Proxy, { forwards }: Problem): number {
  return level + dot(weights, forwards.map(elementary.log));
}

/** The bound as a payoff on plain paths, and its mean. */
export function fourierControl(problem: Problem): { payoff: Payoff; mean: number } {
  const bound = requiredBound(problem);
  const { sum, side, share, fixed } = problem.payoff.option as SumOption;
  const [paying, level] = [side * bound.rising, inLogPrices(bound, problem)];
  const value = (logPrices: Tile) =>
    sumValue(sum, logPrices)
      .affine(share, fixed)
      .times(
        logPrices
          .dot(bound.weights)
          .affine(paying)
          .above(paying * level),
      );
  const smoothed = () => {
    throw new Conflict(
      ["control", "smoothing", "path"],
      "control=fourier is smoothed only along the whole path. Use path=auto with smoothing=auto, or smoothing=none.",
    );
  };
  return { payoff: { ...problem.payoff, value, smoothed }, mean: bound.value };
}

/** The option's value given a mixture's increments, of which those along t are ignored. */
export function mixedSum(problem: Problem, controlled: boolean): (increments: Tile) => Tile {
  const option = problem.payoff.option as SumOption;
  const bound = controlled ? requiredBound(problem) : undefined;
  const proxy = bound ?? (proxyOf(option.sum, problem.forwards) as Proxy);
  const { weights, rising } = proxy;
  const [carried, level] = [laterSums(weights, 1), inLogPrices(proxy, problem)];
  const paying = option.side * rising;
  return (increments) => {
    const lift = liftAlong(problem.model.mixture as Mixture, increments, carried);
    const near = lift.base
      .dot(weights)
      .affine(-1, level)
      .over(lift.slopes.dot(weights).max(1e-100))
      .min(REACH)
      .max(-REACH);
    const beyond = bound ? bound.value : paidBeyond(option, lift, paying, near);
    return stretch(option, lift, rising, near).affine(-paying).plus(beyond);
  };
}

/** The integral of what is paid, against the normal density, from t = `start` to the sum's root. */
function stretch(option: SumOption, { base, slopes }: PathLift, rising: number, start: Tile): Tile {
  const { sum, share, fixed } = option;
  const { program, rows } = base;
  const out = program.tile(2);
  const weights = program.table(sum.coefficients.map((coefficient) => rising * coefficient));
  program.emit(
    "stretchToRoot",
    out.at,
    start.at,
    base.at,
    slopes.at,
    weights,
    rows,
    rising * sum.cash,
  );
  return out.dot(Float64Array.of(rising * share, fixed));
}

/** The mean of what is paid, over side·t > side·from. */
function paidBeyond(option: SumOption, { base, slopes }: PathLift, side: number, from: Tile): Tile {
  const { sum, share, fixed } = option;
  const cash = from
    .affine(-side)
    .normalCdf()
    .affine(share * sum.cash + fixed);
  if (!share) return cash;
  const means = slopes.times(slopes).affine(0.5).plus(base).exp();
  const weights = sum.coefficients.map((coefficient) => share * coefficient);
  return means.times(slopes.minus(from).affine(side).normalCdf()).dot(weights).plus(cash);
}
