/** Correlated lognormal assets, with flat or time-dependent vols. Steps are exact. */
import type { AssetVol } from "../api/trade";
import type { Tile } from "../kernels/tile";
import { rowsOf } from "../math/factor";
import {
  addScaled,
  concatenate,
  differences,
  dot,
  largest,
  norm,
  sum,
  tabulate,
} from "../math/vectors";
import { semidefiniteFactor, type Correlation } from "./correlation";
import {
  earlierSums,
  laterSums,
  KERNEL_ACCURACY,
  walk,
  type Driver,
  type Gaussian,
  type Linearised,
  type Model,
  type Split,
} from "./model";
import { STANDARD_NORMAL } from "./normal-law";
import { HEAVY_VARIANCE, checkVariance } from "./variance";
import { covariation, isFlat, volTerm, type VolTerm } from "./vol-term";

/** The least share of a step's length by which a tilted direction moves each asset. */
const TILT_MARGIN = 0.05;

export class BlackScholes implements Model, Gaussian {
  readonly assets: number;
  readonly dimension: number;
  readonly drivers: readonly Driver[];
  readonly random: boolean;
  readonly heavyTailed: boolean;
  readonly accuracy = KERNEL_ACCURACY;
  readonly warnings = [];
  readonly gaussian = this;
  readonly means: Float64Array;
  readonly variances: Float64Array;

  private readonly terms: readonly VolTerm[];
  /** A step is drift + scale × (the date's factor · the date's increments). */
  private readonly drifts: Float64Array;
  private readonly scales: Float64Array;
  /** One correlation factor for every date, or one for each. */
  private readonly factors: Float64Array;
  /** Whether the covariance is a Kronecker product of time and assets. */
  private readonly separable: boolean;

  constructor(
    forwardSteps: Float64Array,
    private readonly times: readonly number[],
    vols: readonly AssetVol[],
    private readonly corr: Correlation,
  ) {
    const assets = (this.assets = vols.length);
    const terms = (this.terms = vols.map(volTerm));
    this.dimension = forwardSteps.length;
    const steps = tabulate(this.dimension, (row) =>
      this.covariation(Math.floor(row / assets), row % assets, row % assets),
    );
    this.variances = earlierSums(steps, assets);
    const variance = checkVariance(Math.max(0, largest(this.variances)));
    this.random = variance > 0;
    this.heavyTailed = variance > HEAVY_VARIANCE;
    this.scales = steps.map(Math.sqrt);
    this.drifts = forwardSteps.map((step, row) => step - steps[row] / 2);
    this.means = earlierSums(this.drifts, assets);

    const shape = JSON.stringify(terms[0]);
    this.separable = terms.every(isFlat) || terms.every((term) => JSON.stringify(term) === shape);
    this.factors = corr.factor();
    if (!this.separable && !corr.independent) {
      this.factors = concatenate(
        times.map((_, date) => normalisedFactor(this.stepCovariance(date), assets)),
      );
    }
    const lengths = differences(times);
    this.drivers = [
      {
        starts: tabulate(times.length, (date) => times[date - 1] ?? 0),
        lengths,
        clock: tabulate(times.length, (date) =>
          sum(steps.subarray(date * assets, (date + 1) * assets)),
        ),
        width: assets,
        loadings: () => this.loadings(),
        stepLoadings: this.separable
          ? undefined
          : () => times.map((_, date) => this.stepLoadings(date)),
      },
    ];
  }

  logPrices(noise: Tile): Tile {
    const { program } = noise;
    const { assets, factors, times } = this;
    let shocks = noise;
    if (!this.corr.independent) {
      shocks = program.tile(noise.rows);
      const advance = this.separable ? 0 : 8 * assets * assets;
      program.emit(
        "correlate",
        shocks.at,
        noise.at,
        program.table(factors),
        advance,
        assets,
        times.length,
      );
    }
    return walk(shocks, this.drifts, this.scales, assets);
  }

  linearise(noise: Float64Array): Linearised {
    const { assets } = this;
    const logPrices = this.push(noise);
    addScaled(logPrices, 1, this.means);
    const pullBack = (gradient: Float64Array) => {
      const result = new Float64Array(this.dimension);
      laterSums(gradient, assets).forEach((weight, row) => {
        const first = row - (row % assets);
        addScaled(result.subarray(first, row + 1), weight * this.scales[row], this.factorRow(row));
      });
      return result;
    };
    return { logPrices, pullBack };
  }

  push(change: Float64Array): Float64Array {
    const steps = this.scales.map(
      (scale, row) => scale * dot(this.factorRow(row), change.subarray(row - (row % this.assets))),
    );
    return earlierSums(steps, this.assets);
  }

  split(noise: Tile, direction: Float64Array): Split {
    // t and −t have one law, so the direction can be the one in which prices mostly rise.
    const slopes = this.push(direction);
    const sign = sum(slopes) < 0 ? -1 : 1;
    return {
      base: this.logPrices(noise),
      slopes: slopes.map((slope) => sign * slope),
      law: STANDARD_NORMAL,
    };
  }

  width(asset: number, time: number): number {
    return Math.sqrt(covariation(this.terms[asset], this.terms[asset], 0, time));
  }

  stepCovariance(date: number): Float64Array {
    const { assets } = this;
    return this.corr.matrix.map(
      (rho, at) => rho && rho * this.covariation(date, Math.floor(at / assets), at % assets),
    );
  }

  /** Projects each step onto the cone of the signs, by Hildreth's (1957) method. */
  tilt(direction: Float64Array, signs: Float64Array): Float64Array {
    const tilted = direction.slice();
    rowsOf(tilted, this.assets).forEach((step, date) => {
      const margin = TILT_MARGIN * norm(step);
      const pushes = new Float64Array(this.assets);
      for (let sweep = 0, moved = Infinity; sweep < 500 && moved > margin / 100; sweep++) {
        moved = 0;
        signs.forEach((sign, asset) => {
          const row = this.factorRow(date * this.assets + asset);
          const push = sign && Math.max(margin - sign * dot(row, step), -pushes[asset]);
          pushes[asset] += push;
          addScaled(step.subarray(0, row.length), sign * push, row);
          moved = Math.max(moved, Math.abs(push));
        });
      }
    });
    const length = norm(tilted) || 1;
    return tilted.map((entry) => entry / length);
  }

  private covariation(date: number, a: number, b: number): number {
    return covariation(this.terms[a], this.terms[b], this.times[date - 1] ?? 0, this.times[date]);
  }

  /** Up to its diagonal. */
  private factorRow(row: number): Float64Array {
    const { assets, factors } = this;
    const first = (row * assets) % factors.length;
    return factors.subarray(first, first + (row % assets) + 1);
  }

  /** A block of Sabino's (2007) block Cholesky factor. */
  private stepLoadings(date: number): Float64Array {
    const { assets } = this;
    return tabulate(assets * assets, (at) => {
      const row = date * assets + Math.floor(at / assets);
      return this.scales[row] * this.factors[(date * assets * assets + at) % this.factors.length];
    });
  }

  /** A factor of K, where min(s, t) ⊗ K is nearest the covariance (Sabino 2007, equations 49 to 51). */
  private loadings(): Float64Array {
    const { assets, times } = this;
    let factor = this.corr.factor();
    let variances = this.variances.subarray(-assets);
    if (!this.separable) {
      const nearest = new Float64Array(assets * assets);
      const weights = laterSums(
        tabulate(times.length, (j) => (2 * (times.length - j) - 1) * times[j]),
        1,
      );
      weights.forEach((weight, date) => addScaled(nearest, weight, this.stepCovariance(date)));
      factor = normalisedFactor(nearest, assets);
      variances = tabulate(assets, (asset) => nearest[asset * (assets + 1)]);
    }
    return factor.map((entry, at) => entry * Math.sqrt(variances[Math.floor(at / assets)] ?? 0));
  }
}

/** The factor of a covariance's correlation matrix. An asset with no variance is independent. */
function normalisedFactor(covariance: Float64Array, assets: number): Float64Array {
  const spreads = tabulate(assets, (asset) => Math.sqrt(covariance[asset * (assets + 1)]));
  const matrix = covariance.map((entry, at) => {
    const scale = spreads[Math.floor(at / assets)] * spreads[at % assets];
    return at % (assets + 1) === 0 ? 1 : scale > 1e-150 ? entry / scale : 0;
  });
  return semidefiniteFactor(matrix, assets);
}
