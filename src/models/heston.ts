/**
 * Heston's (1993) model. Given the variance path the log price is normal, so it takes one input of
 * its own for each fixing interval, however many steps the variance takes in it. The price's inputs
 * come first, then the variance's.
 */
import { correlation, nonNegative, within } from "../api/checks";
import { Conflict } from "../api/conflict";
import { QmcError, shown } from "../api/errors";
import { number } from "../api/fields";
import { LIMITS } from "../api/limits";
import type { Method } from "../api/method";
import type { Tile } from "../kernels/tile";
import { concatenate, cumulative, differences, sum, tabulate } from "../math/vectors";
import { hestonTransform, type HestonParameters } from "./heston-transform";
import {
  scalarDriver,
  incrementAlong,
  KERNEL_ACCURACY,
  type Driver,
  type Linearised,
  type Mixture,
  type Model,
  type ModelKind,
  type NormalReturns,
  type Split,
  type Transform,
  type VarianceProcess,
  type VarianceSteps,
  walk,
} from "./model";
import { logPricesOf } from "./mixture";
import { scaledNormal } from "./normal-law";
import { checkVariance, HEAVY_VARIANCE } from "./variance";
import * as elementary from "../math/elementary";

declare module "../kernels/signatures" {
  interface Kernels {
    hestonIntervals(
      means: Address,
      spreads: Address,
      variances: Address,
      noise: Address,
      terms: Address,
      intervals: number,
      v0: number,
      qe: number,
    ): void;
  }
}

export interface Heston extends HestonParameters {
  readonly kind: "heston";
}

export const HESTON: ModelKind<Heston> = {
  fields: { v0: number, kappa: number, theta: number, xi: number, rho: number },
  measures: { xi: "vol", rho: "correlation" },
  check: checkHeston,
  steps: hestonSteps,
  // Euler's bias falls more slowly where the variance can reach 0.
  order: ({ kappa, theta, xi }, { scheme }) =>
    scheme === "qe" ? 2 : 2 * kappa * theta < xi * xi ? 0.5 : 1,
  build: (spec, { forwards, times, method, steps }) =>
    new HestonModel(forwards, times, spec, method.scheme, steps),
  raised(spec, by) {
    const [v0, theta] = [spec.v0, spec.theta].map((variance) => Math.sqrt(variance) + by);
    if (v0 < 0 || theta < 0) throw new QmcError("A vol cannot be negative.");
    return { ...spec, v0: v0 ** 2, theta: theta ** 2 };
  },
  isStill: ({ v0, theta }) => v0 === 0 && theta === 0,
};

function checkHeston({ v0, kappa, theta, xi, rho }: Heston): void {
  for (const [name, value] of Object.entries({ v0, theta })) {
    if (nonNegative(`Heston ${name}`, value) <= LIMITS.vol ** 2) continue;
    throw new QmcError(
      `Heston ${name} is ${shown(value)}, past the limit of 25. It is a variance: for a vol of 20% enter 0.04.`,
    );
  }
  within("Heston kappa", kappa, 0, 1000);
  within("Heston xi", xi, 0, 10);
  correlation("Heston rho", rho);
}

/** The kernel reads this many numbers for each interval. */
const TERMS = 8;

/** QE divides by xi, so it needs one above 0. This one moves no price by 1e-6 of the spot. */
const SMALLEST_XI = 1e-6;

/** How many steps each interval takes. By default: enough to keep the scheme's bias small. */
function hestonSteps(
  { kappa, xi }: Heston,
  times: readonly number[],
  { scheme, steps }: Pick<Method, "scheme" | "steps">,
): number[] {
  const lengths = Array.from(differences(times));
  if (steps !== "auto") return lengths.map(() => steps);
  // Short against a year, the reversion time, the time in which the variance can reach 0, and the trade.
  const perYear = Math.max(12, 8 * kappa, 12 * xi, 24 / (times.at(-1) ?? 1));
  return lengths.map(
    (length) => Math.ceil(length * perYear * (scheme === "euler" ? 4 : 1) - 1e-9) || 1,
  );
}

/** (1 − exp(−κt))/κ */
function faded(kappa: number, time: number): number {
  return kappa ? -elementary.expm1(-kappa * time) / kappa : time;
}

class HestonModel implements Model, Mixture {
  readonly mixture: Mixture = this;
  readonly transform: Transform;
  readonly variance: VarianceProcess;
  readonly dimension: number;
  readonly drivers: readonly Driver[];
  readonly random: boolean;
  readonly heavyTailed: boolean;
  readonly accuracy = KERNEL_ACCURACY;
  readonly warnings: readonly string[] = [];

  private readonly terms: Float64Array;
  /** The length of every step of the variance. */
  private readonly fine: Float64Array;

  constructor(
    private readonly forwardSteps: Float64Array,
    times: readonly number[],
    private readonly spec: Heston,
    private readonly scheme: Method["scheme"],
    private readonly counts: readonly number[],
  ) {
    const { kappa, theta, xi, rho } = spec;
    const lengths = differences(times);
    const variance = checkVariance(this.width(0, times.at(-1) ?? 0) ** 2);
    this.transform = hestonTransform(spec, lengths);
    this.variance = this.varianceUpTo(times.at(-1) ?? 0);
    this.dimension = times.length + sum(counts);
    this.random = variance > 0;
    // Just past the time at which the variance becomes infinite, the paths to blame are too rare to matter.
    this.heavyTailed =
      variance > HEAVY_VARIANCE || 2 * secondMomentLasts(spec) < (times.at(-1) ?? 0);
    this.terms = concatenate(
      counts.map((count, k) => [count, ...this.stepTerms(lengths[k] / count)]),
    );
    this.fine = concatenate(
      counts.map((count, k) => new Float64Array(count).fill(lengths[k] / count)),
    );

    const longest = this.fine.reduce((most, length) => Math.max(most, length), 0);
    if (scheme === "qe" && rho * xi * longest > 1) {
      throw new Conflict(
        ["steps"],
        `steps leaves ${shown(longest)} years a step, too long for the QE scheme at this rho and xi. Use more, or steps=auto.`,
      );
    }
    if (longest * Math.max(1, kappa, xi) > (scheme === "qe" ? 0.5 : 0.1)) {
      this.warnings = [
        `Heston steps of ${shown(longest)} years may bias the price, and se leaves that out.`,
      ];
    }
    if (scheme === "euler" && 2 * kappa * theta < xi * xi) {
      this.warnings = [
        "The variance can reach 0, where scheme=euler is biased even with short steps, by more than se may allow. Prefer scheme=qe.",
      ];
    }
    const starts = tabulate(times.length, (k) => times[k - 1] ?? 0);
    const fineStarts = concatenate(
      counts.map((count, k) => tabulate(count, (step) => starts[k] + (step * lengths[k]) / count)),
    );
    this.drivers = [
      scalarDriver(
        starts,
        lengths,
        lengths.map((length) => length * (1.01 - rho * rho)),
      ),
      scalarDriver(
        fineStarts,
        this.fine,
        this.fine.map((length) => (length * (0.1 + rho * rho) * times.length) / this.fine.length),
      ),
    ];
  }

  logPrices(noise: Tile): Tile {
    return this.emit(noise).logPrices;
  }

  /** t is the price's own noise over one interval, which never reaches the variance. */
  split(noise: Tile, direction: Float64Array): Split {
    const { date, slopes } = incrementAlong(direction, this.counts.length);
    const { logPrices, spreads } = this.emit(noise);
    return { base: logPrices, slopes, law: scaledNormal(spreads.row(date)) };
  }

  width(_asset: number, time: number): number {
    const { v0, kappa, theta } = this.spec;
    return Math.sqrt(Math.max(0, theta * time + (v0 - theta) * faded(kappa, time)));
  }

  /** An Euler path and its adjoint, whichever the scheme. The variance is kept off zero. */
  linearise(noise: Float64Array): Linearised {
    const { v0, kappa, theta, xi, rho } = this.spec;
    const { counts, fine } = this;
    const dates = counts.length;
    const floor = 0.01 * Math.max(v0, theta, 1e-12);
    const levels = new Float64Array(fine.length);
    const spreads = new Float64Array(dates);
    let [variance, logPrice, step] = [v0, 0, 0];
    const logPrices = tabulate(dates, (date) => {
      let integral = 0;
      for (const end = step + counts[date]; step < end; step++) {
        const level = (levels[step] = Math.max(variance, floor));
        const shock = Math.sqrt(level * fine[step]) * noise[dates + step];
        integral += level * fine[step];
        logPrice += rho * shock;
        variance += kappa * faded(kappa, fine[step]) * (theta - variance) + xi * shock;
      }
      spreads[date] = Math.sqrt(integral);
      const own = Math.sqrt(1 - rho * rho) * spreads[date] * noise[date];
      return (logPrice += this.forwardSteps[date] - integral / 2 + own);
    });

    const pullBack = (gradient: Float64Array) => {
      const result = new Float64Array(this.dimension);
      let [onPrice, onVariance, step] = [0, 0, fine.length - 1];
      for (let date = dates - 1; date >= 0; date--) {
        onPrice += gradient[date];
        const onOwn = onPrice * Math.sqrt(1 - rho * rho);
        result[date] = onOwn * spreads[date];
        const onIntegral = ((onOwn * noise[date]) / spreads[date] - onPrice) / 2;
        for (const end = step - counts[date]; step > end; step--) {
          const onNoise = (rho * onPrice + xi * onVariance) * Math.sqrt(levels[step] * fine[step]);
          result[dates + step] = onNoise;
          onVariance *= elementary.exp(-kappa * fine[step]);
          if (levels[step] === floor) continue;
          onVariance +=
            onIntegral * fine[step] + (onNoise * noise[dates + step]) / (2 * levels[step]);
        }
      }
      return result;
    };
    return { logPrices, pullBack };
  }

  returns(noise: Tile): NormalReturns {
    const { means, spreads } = this.intervals(noise, this.terms, this.spec.v0);
    return { means: means.affine(1, this.forwardSteps), spreads };
  }

  private intervals(noise: Tile, terms: Float64Array, from: number): VarianceSteps {
    const { program } = noise;
    const dates = terms.length / TERMS;
    const [means, spreads, variances] = [0, 1, 2].map(() => program.tile(dates));
    const tiles = [means.at, spreads.at, variances.at, noise.at] as const;
    const qe = Number(this.scheme === "qe");
    program.emit("hestonIntervals", ...tiles, program.table(terms), dates, from, qe);
    return { means, spreads, variances };
  }

  private varianceUpTo(end: number): VarianceProcess {
    const { counts, spec } = this;
    const { v0, kappa, theta, xi, rho } = spec;
    // The vol moves like a Brownian motion of xi/2 that reverts at kappa/2.
    const reach = xi * Math.sqrt(faded(kappa, end));
    const vols = [v0, theta + (v0 - theta) * elementary.exp(-kappa * end)].map(Math.sqrt);
    const shares = Float64Array.from(counts, (count) => 1 / Math.sqrt(count));
    const pooled = (noise: Tile) => {
      if (noise.rows === counts.length) return noise;
      const zeros = new Float64Array(noise.rows);
      const sums = walk(noise, zeros, zeros.slice().fill(1), 1);
      const ends = Int32Array.from(cumulative(counts), (steps) => steps - 1);
      const before = ends.map((last, date) => last - counts[date]);
      return sums.gather(ends).minus(sums.gather(before)).affine(shares);
    };
    return {
      start: v0,
      correlation: rho,
      leverage: rho * xi,
      vols: [Math.max(0.9 * Math.min(...vols) - reach, 0), 1.1 * Math.max(...vols) + reach],
      path: (noise) => ({ ...this.intervals(noise, this.terms, v0), shocks: pooled(noise) }),
      step: (date, from, shocks) =>
        this.intervals(
          shocks.affine(new Float64Array(counts[date]).fill(shares[date])),
          this.terms.subarray(TERMS * date, TERMS * (date + 1)),
          from,
        ),
    };
  }

  private emit(noise: Tile): { logPrices: Tile; spreads: Tile } {
    const dates = this.counts.length;
    const returns = this.returns(noise.slice(dates));
    return { logPrices: logPricesOf(returns, noise.slice(0, dates)), spreads: returns.spreads };
  }

  /** The seven terms that the scheme's kernel reads. */
  private stepTerms(length: number): number[] {
    const { kappa, theta, rho } = this.spec;
    const own = Math.max(0, 1 - rho * rho) * length;
    if (this.scheme === "euler") {
      const root = Math.sqrt(length);
      return [
        kappa * theta * length,
        kappa * length,
        this.spec.xi * root,
        rho * root,
        length / 2,
        own,
        0,
      ];
    }
    // Andersen (2008), equations 17, 18 and 33, with γ₁ = γ₂ = ½.
    const xi = Math.max(this.spec.xi, SMALLEST_XI);
    const [decay, fade] = [elementary.exp(-kappa * length), faded(kappa, length)];
    const k2 = (length / 2) * ((kappa * rho) / xi - 0.5) + rho / xi;
    const moments = [
      kappa * theta * fade,
      decay,
      (kappa * theta * (xi * fade) ** 2) / 2,
      xi * xi * decay * fade,
    ];
    return [...moments, k2, own / 2, k2 + own / 4];
  }
}

/** When the price's variance becomes infinite (Andersen and Piterbarg 2007, proposition 3.1). */
function secondMomentLasts({ kappa, xi, rho }: Heston): number {
  const pull = 2 * rho * xi - kappa;
  const discriminant = pull * pull - 2 * xi * xi;
  const root = Math.sqrt(Math.abs(discriminant));
  if (discriminant < 0) return (2 * elementary.atan2(root, pull)) / root;
  return pull <= 0 ? Infinity : elementary.log((pull + root) / (pull - root)) / root;
}
