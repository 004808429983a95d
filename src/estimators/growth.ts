/**
 * How fast a payoff grows as one return goes far out, and which of its moments the model then has. The
 * growth is measured on the payoff itself, so a cap, a knock-out or a cancellation counts however it is written.
 */
import type { Machine } from "../kernels/machine";
import type { Tile } from "../kernels/tile";
import { mapVectors } from "../kernels/vectors";
import { Complex } from "../math/complex";
import * as elementary from "../math/elementary";
import { addScaled, differences, dot, largest, sum, tabulate, unit } from "../math/vectors";
import { earlierSums, type Transform } from "../models/model";
import type { Problem } from "./problem";

/** The log returns at which growth is read, and shorter ones for a payoff that overflows at those. */
const FAR = [15, 30, 60];
const NEARER = FAR.map((size) => size / 8);
/** The log of a value that has overflowed, or that a clamped exp has left just short of it. */
const OVERFLOW = 600;
/** The returns that are moved, at most. */
const MOST_RETURNS = 8;
/** The paths that they are moved from drift by so many standard deviations, so that a knock-in or a stop hides nothing. */
const DRIFTS = [0, -3, 3];
/** A power is read to this share of itself. The moment exactly at the end of a model's range is taken to exist. */
const PRECISION = 1e-6;

export interface Growth {
  /** The payoff's moments end at this order. It is ∞ if they reach the second. */
  readonly index: number;
  /** The power of the price that ends them. It is ±∞ for a payoff that outgrows every power. */
  readonly power: number;
}

const TAME: Growth = { index: Infinity, power: 0 };

/** For a payoff that grows as the price at the last date does. */
export function linearGrowth({ model: { transform }, payoff }: Problem): Growth {
  return transform ? momentsOf(transform, new Float64Array(payoff.times.length).fill(1)) : TAME;
}

export function growthOf(machine: Machine, problem: Problem, value: (logs: Tile) => Tile): Growth {
  const { model, payoff, forwards } = problem;
  const { times } = payoff;
  const [rows, assets] = [forwards.length, forwards.length / times.length];
  const count = Math.min(rows, MOST_RETURNS);
  const moved = Array.from(
    { length: count },
    (_, k) => k && Math.round((k * (rows - 1)) / (count - 1)),
  );
  const lengths = differences(times);
  const found = DRIFTS.flatMap((drift) => {
    const base = forwards.map(
      (forward, row) =>
        elementary.log(forward) +
        drift * model.width(row % assets, times[Math.floor(row / assets)]),
    );
    const ratesAlong = (moves: Float64Array[]) => growthRates(machine, value, base, moves, assets);
    return [-1, 1].flatMap((side): Growth[] => {
      const rates = ratesAlong(moved.map((row) => unit(rows, row).map((part) => side * part)));
      const { transform } = model;
      if (rates.includes(Infinity)) return [{ index: 0, power: side * Infinity }];
      if (!transform || !largest(rates)) return [];
      const alone = moved.map((row, k) => unit(rows, row).map((part) => side * rates[k] * part));
      // A return between two that were moved is given the lesser of their powers.
      const powers = tabulate(rows, (row) => {
        const next = moved.findIndex((each) => each >= row);
        return side * Math.min(rates[next], rates[moved[next] === row ? next : next - 1]);
      });
      // Where the returns' effects add and do not multiply, together they grow more slowly.
      const spread = powers.map((power, row) => power * lengths[row]);
      const move = spread.map((part) => part / sum(spread.map(Math.abs)));
      const share = Math.min(ratesAlong([move])[0] / dot(powers, move), 1);
      const together = powers.map((power) => share * power);
      return [...alone, together].map((each) => momentsOf(transform, each));
    });
  });
  return found.reduce((worst, each) => (each.index < worst.index ? each : worst), TAME);
}

/** For each move of the returns, the power at which the value grows along it. It is 0 if the value does not grow. */
function growthRates(
  machine: Machine,
  value: (logs: Tile) => Tile,
  base: Float64Array,
  moves: readonly Float64Array[],
  assets: number,
): number[] {
  const sizes = [...FAR, ...NEARER];
  const paths = moves.flatMap((move) =>
    sizes.map((size) => {
      const path = base.slice();
      addScaled(path, size, earlierSums(move, assets));
      return path;
    }),
  );
  const logs = mapVectors(machine, paths, value).map(([each]) => elementary.log(Math.abs(each)));
  return moves.map((_, k) => {
    const [a, b, c, d, e, f] = logs.slice(k * sizes.length);
    if (!(c > OVERFLOW)) return rateOf([a, b, c], FAR[0]);
    // A power gains twice as much over the second stretch as over the first.
    return f > OVERFLOW || f - e > 3 * Math.max(e - d, 0) + 1
      ? Infinity
      : rateOf([d, e, f], NEARER[0]);
  });
}

/** From the log of the value at a size, at twice it and at four times it. The second difference leaves out any power of the log price. */
function rateOf([a, b, c]: readonly number[], size: number): number {
  const [slope, bend] = [(c - b) / (2 * size), (c - 2 * b + a) / size];
  const rate = a === -Infinity ? slope : Math.min(slope, bend);
  return rate > PRECISION && rate < Infinity ? rate : 0;
}

/** Of exp(Σ powers[k]·return k). */
function momentsOf(transform: Transform, powers: Float64Array): Growth {
  const exists = (order: number) => {
    const exponents = Array.from(powers, (power) => new Complex((1 - PRECISION) * order * power));
    return Number.isFinite(transform(exponents, 0)[0].re);
  };
  const power = powers.reduce((most, each) => (Math.abs(each) > Math.abs(most) ? each : most));
  if (!power || exists(2)) return TAME;
  if (!exists(1)) return { index: 0, power };
  let [low, high] = [1, 2];
  while (high - low > 1e-3) {
    const order = (low + high) / 2;
    if (exists(order)) low = order;
    else high = order;
  }
  return { index: low, power };
}
