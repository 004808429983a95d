/**
 * Local vol (Dupire 1994), for one asset or several. An asset with a plain vol takes the same steps,
 * which for it are exact. Its increments are a row for each step and asset.
 */
import type { Tile } from "../kernels/tile";
import { normalCdf, normalDensity } from "../math/scalar";
import { concatenate, indices, largest, sum, tabulate } from "../math/vectors";
import { BlackScholes } from "./black-scholes";
import type { Correlation } from "./correlation";
import { LocalReverse } from "./local-reverse";
import { isFitted, LocalTables, plainVariance, type Diffusion } from "./local-tables";
import { earlierSums, type Driver, type Linearised, type Local } from "./model";
import type { Model, OutOfMoney, Split } from "./model";
import { STANDARD_NORMAL } from "./normal-law";
import { timeValue } from "./surface/black";
import { sliceAfter, varianceUpTo, type Slice } from "./surface/slices";
import { breaksOf, vanillasOn, type Vanillas } from "./surface/vanillas";

declare module "../kernels/signatures" {
  interface Kernels {
    localVolSteps(
      out: Address,
      shocks: Address,
      shifts: Address,
      t: number,
      cubics: Address,
      terms: Address,
      assets: number,
      rows: number,
    ): void;
    localVariances(
      variances: Address,
      slopes: Address,
      xs: Address,
      cubics: Address,
      terms: Address,
      rows: number,
    ): void;
  }
}

/** Interpolation along the conditioning direction is a sum of terms that nearly cancel. */
const ACCURACY = 1e-12;
/** The least steps in a year and in a trade, and the most in a trade that roughness asks for. */
const STEPS = { yearly: 8, least: 16, most: 600 };
/** The mean square of the share by which a step should change its own vol. */
const STRIDE = 0.03;

/** The dates, and the expiries before the last of them. Steps are even between these. */
function endsOf(diffusions: readonly Diffusion[], times: readonly number[]): number[] {
  const expiries = diffusions.filter(isFitted).flatMap((slices) => slices.slice(0, -1));
  return breaksOf(
    times,
    expiries.map(({ expiry }) => expiry),
  );
}

/** How many steps lead up to each date or expiry. By default, more where the vol bends sharply. */
export function localSteps(
  diffusions: readonly Diffusion[],
  times: readonly number[],
  named: number | "auto",
): number[] {
  const ends = endsOf(diffusions, times);
  const last = times[times.length - 1];
  return ends.map((to, k) => {
    if (named !== "auto") return named;
    const from = ends[k - 1] ?? 0;
    const rates = diffusions.filter(isFitted).map((slices) => roughness(slices, from, to) / STRIDE);
    const yearly = Math.max(
      STEPS.yearly,
      STEPS.least / last,
      Math.min(largest(rates), STEPS.most / last),
    );
    return Math.ceil((to - from) * yearly - 1e-9) || 1;
  });
}

/** The rate at which a path changes its own vol, as a mean square share a year, where paths mostly are. */
function roughness(slices: readonly Slice[], from: number, to: number): number {
  const slice = sliceAfter(slices, (from + to) / 2);
  const { coefficients, width } = slice;
  const spread = Math.sqrt(varianceUpTo(slices, Math.min(slice.expiry, to))) + width;
  const weights = coefficients.map((_, k) =>
    normalDensity((slice.from + k * width) / (1.2 * spread)),
  );
  const rates = coefficients.map((vol, k) => {
    const [before = vol, after = vol] = [coefficients[k - 1], coefficients[k + 1]];
    return (
      (weights[k] * ((after - before) ** 2 / 4 + (vol * Math.abs(after + before - 2 * vol)) / 2)) /
      width ** 2
    );
  });
  return sum(rates) / (sum(weights) || 1);
}

export class LocalVolModel implements Model, Local {
  readonly local: Local = this;
  readonly guide: BlackScholes;
  readonly dimension: number;
  readonly drivers: readonly Driver[];
  readonly random: boolean;
  readonly heavyTailed: boolean;
  readonly accuracy = ACCURACY;
  readonly warnings: readonly string[] = [];

  private readonly logForwards: Float64Array;
  /** The guide's row for each of the model's own. */
  private readonly rows: Int32Array;
  private readonly tables: LocalTables;
  private readonly terms: Float64Array;
  private readonly vanillas: (Vanillas | undefined)[] = [];
  private reverse?: LocalReverse;

  constructor(
    forwardSteps: Float64Array,
    private readonly times: readonly number[],
    private readonly diffusions: readonly Diffusion[],
    private readonly corr: Correlation,
    counts: readonly number[],
    /** Of the forward equation's grid. */
    private readonly resolution: number,
  ) {
    const assets = diffusions.length;
    const ends = endsOf(diffusions, times);
    const steps = ends.flatMap((to, k) => {
      const [from, count] = [ends[k - 1] ?? 0, counts[k]];
      return Array.from({ length: count }, (_, j) => to - ((count - 1 - j) * (to - from)) / count);
    });
    const last = times.at(-1) ?? 1;
    const vols = diffusions.map((_, asset) => this.width(asset, last) / Math.sqrt(last));
    this.guide = new BlackScholes(new Float64Array(steps.length * assets), steps, vols, corr);
    ({ dimension: this.dimension, drivers: this.drivers } = this.guide);
    ({ random: this.random, heavyTailed: this.heavyTailed } = this.guide);
    this.logForwards = earlierSums(forwardSteps, assets);

    this.tables = new LocalTables(diffusions);
    const lastSteps: number[] = [];
    this.terms = concatenate(
      steps.flatMap((to, step) => {
        // The kernel's first rows are today's.
        const date = lastSteps.length + 1;
        const source = (lastSteps.at(-1) ?? -1) === step - 1 ? date - 1 : date;
        if (to === times[date - 1]) lastSteps.push(step);
        return diffusions.map((_, asset) =>
          this.tables.termsOf(
            asset,
            steps[step - 1] ?? 0,
            to,
            source * assets + asset,
            date * assets + asset,
          ),
        );
      }),
    );
    this.rows = indices(
      forwardSteps.length,
      (row) => lastSteps[Math.floor(row / assets)] * assets + (row % assets),
    );
  }

  get reversible(): LocalReverse {
    const { times, guide, rows, logForwards, resolution } = this;
    const grid = { times, ends: guide.ends, rows, logForwards, resolution };
    return (this.reverse ??= new LocalReverse(this.tables, grid, this.corr.factor()));
  }

  logPrices(noise: Tile): Tile {
    return this.moved(this.corr.factor().emit(noise), new Float64Array(this.dimension), 0);
  }

  /** By the guide, since the path is only to choose directions. */
  linearise(noise: Float64Array): Linearised {
    const { logPrices, pullBack } = this.guide.linearise(noise);
    return {
      logPrices: this.logForwards.map((log, row) => log + logPrices[this.rows[row]]),
      pullBack: (gradient) => {
        const spread = new Float64Array(this.dimension);
        gradient.forEach((part, row) => (spread[this.rows[row]] = part));
        return pullBack(spread);
      },
    };
  }

  split(noise: Tile, direction: Float64Array): Split {
    const { guide, rows } = this;
    const factor = this.corr.factor();
    const [shocks, shifts, moves] = [
      factor.emit(noise),
      factor.times(direction),
      guide.push(direction),
    ];
    const paths = new Map<number | Tile, Tile>();
    const at = (t: number | Tile) => {
      const made = () =>
        typeof t === "number"
          ? this.moved(shocks, shifts, t)
          : this.moved(shocks.plus(t.affine(shifts)), shifts, 0);
      return paths.get(t) ?? (paths.set(t, made()).get(t) as Tile);
    };
    const slopes = tabulate(rows.length, (row) => moves[rows[row]]);
    return { base: at(0), slopes, law: STANDARD_NORMAL, curve: { typical: this.logForwards, at } };
  }

  width(asset: number, time: number): number {
    const diffusion = this.diffusions[asset];
    return Math.sqrt(
      isFitted(diffusion) ? varianceUpTo(diffusion, time) : plainVariance(diffusion, 0, time),
    );
  }

  outOfMoney(row: number, x: number): OutOfMoney {
    const { diffusions, times } = this;
    const [date, asset] = [Math.floor(row / diffusions.length), row % diffusions.length];
    const diffusion = diffusions[asset];
    if (isFitted(diffusion))
      return (this.vanillas[asset] ??= vanillasOn(diffusion, times, this.resolution))(date, x);
    const spread = Math.max(this.width(asset, times[date]), 1e-100);
    return {
      value: timeValue(x, spread),
      chance: normalCdf((x < 0 ? 1 : -1) * (x / spread + spread / 2)),
    };
  }

  variancesOver(logPrices: Tile): { variances: Tile; skews: Tile; largest: number } {
    const { program, rows } = logPrices;
    const { times } = this;
    // Today's x is 0, and is read from a row that is.
    const xs = logPrices
      .affine(
        1,
        this.logForwards.map((log) => -log),
      )
      .gather(indices(rows + 1, (row) => row - 1));
    const terms = this.tables.intervalTerms(times);
    const [variances, skews] = [program.tile(2 * rows), program.tile(2 * rows)];
    const tables = [program.table(this.tables.cubics), program.table(terms)] as const;
    program.emit("localVariances", variances.at, skews.at, xs.at, ...tables, 2 * rows);
    const mean = (ends: Tile) => ends.slice(0, rows).plus(ends.slice(rows)).affine(0.5);
    const peaks = times.map((to, date) => {
      const from = times[date - 1] ?? 0;
      return (to - from) * largest(this.tables.sliceOver(0, from, to).coefficients) ** 2;
    });
    return { variances: mean(variances), skews: mean(skews), largest: largest(peaks) };
  }

  private moved(shocks: Tile, shifts: Float64Array, t: number): Tile {
    const { program, rows } = shocks;
    const assets = this.diffusions.length;
    const out = program.tile(assets + this.logForwards.length);
    const tables = [program.table(this.tables.cubics), program.table(this.terms)] as const;
    program.emit(
      "localVolSteps",
      out.at,
      shocks.at,
      program.table(shifts),
      t,
      ...tables,
      assets,
      rows,
    );
    return out.slice(assets).affine(1, this.logForwards);
  }
}
