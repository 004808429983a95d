/** The exponential normal inverse Gaussian model: He and Wang (2017), section 4.2. */
import { finite, positive, within } from "../api/checks";
import { QmcError, shown } from "../api/errors";
import { number, optional } from "../api/fields";
import { Tile } from "../kernels/tile";
import { Complex, ZERO } from "../math/complex";
import { cumulative, differences, tabulate } from "../math/vectors";
import {
  incrementAlong,
  laterSums,
  scalarDriver,
  walk,
  type Driver,
  type Law,
  type Linearised,
  type Mixture,
  type Model,
  type ModelKind,
  type NormalReturns,
  type ReturnLaw,
  type Split,
  type Transform,
} from "./model";
import { clockTable, nigTable } from "./nig-table";
import { tiltedDensity } from "./normal-law";
import { lookUp, normalsOf, quantiles } from "./quantile-table";
import { checkVariance, HEAVY_VARIANCE } from "./variance";
import * as elementary from "../math/elementary";

/** With `mu`: real-world parameters, priced under the Esscher measure. Without: risk-neutral. */
export interface Nig {
  readonly kind: "nig";
  readonly alpha: number;
  readonly beta: number;
  readonly delta: number;
  readonly mu?: number;
}

export const NIG: ModelKind<Nig> = {
  fields: { alpha: number, beta: number, delta: number, mu: optional(number) },
  check: checkNig,
  build: (spec, { forwards, times, carry }) =>
    new NigModel(forwards, times, riskNeutral(spec, carry)),
  readsCarry: ({ mu }) => mu !== undefined,
  // Stretching the log return leaves its skew and kurtosis as they are.
  raised(spec, by, carry) {
    const neutral = riskNeutral(spec, carry);
    const { alpha, beta, delta } = neutral;
    const stretch = 1 + by / Math.sqrt(yearlyVariance(neutral));
    return { kind: "nig", alpha: alpha / stretch, beta: beta / stretch, delta: delta * stretch };
  },
};

function checkNig({ alpha, beta, delta, mu }: Nig): void {
  positive("NIG alpha", alpha);
  within("NIG alpha", alpha, 0, 1e6);
  positive("NIG delta", delta);
  within("NIG delta", delta, 1e-8, 1e6);
  if (Math.abs(finite("NIG beta", beta)) >= alpha) {
    throw new QmcError(
      `NIG beta is ${shown(beta)}. Its size must be below alpha, ${shown(alpha)}.`,
    );
  }
  if (mu !== undefined) {
    finite("NIG mu", mu);
    if (alpha <= 0.5) {
      throw new QmcError(
        `NIG alpha is ${shown(alpha)}, so the price has no mean under any Esscher measure. alpha must exceed 0.5.`,
      );
    }
  } else if (beta + 1 >= alpha) {
    throw new QmcError(
      `NIG alpha is ${shown(alpha)} and beta is ${shown(beta)}, so the price has no mean. alpha must exceed beta + 1.`,
    );
  }
}

/** log E[exp(slope·X)] for an increment with location 0. */
function logGrowth({ alpha, beta, delta }: Nig, slope = 1): number {
  const root = (tilt: number) => Math.sqrt((alpha - tilt) * (alpha + tilt));
  return (delta * slope * (2 * beta + slope)) / (root(beta) + root(beta + slope));
}

function yearlyVariance({ alpha, beta, delta }: Nig): number {
  return (delta * alpha ** 2) / elementary.pow(alpha ** 2 - beta ** 2, 1.5);
}

/** The parameters under the Esscher measure that makes the asset grow at `carry`, if `mu` is given. */
function riskNeutral(spec: Nig, carry: number): Nig {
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

/** The step in the normal over which a quantile's slope is taken, which is then good to 1e-9. */
const QUANTILE_STEP = 1e-5;

class NigModel implements Model {
  readonly dimension: number;
  readonly drivers: readonly Driver[];
  readonly random: boolean;
  readonly heavyTailed: boolean;
  readonly accuracy = 1e-10;
  readonly warnings = [];
  readonly mixture: Mixture;

  /** Each step's delta. Steps that differ only by rounding share one, and so one table. */
  private readonly deltas: Float64Array;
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
    this.drifts = forwardSteps.map(
      (step, k) => step - logGrowth({ ...spec, delta: this.deltas[k] }),
    );
    this.ones = new Float64Array(times.length).fill(1);
    const starts = tabulate(times.length, (k) => times[k - 1] ?? 0);
    this.drivers = [scalarDriver(starts, lengths, lengths)];
    // The share of a return's variance that its clock explains, and a little for the clock's own say.
    const told = (beta / alpha) ** 2;
    this.mixture = {
      dimension: 2 * times.length,
      drivers: [1 - told, 0.1 + told].map((share) =>
        scalarDriver(
          starts,
          lengths,
          lengths.map((length) => share * length),
        ),
      ),
      returns: (noise) => this.returns(noise),
    };
  }

  private get tables(): Float64Array[] {
    const { alpha, beta } = this.spec;
    return this.forEachStep((delta) => nigTable(alpha, beta, delta));
  }

  private forEachStep(tableOf: (delta: number) => Float64Array): Float64Array[] {
    const tables = new Map(Array.from(new Set(this.deltas), (delta) => [delta, tableOf(delta)]));
    return Array.from(this.deltas, (delta) => tables.get(delta) as Float64Array);
  }

  /** An increment is beta·clock + √clock·(a normal), for an inverse Gaussian clock. */
  private returns(noise: Tile): NormalReturns {
    const { alpha, beta } = this.spec;
    const gamma = Math.sqrt((alpha - beta) * (alpha + beta));
    const spreads = quantiles(
      noise,
      this.forEachStep((delta) => clockTable(delta * gamma)),
    ).affine(this.deltas.map((delta) => Math.sqrt(delta / gamma)));
    return { means: spreads.times(spreads).affine(beta, this.drifts), spreads };
  }

  readonly transform: Transform = (exponents, dates) => {
    const { alpha, beta, delta } = this.spec;
    const gamma = Math.sqrt((alpha - beta) * (alpha + beta));
    const growth = logGrowth({ ...this.spec, delta: 1 });
    const cumulant = (z: Complex, date: number) => {
      if (!z.im && Math.abs(beta + z.re) >= alpha) return new Complex(NaN);
      const root = z
        .affine(-1, alpha - beta)
        .sqrt()
        .times(z.affine(1, alpha + beta).sqrt());
      const own = z.affine(1, 2 * beta).over(root.affine(1, gamma));
      return z.times(own.affine(1, -growth)).affine(delta * this.drivers[0].lengths[date]);
    };
    const plain = exponents.map(cumulant);
    const cumulants = [plain.reduce((total, part) => total.plus(part), ZERO)];
    for (let date = 0; date < dates; date++) {
      const change = cumulant(exponents[date].affine(1, 1), date).minus(plain[date]);
      cumulants.push(cumulants[date].plus(change));
    }
    return cumulants;
  };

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

  returnLaw(date: number): ReturnLaw {
    const delta = this.deltas[date];
    const shift = -logGrowth({ ...this.spec, delta });
    return { key: delta, law: this.lawOf(date), scale: 1, shift };
  }

  /** Weighting the law by exp(slope·t) adds the slope to its beta. */
  private lawOf(date: number): Law {
    const step = { ...this.spec, delta: this.deltas[date] };
    const hasMean = (slope: number) => Math.abs(step.beta + slope) < step.alpha;
    const table = () => nigTable(step.alpha, step.beta, step.delta);
    const fromNormal = (z: Tile) => quantiles(z, Array<Float64Array>(z.rows).fill(table()));
    const tailOf = (bound: Tile, side: number, slope: number) =>
      normalsOf(bound, nigTable(step.alpha, step.beta + slope, step.delta))
        .affine(-side)
        .normalCdf()
        .times(elementary.exp(logGrowth(step, slope)));
    return {
      hasMean,
      tail(bound, side, slopes) {
        if (bound.rows === 1)
          return Tile.stack(Array.from(slopes, (slope) => tailOf(bound, side, slope)));
        // Each run of equal slopes shares a table.
        const starts = [...slopes.keys()].filter((k) => slopes[k] !== slopes[k - 1]);
        return Tile.stack(
          starts.map((start, run) =>
            tailOf(bound.slice(start, starts[run + 1]), side, slopes[start]),
          ),
        );
      },
      density(t, slopes) {
        const z = normalsOf(t, table());
        const [below, above] = [-1, 1].map((side) => fromNormal(z.plus(side * QUANTILE_STEP)));
        const stretch = above.minus(below).affine(0.5 / QUANTILE_STEP);
        return tiltedDensity(z, t.affine(slopes)).over(stretch.max(1e-100));
      },
      fromNormal,
    };
  }
}
