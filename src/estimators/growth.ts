/**
 * How fast a payoff grows as one return goes far out, and which of its moments the model then has. The
 * growth is measured on the payoff itself, so a cap, a knock-out or a cancellation counts however it is written.
 */
import type { Machine } from "../kernels/machine";
import type { Tile } from "../kernels/tile";
import { mapVectors } from "../kernels/vectors";
import { Complex } from "../math/complex";
import * as elementary from "../math/elementary";
import {
  addScaled,
  differences,
  dot,
  largest,
  scaleBy,
  sum,
  tabulate,
  unit,
} from "../math/vectors";
import { earlierSums, type Transform } from "../models/model";
import type { Problem } from "./problem";
import { pathsAbout } from "./scan";
import { stakeOf } from "./stake";

/** The log returns at which growth is read, and shorter ones for a payoff that overflows at those. */
const FAR = [15, 30, 60];
const NEARER = FAR.map((size) => size / 8);
/** The log of a value that has overflowed, or that a clamped exp has left just short of it. */
const OVERFLOW = 600;
/** The returns that are moved, at most. */
const MOST_RETURNS = 8;
/** The paths that they are moved from drift by so many standard deviations, so that a knock-in or a stop hides nothing. */
const DRIFTS = [0, -3, 3];
/** The returns that are first tried far out, each on some path. */
const SCREENED = 512;
/** Growth is rounding if it starts at under this share of its later rate, or from under this share of the stake. */
const ROUNDING = { early: 0.4, stake: 1e-11 };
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
  return transform ? growthAt(transform, new Float64Array(payoff.times.length).fill(1)) : TAME;
}

export function growthOf(machine: Machine, problem: Problem, value: (logs: Tile) => Tile): Growth {
  const rays = new Rays(machine, problem, value);
  const { model, payoff, forwards } = problem;
  const [rows, assets] = [forwards.length, model.drivers[0].width];
  const count = Math.min(rows, MOST_RETURNS);
  const spaced = Array.from(
    { length: count },
    (_, k) => k && Math.round((k * (rows - 1)) / (count - 1)),
  );
  const drifted = DRIFTS.map((drift) =>
    forwards.map(
      (forward, row) =>
        elementary.log(forward) +
        drift * model.width(row % assets, payoff.times[Math.floor(row / assets)]),
    ),
  );
  const found = [-1, 1].flatMap((side) => {
    const { base, row } = rays.highest(side);
    const withIt = [...new Set([...spaced, row])].sort((a, b) => a - b);
    return [
      ...drifted.flatMap((each) => rays.growthsFrom(each, spaced, side)),
      ...rays.growthsFrom(base, withIt, side),
    ];
  });
  return found.reduce((worst, each) => (each.index < worst.index ? each : worst), TAME);
}

/** Paths on which some returns go far out, and the others stay as they are on a base path. */
class Rays {
  private readonly rows: number;
  private readonly stake: number;
  private readonly bases: Float64Array[];

  constructor(
    private readonly machine: Machine,
    private readonly problem: Problem,
    private readonly value: (logs: Tile) => Tile,
  ) {
    this.rows = problem.forwards.length;
    this.stake = stakeOf(problem);
    const { middle, departures } = pathsAbout(problem);
    this.bases = [1, -1].flatMap((side) =>
      departures.map((away) => middle.map((log, row) => log + side * away[row]).subarray(1)),
    );
  }

  /** Of many returns on many paths, the one that gives the most when it goes far out. It finds a growth that has conditions. */
  highest(side: number): { base: Float64Array; row: number } {
    const { rows, bases } = this;
    const count = Math.min(rows * bases.length, SCREENED);
    const tries = Array.from({ length: count }, (_, k) => ({
      row: rows > count ? Math.floor((k * rows) / count) : k % rows,
      base: bases[(Math.floor(k / rows) + (k % rows)) % bases.length],
    }));
    const logs = this.logsOn(
      tries.map(({ base, row }) => this.moved(base, unit(rows, row), side * FAR[1])),
    );
    return tries[
      logs.reduce((best, log, k) => (log > logs[best] || Number.isNaN(logs[best]) ? k : best), 0)
    ];
  }

  /** With each of these returns going one way alone, and with all of them together. */
  growthsFrom(base: Float64Array, moved: readonly number[], side: number): Growth[] {
    const { rows } = this;
    const { model, payoff } = this.problem;
    const { transform } = model;
    const along = (row: number, size: number) => unit(rows, row).map((part) => side * size * part);
    const rates = this.ratesAlong(
      base,
      moved.map((row) => along(row, 1)),
    );
    if (rates.includes(Infinity)) return [{ index: 0, power: side * Infinity }];
    if (!transform || !largest(rates)) return [];
    // A return between two that were moved is given the lesser of their powers.
    const powers = tabulate(rows, (row) => {
      const next = moved.findIndex((each) => each >= row);
      return side * Math.min(rates[next], rates[moved[next] === row ? next : next - 1]);
    });
    // Where the returns' effects add and do not multiply, together they grow more slowly.
    const spread = scaleBy(differences(payoff.times), powers);
    const size = sum(spread.map(Math.abs));
    const move = spread.map((part) => part / size);
    const share = snapped(Math.min(this.ratesAlong(base, [move])[0] / dot(powers, move), 1));
    const alone = moved.map((row, k) => along(row, rates[k]));
    return [...alone, powers.map((power) => share * power)].map((each) =>
      growthAt(transform, each),
    );
  }

  /** For each move of the returns, the power at which the value grows along it. It is 0 if the value does not grow. */
  private ratesAlong(base: Float64Array, moves: readonly Float64Array[]): number[] {
    const sizes = [...FAR, ...NEARER];
    const logs = this.logsOn(
      moves.flatMap((move) => sizes.map((size) => this.moved(base, move, size))),
    );
    return moves.map((_, k) => {
      const [a, b, c, d, e, f] = logs.slice(k * sizes.length);
      if (!(c > OVERFLOW)) return this.rateOf([a, b, c], FAR[0]);
      // A power gains twice as much over the second stretch as over the first.
      const outgrows = f > OVERFLOW || f - e > 3 * Math.max(e - d, 0) + 1;
      return outgrows ? Infinity : this.rateOf([d, e, f], NEARER[0]);
    });
  }

  /** From the log of the value at a size, at twice it and at four times it. The second difference leaves out any power of the log price. */
  private rateOf([a, b, c]: readonly number[], size: number): number {
    const [early, late, bend] = [(b - a) / size, (c - b) / (2 * size), (c - 2 * b + a) / size];
    const rate = a === -Infinity ? late : Math.min(late, bend);
    // What rounding leaves of legs that cancel grows too, but only from next to nothing.
    const isRounding =
      early < ROUNDING.early * late ||
      c - 4 * size * late < elementary.log(ROUNDING.stake * this.stake);
    return rate > PRECISION && rate < Infinity && !isRounding ? snapped(rate) : 0;
  }

  private moved(base: Float64Array, move: Float64Array, size: number): Float64Array {
    const path = base.slice();
    addScaled(path, size, earlierSums(move, this.problem.model.drivers[0].width));
    return path;
  }

  private logsOn(paths: readonly Float64Array[]): number[] {
    return mapVectors(this.machine, paths, this.value).map(([each]) =>
      elementary.log(Math.abs(each)),
    );
  }
}

/** Lesser terms leave a reading a little off the quarter that a script's power nearly always is. */
function snapped(power: number): number {
  const quarter = Math.round(4 * power) / 4;
  return Math.abs(power - quarter) < 0.02 ? quarter : power;
}

/** Of exp(Σ powers[k]·return k). */
function growthAt(transform: Transform, powers: Float64Array): Growth {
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
