/** The exponential normal inverse Gaussian model: He and Wang (2017), section 4.2. */
import { LRUCache } from "lru-cache";
import { QmcError, shown } from "../api/errors";
import type { Nig } from "../api/trade";
import { Tile } from "../kernels/tile";
import { cumulative, differences, tabulate } from "../math/vectors";
import {
  incrementAlong,
  laterSums,
  scalarDriver,
  walk,
  type Driver,
  type Law,
  type Linearised,
  type Model,
  type Split,
} from "./model";
import { CELLS, lookUp, nigTable, REACH } from "./nig-table";
import { checkVariance, HEAVY_VARIANCE } from "./variance";
import * as elementary from "../math/elementary";

const tables = new LRUCache<string, Float64Array>({ max: 2048 });

function cachedTable(alpha: number, beta: number, delta: number): Float64Array {
  const key = [alpha, beta, delta].join();
  let table = tables.get(key);
  if (!table) tables.set(key, (table = nigTable(alpha, beta, delta)));
  return table;
}

/** log E[exp(slope·X)] for an increment with location 0. */
function logGrowth({ alpha, beta, delta }: Nig, slope = 1): number {
  const root = (tilt: number) => Math.sqrt((alpha - tilt) * (alpha + tilt));
  return (delta * slope * (2 * beta + slope)) / (root(beta) + root(beta + slope));
}

export function yearlyVariance({ alpha, beta, delta }: Nig): number {
  return (delta * alpha ** 2) / elementary.pow(alpha ** 2 - beta ** 2, 1.5);
}

/** The parameters under the Esscher measure that makes the asset grow at `carry`, if `mu` is given. */
export function riskNeutral(spec: Nig, carry: number): Nig {
  const { alpha, delta, mu } = spec;
  if (mu === undefined) return spec;
  const excess = (carry - mu) / delta;
  if (excess ** 2 >= 2 * alpha - 1) {
    throw new QmcError(
      `NIG mu is ${shown(mu)}: under no Esscher measure has the price a mean that grows at ${shown(carry)}. mu must be within ${shown(delta * Math.sqrt(2 * alpha - 1))} of that.`,
    );
  }
  // The root of their equation 35.
  const beta = -0.5 + excess * Math.sqrt(alpha ** 2 / (1 + excess ** 2) - 0.25);
  return { kind: "nig", alpha, beta, delta };
}

export class NigModel implements Model {
  readonly dimension: number;
  readonly drivers: readonly Driver[];
  readonly random: boolean;
  readonly heavyTailed: boolean;
  readonly accuracy = 1e-10;
  readonly warnings = [];

  /** Each step's delta. Steps that differ only by rounding share one, and so one table. */
  private readonly deltas: Float64Array;
  private readonly tables: readonly Float64Array[];
  private readonly drifts: Float64Array;
  private readonly ones: Float64Array;

  /** `spec` is risk-neutral. Each step's drift makes the forward exact. */
  constructor(
    forwardSteps: Float64Array,
    times: readonly number[],
    private readonly spec: Nig,
  ) {
    const { alpha, beta, delta } = spec;
    const lengths = differences(times);
    const variance = checkVariance(yearlyVariance(spec) * (times.at(-1) ?? 0));
    this.dimension = times.length;
    this.random = times.length > 0;
    this.heavyTailed = variance > HEAVY_VARIANCE || alpha <= beta + 3;
    this.deltas = lengths.map((length) => Number((delta * length).toPrecision(11)));
    this.tables = Array.from(this.deltas, (step) => cachedTable(alpha, beta, step));
    this.drifts = forwardSteps.map(
      (step, k) => step - logGrowth({ ...spec, delta: this.deltas[k] }),
    );
    this.ones = new Float64Array(times.length).fill(1);
    const starts = tabulate(times.length, (k) => times[k - 1] ?? 0);
    this.drivers = [scalarDriver(starts, lengths, lengths)];
  }

  logPrices(noise: Tile): Tile {
    return walk(quantiles(noise, this.tables), this.drifts, this.ones, 1);
  }

  linearise(noise: Float64Array): Linearised {
    const steps = this.tables.map((table, k) => lookUp(table, noise[k]));
    return {
      logPrices: cumulative(steps.map(([step], k) => step + this.drifts[k])),
      pullBack: (gradient) => laterSums(gradient, 1).map((weight, k) => weight * steps[k][1]),
    };
  }

  /** t is the increment itself, which every later log price holds once. */
  split(noise: Tile, direction: Float64Array): Split {
    const { date, slopes } = incrementAlong(direction, this.dimension);
    const base = walk(quantiles(noise, this.tables), this.drifts, this.ones.with(date, 0), 1);
    return { base, slopes, law: this.lawOf(date) };
  }

  /** At short times the body is far narrower than the standard deviation. */
  width(_asset: number, time: number): number {
    return Math.min(Math.sqrt(yearlyVariance(this.spec) * time), this.spec.delta * time);
  }

  /** Weighting the law by exp(slope·t) adds the slope to its beta. */
  private lawOf(date: number): Law {
    const step = { ...this.spec, delta: this.deltas[date] };
    const tailOf = (bound: Tile, side: number, slope: number) => {
      if (Math.abs(step.beta + slope) >= step.alpha) {
        throw new QmcError(
          `weights raise the price to a power that has no mean under NIG alpha ${shown(step.alpha)}. Scale them to sum to 1.`,
        );
      }
      const { program } = bound;
      const table = program.table(cachedTable(step.alpha, step.beta + slope, step.delta));
      const z = program.tile(1);
      program.emit("untabulated", z.at, bound.at, table, CELLS, REACH);
      return z
        .affine(-side)
        .normalCdf()
        .times(elementary.exp(logGrowth(step, slope)));
    };
    return {
      tail: (bound, side, slopes) =>
        Tile.stack(Array.from(slopes, (slope) => tailOf(bound, side, slope))),
      fromNormal: (z) => quantiles(z, this.tables.slice(date, date + 1)),
    };
  }
}

function quantiles(normals: Tile, rowTables: readonly Float64Array[]): Tile {
  const { program, rows } = normals;
  const addresses = program.table(Uint32Array.from(rowTables, (table) => program.table(table)));
  const out = program.tile(rows);
  program.emit("tabulated", out.at, normals.at, addresses, CELLS, REACH, rows);
  return out;
}
