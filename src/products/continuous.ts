/** The dates that stand for `fixings="continuous"`, and the contracts that are made on them. */
import { QmcError } from "../api/errors";
import { DEFAULT_METHOD } from "../api/method";
import { Tile } from "../kernels/tile";
import * as elementary from "../math/elementary";
import { unit } from "../math/vectors";
import { stepsOf } from "../models/build";
import { curveDates } from "../models/curve-dates";
import {
  discountFactor,
  isOwn,
  paymentTime,
  underlyingOf,
  type Underlying,
} from "../models/market";
import { seenOn, type Bridges } from "../payoffs/continuous/bridges";
import type { Contract, Payoff, Traits } from "../payoffs/payoff";
import type { Averaging } from "./average";
import type { Option, Product, View } from "./product";
import { checkMaturity, SAME_TIME, type Schedule } from "./schedule";

/** The time over which a forward falls at an ex-date. */
const INSTANT = 4 * SAME_TIME;
/** An interval shorter than this, about an hour, is never divided. */
const SHORT = 1e-4;
/** The intervals that a trade's life is divided into at first, where they cannot be exact. */
const INTERVALS = { average: 64, steadyVol: 16, randomVol: 48 };

/** The last interval costs as much as this many others. */
const LAST_INTERVAL = 8;

/** A stretch between two dates of the curves, in equal intervals. */
interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly count: number;
  /** Whether the forward jumps in it. */
  readonly jumps: boolean;
}

/** About so many intervals in all, and in each stretch a multiple of `multiple`. */
function stretchesOf(
  underlying: Underlying,
  maturity: number,
  view: View,
  intervals: number,
  multiple: number,
): Stretch[] {
  const { elapsed = 0 } = view;
  const end = maturity - elapsed;
  const { bends, jumps } = curveDates(underlying);
  const falls = jumps.filter((time) => time > 2 * INSTANT && time <= end + SAME_TIME);
  const needed = [0, ...falls.flatMap((time) => [time - INSTANT, time]), end].sort((a, b) => a - b);
  const isClear = (time: number) =>
    time < end && needed.every((other) => Math.abs(other - time) > SHORT);
  const knots = [...needed, ...bends.filter(isClear)]
    .sort((a, b) => a - b)
    .filter((time, k, all) => !k || time - all[k - 1] > 2 * SAME_TIME);
  return knots.slice(1).map((to, k) => {
    // The counts are today's, so that a path keeps its shape as time passes.
    const length = to - knots[k] + (k ? 0 : elapsed);
    const panels = Math.max(Math.ceil((intervals * length) / (maturity * multiple) - 1e-9), 1);
    const isShort = length < SHORT && knots.length > 2;
    const finer = intervals ? (view.finer ?? 1) : 1;
    return {
      from: knots[k],
      to,
      count: isShort ? 1 : panels * multiple * finer,
      jumps: length < 2 * INSTANT,
    };
  });
}

function timesOf(stretches: readonly Stretch[]): number[] {
  return stretches.flatMap(({ from, to, count }) =>
    Array.from({ length: count }, (_, k) =>
      k + 1 === count ? to : from + ((k + 1) * (to - from)) / count,
    ),
  );
}

/** Every `stride`th date of each stretch, by its place. Today is 0. */
function everyNth(stretches: readonly Stretch[], stride: number): number[] {
  const places = [0];
  for (const { count } of stretches) {
    const step = Math.min(stride, count);
    for (let done = 0; done < count; done += step) places.push(places[places.length - 1] + step);
  }
  return places;
}

/** A product that also takes `fixings="continuous"`. Today's expiry leaves it one fixing. */
export function orContinuous<Trade extends Schedule>(
  product: Product<Trade>,
  continuous: (trade: Trade, view: View, discrete: Product<Trade>["contract"]) => Contract,
): Product<Trade> {
  const contract = (trade: Trade, view: View) => {
    if (trade.fixings !== "continuous") return product.contract(trade, view);
    if (checkMaturity(trade.maturity)) return continuous(trade, view, product.contract);
    return product.contract({ ...trade, fixings: 1 }, view);
  };
  return { ...product, contract };
}

/**
 * The trapezoid rule on a grid and on its half, extrapolated by Richardson's rule. Each is an option on
 * a discrete average, and so keeps its smoothing and its control.
 */
export function continuousAverage<Trade extends Option & Schedule & Averaging>(
  trade: Trade,
  view: View,
  discrete: Product<Trade>["contract"],
): Contract {
  const { past, pastaverage, fixingweights, weights, maturity } = trade;
  const byFixing = Array.isArray(weights) && Array.isArray(weights[0]) ? weights : undefined;
  const listed = Object.entries({
    past: past?.length ? past : undefined,
    pastaverage,
    fixingweights,
    weights: byFixing,
  });
  const [refused] = listed.find(([, value]) => value !== undefined) ?? [];
  if (refused) {
    throw new QmcError(
      `${refused} goes by fixing, but fixings is "continuous", which averages evenly from today to maturity. List the fixings instead.`,
    );
  }
  const { elapsed = 0, steps = "auto", coarse } = view;
  const intervals = steps === "auto" ? INTERVALS.average : steps;
  const stretches = stretchesOf(underlyingOf(trade), maturity, view, intervals, 4);
  const times = [0, ...timesOf(stretches)];
  const jumping = stretches.filter(({ jumps }) => jumps).map(({ to }) => to);
  const [fine, half] = [1, 2].map((stride) => {
    const places = everyNth(stretches, coarse ? 2 * stride : stride);
    // Time that has passed was spent at today's price.
    const shares = times.map((_, place) => (place ? 0 : elapsed));
    places.slice(1).forEach((place, k) => {
      const length = times[place] - times[places[k]];
      const late = jumping.includes(times[place]) ? 0 : length / 2;
      shares[places[k]] += length - late;
      shares[place] += late;
    });
    const fixings = times.map((time) => time && time + elapsed);
    return discrete({ ...trade, fixings, fixingweights: shares }, view);
  });
  const parts = [
    { weight: 4 / 3, payoff: fine.payoff, claim: fine.claim },
    { weight: -1 / 3, payoff: half.payoff, claim: half.claim },
  ];
  return { ...fine, payoff: { ...fine.payoff, parts }, order: 3 };
}

/** How a payoff sees its grid. */
export interface Watching {
  /** After today. */
  readonly times: readonly number[];
  /** Whether the bridges between the dates are the model's own. */
  readonly exact: boolean;
  /** The discount factor to a time, over that to the payment. */
  growth(time: number): number;
  /** The nodes that a quadrature takes, where it would usually take so many. */
  nodes(usual: number): number;
}

export interface Watched extends Traits, Pick<Payoff, "rounding"> {
  /** Of one interval, in multiply-adds. */
  readonly costEach: number;
  /** Prices at which today's spot would be on a kink. */
  readonly kinks: Contract["kinks"];
  /** Whether one long interval will do, but several need dividing. */
  readonly timed?: boolean;
  /** Whether it takes a quadrature. */
  readonly integrates: boolean;
  value(bridges: Bridges, watching: Watching): Tile;
}

/** The contract of a payoff that watches one asset between its dates. */
export function continuousWatch(
  underlying: Underlying,
  maturity: number,
  view: View,
  watched: Watched,
): Contract {
  const { dynamics, spots } = underlying;
  const { elapsed = 0, steps = "auto", finer = 1, coarse } = view;
  const [own] = isOwn(dynamics) ? stepsOf(underlying, [maturity], DEFAULT_METHOD) : [];
  if (isOwn(dynamics) && !own) {
    throw new QmcError(
      `fixings is "continuous", which ${dynamics.kind.toUpperCase()} cannot watch, since its prices jump. Give a count of fixings, such as 250.`,
    );
  }
  const whole = stretchesOf(underlying, maturity, view, 0, 1);
  const exact = !own && curveDates(underlying).piecewise && (!watched.timed || whole.length === 1);
  const usual =
    dynamics.kind === "black-scholes"
      ? INTERVALS.steadyVol
      : Math.max(INTERVALS.randomVol, 2 * (own ?? 0));
  const stretches = exact
    ? whole
    : stretchesOf(underlying, maturity, view, steps === "auto" ? usual : steps, 2);
  const times = timesOf(stretches);
  const places = everyNth(stretches, coarse ? 2 : 1);
  const discountTo = (time: number) => discountFactor(underlying.discount, time);
  const discount = discountTo(paymentTime(underlying, maturity) - elapsed);
  const watching: Watching = {
    times: places.slice(1).map((place) => times[place - 1]),
    exact,
    growth: (time) => discountTo(time) / discount,
    nodes: (count) => (exact ? (count * finer) / (coarse ? 2 : 1) : count),
  };

  const between = (bridges: Bridges) => {
    const today = bridges.logPrices.program.constant(elementary.log(spots[0]));
    const logPrices = Tile.stack([today, bridges.logPrices]);
    return watched.value(seenOn({ ...bridges, logPrices }, places), watching);
  };
  const { kinks, jumps, unbounded, integrates, rounding, costEach } = watched;
  return {
    underlying,
    maturity,
    discount,
    kinks,
    timed: watched.timed,
    order: exact ? (integrates ? 4 : undefined) : 1,
    payoff: {
      times,
      jumps,
      unbounded,
      rounding,
      cost: () => costEach * (times.length + LAST_INTERVAL),
      watchesDates: times.length > 1,
      between,
      // With no variance, the path between two dates is straight.
      value(logPrices) {
        const spread = logPrices.program.constant(0);
        return between({ logPrices, spread, variances: logPrices.affine(0), largest: 0 });
      },
      gradient: () => unit(times.length, times.length - 1),
    },
  };
}
