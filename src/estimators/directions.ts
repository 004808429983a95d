/** The directions along which `auto` tries to integrate a payoff. */
import * as elementary from "../math/elementary";
import { differences, tabulate, unit } from "../math/vectors";
import { laterSums, type Gaussian } from "../models/model";
import { orthonormalised } from "../paths/aligned";
import type { Problem } from "./problem";

/**
 * Under Black–Scholes: directions that lift the path, and the payoff's own steepest. Each costs a pilot,
 * so where the steepest lifts every price too, only the kind that suits the payoff is tried.
 */
export function candidates(
  problem: Problem,
  gaussian: Gaussian,
  steepest?: Float64Array,
): Record<"lifting" | "own", Float64Array[]> {
  const { option, times, watchesDates } = problem.payoff;
  const own = steepest ? [steepest] : [];
  if (option) return { lifting: [], own };
  const lifts = steepest && gaussian.push(steepest).every((slope, _, [first]) => slope * first > 0);
  if (lifts && times.length === 1) return { lifting: [], own };
  return { lifting: liftingDirections(problem, gaussian), own: lifts && watchesDates ? [] : own };
}

/**
 * Directions that lift the whole path and every asset alike: first the one that lifts the first
 * dates most, then the average's and one between. Early dates matter most where a level that is watched is near the spot.
 */
function liftingDirections({ model, payoff }: Problem, gaussian: Gaussian): Float64Array[] {
  const { times } = payoff;
  const { assets } = gaussian;
  const end = times[times.length - 1];
  const early = [0.25, 0.5].map((power) => {
    const height = (date: number) =>
      date < times.length
        ? elementary.pow((times[date] + (times[date - 1] ?? 0)) / (2 * end), -power)
        : 0;
    return (date: number) => height(date) - height(date + 1);
  });
  const shares = tabulate(assets, (asset) => model.width(asset, end)).map(
    (width) => width && 1 / width,
  );
  const path = model.linearise(new Float64Array(model.dimension));
  return (times.length > 1 ? [early[1], () => 1, early[0]] : [() => 1]).flatMap((weightAt) => {
    const byDate = tabulate(times.length, weightAt);
    const gradient = tabulate(
      times.length * assets,
      (row) => byDate[Math.floor(row / assets)] * shares[row % assets],
    );
    const direction = orthonormalised(path.pullBack(gradient), []);
    if (!direction) return [];
    const lowers = gaussian.push(direction).some((slope) => slope < 0);
    return [lowers ? gaussian.tilt(direction, shares.map(Math.sign)) : direction];
  });
}

/** With a spread or a negative correlation, the steepest direction moves some asset the wrong way. */
export function tilted(
  { model, payoff }: Problem,
  gaussian: Gaussian,
  steepest: Float64Array,
): Float64Array {
  const { logPrices } = model.linearise(new Float64Array(model.dimension));
  const signs = laterSums(payoff.gradient(logPrices), gaussian.assets)
    .subarray(0, gaussian.assets)
    .map(Math.sign);
  return gaussian.tilt(steepest, signs);
}

/**
 * Other models integrate one increment. In order of promise: an early one, the first, and, for a
 * payoff that starts later, the one that moves it most.
 */
export function increments(problem: Problem, steepest?: Float64Array): Float64Array[] {
  const own =
    steepest?.subarray(0, problem.payoff.times.length).map(Math.abs) ?? Float64Array.of(1);
  const strongest = own.indexOf(own.reduce((most, part) => Math.max(most, part)));
  const dates = new Set([widestEarlyDate(problem), 0, strongest]);
  return Array.from(dates, (date) => unit(problem.model.dimension, date));
}

/**
 * A running trade's next fixing is often days away, and so short an increment smooths nothing. A
 * longer one that follows serves better, unless a level that is watched could be reached before it.
 */
function widestEarlyDate(problem: Problem): number {
  return isTestedSoon(problem) ? 0 : Math.max(longerStep(problem), 0);
}

/** Whether a fixing that is much sooner than the next ones tests a level within reach. */
export function isTestedSoon(problem: Problem): boolean {
  const { model, payoff, forwards } = problem;
  const { width: assets } = model.drivers[0];
  const date = longerStep(problem);
  return (payoff.levels ?? []).some(({ row, level }) => {
    const asset = row % assets;
    if (row >= date * assets) return false;
    return Math.abs(level / forwards[asset] - 1) < 4 * model.width(asset, payoff.times[date - 1]);
  });
}

/** The first of the early steps that is much longer than the first, or −1. */
function longerStep({ payoff }: Problem): number {
  const lengths = differences(payoff.times.slice(0, 3));
  return lengths.findIndex((length) => length > 3 * lengths[0]);
}
