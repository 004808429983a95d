/** Correlated lognormal assets, with flat or time-dependent vols. Steps are exact. */
import type { AssetVol } from "./vols";
import type { Tile } from "../kernels/tile";
import { rowsOf } from "../math/factor";
import {
  addScaled,
  concatenate,
  differences,
  largest,
  norm,
  scaleBy,
  sum,
  negated,
  tabulate,
  unit,
} from "../math/vectors";
import { semidefiniteFactor, type Correlation } from "./correlation";
import {
  earlierSums,
  laterSums,
  KERNEL_ACCURACY,
  walk,
  walkBack,
  type Driver,
  type Gaussian,
  type Linearised,
  type Loadings,
  type Model,
  type ModelSlopes,
  type Reversible,
  type Seeds,
  type Split,
} from "./model";
import { STANDARD_NORMAL } from "./normal-law";
import { isInvertible, pairSlopesOf, type Pairing } from "./pair-slopes";
import { DenseFactor, type Factor } from "./shocks";
import { HEAVY_VARIANCE, checkVariance } from "./variance";
import { covariation, isFlat, isSameTerm, volTerm, type VolTerm } from "./vol-term";

/** The least share of a step's length by which a tilted direction moves each asset. */
const TILT_MARGIN = 0.05;

export class BlackScholes implements Model, Gaussian, Reversible {
  readonly assets: number;
  readonly dimension: number;
  readonly drivers: readonly Driver[];
  readonly random: boolean;
  readonly heavyTailed: boolean;
  readonly accuracy = KERNEL_ACCURACY;
  readonly warnings = [];
  readonly gaussian = this;
  readonly reversible = this;
  readonly means: Float64Array;
  readonly variances: Float64Array;
  readonly correlating: number;
  readonly common?: number;

  private readonly terms: readonly VolTerm[];
  /** A step is drift + scale × (the factor · the date's increments). */
  private readonly drifts: Float64Array;
  private readonly scales: Float64Array;
  private readonly factor: Factor;
  /** Whether the covariance is a Kronecker product of time and assets. */
  private readonly separable: boolean;
  /** Set-up asks for the slopes along one direction several times over. */
  private latest?: { readonly direction: Float64Array; readonly slopes: Float64Array };

  constructor(
    forwardSteps: Float64Array,
    readonly ends: readonly number[],
    vols: readonly AssetVol[],
    private readonly corr: Correlation,
  ) {
    const times = ends;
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

    this.separable = terms.every(isFlat) || terms.every((term) => isSameTerm(term, terms[0]));
    this.factor = corr.factor();
    if (!this.separable && corr.common !== 0) {
      const steps = times.map((_, date) => normalisedFactor(this.stepCovariance(date), assets));
      this.factor = new DenseFactor(concatenate(steps), assets);
    }
    this.correlating = this.factor.work;
    this.common = this.factor.common;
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
    return walk(this.factor.emit(noise), this.drifts, this.scales, this.assets);
  }

  linearise(noise: Float64Array): Linearised {
    const logPrices = this.push(noise);
    addScaled(logPrices, 1, this.means);
    const pullBack = (gradient: Float64Array) =>
      this.factor.transposedTimes(scaleBy(laterSums(gradient, this.assets), this.scales));
    return { logPrices, pullBack };
  }

  /** Where vols move apart, a step's correlation is not quite `corr`, and moves with them. */
  pairing(wanted: Pairing): Pairing | undefined {
    const byStep = !this.separable && (wanted !== "none" || this.corr.common !== 0);
    if (!byStep && wanted === "none") return wanted;
    if (!isInvertible(this.factor, this.assets, this.ends.length)) return undefined;
    return byStep ? "by step" : wanted;
  }

  reversed(noise: Tile, pairing: Pairing) {
    const { assets, factor, scales } = this;
    const shocks = factor.emit(noise);
    const pairSlopes =
      pairing === "none" ? undefined : pairSlopesOf(factor, assets, this.ends.length, pairing);
    const pullBack = ({ logPrices, along, variances, spread }: Seeds): ModelSlopes => {
      const onSteps = walkBack(logPrices, assets);
      // A step's drift is less half its variance.
      let spreads = onSteps.times(shocks.affine(1, scales.map(negated)));
      let pairs = pairSlopes?.(onSteps.affine(scales), noise, shocks);
      if (along) {
        const [onLift, lift] = [walkBack(along.logPrices, assets), factor.times(along.direction)];
        const lifted = () => noise.program.constant(0).affine(1, lift);
        spreads = spreads.plus(onLift.affine(lift));
        pairs = pairs?.plus(pairSlopes?.(onLift.affine(scales), along.direction, lifted()) ?? 0);
      }
      if (variances) spreads = spreads.plus(variances.affine(scales.map((scale) => 2 * scale)));
      if (spread) spreads = spreads.plus(spread.affine(unit(scales.length, scales.length - 1)));
      return { spreads, pairs };
    };
    return { logPrices: walk(shocks, this.drifts, scales, assets), pullBack };
  }

  push(change: Float64Array): Float64Array {
    return earlierSums(scaleBy(this.factor.times(change), this.scales), this.assets);
  }

  lifting(asset: number): Float64Array | undefined {
    const first = this.factor.isolating(asset).map((part) => part / this.scales[asset]);
    if (!first.every((part) => Math.abs(part) < 1e6)) return undefined;
    const change = new Float64Array(this.dimension);
    change.set(first);
    return change;
  }

  slopes(direction: Float64Array): Float64Array {
    if (this.latest?.direction !== direction) {
      // t and −t have one law, so the direction can be the one in which prices mostly rise.
      const slopes = this.push(direction);
      this.latest = { direction, slopes: sum(slopes) < 0 ? slopes.map((slope) => -slope) : slopes };
    }
    return this.latest.slopes;
  }

  split(noise: Tile, direction: Float64Array): Split {
    return { base: this.logPrices(noise), slopes: this.slopes(direction), law: STANDARD_NORMAL };
  }

  width(asset: number, time: number): number {
    return Math.sqrt(covariation(this.terms[asset], this.terms[asset], 0, time));
  }

  stepCovariance(date: number): Float64Array {
    const { assets } = this;
    return tabulate(assets * assets, (at) => {
      const [a, b] = [Math.floor(at / assets), at % assets];
      const rho = this.corr.between(a, b);
      return rho && rho * this.covariation(date, a, b);
    });
  }

  /** Projects each step onto the cone of the signs, by Hildreth's (1957) method. */
  tilt(direction: Float64Array, signs: Float64Array): Float64Array {
    const tilted = direction.slice();
    rowsOf(tilted, this.assets).forEach((step, date) => {
      const margin = TILT_MARGIN * norm(step);
      const pushes = new Float64Array(this.assets);
      const mover = this.factor.mover(step, date);
      for (let sweep = 0, moved = Infinity; sweep < 500 && moved > margin / 100; sweep++) {
        moved = 0;
        signs.forEach((sign, asset) => {
          const push = sign && Math.max(margin - sign * mover.shock(asset), -pushes[asset]);
          pushes[asset] += push;
          mover.move(asset, sign * push);
          moved = Math.max(moved, Math.abs(push));
        });
      }
      mover.finish?.();
    });
    const length = norm(tilted) || 1;
    return tilted.map((entry) => entry / length);
  }

  private covariation(date: number, a: number, b: number): number {
    return covariation(this.terms[a], this.terms[b], this.ends[date - 1] ?? 0, this.ends[date]);
  }

  /** A block of Sabino's (2007) block Cholesky factor. */
  private stepLoadings(date: number): Float64Array {
    const { assets } = this;
    return this.factor
      .matrix(date)
      .map((entry, at) => this.scales[date * assets + Math.floor(at / assets)] * entry);
  }

  /** A factor of K, where min(s, t) ⊗ K is nearest the covariance (Sabino 2007, equations 49 to 51). */
  private loadings(): Loadings {
    const { assets, ends: times, factor } = this;
    if (this.separable) {
      return { factor, spreads: tabulate(assets, (asset) => this.width(asset, times.at(-1) ?? 0)) };
    }
    const nearest = new Float64Array(assets * assets);
    const weights = laterSums(
      tabulate(times.length, (j) => (2 * (times.length - j) - 1) * times[j]),
      1,
    );
    weights.forEach((weight, date) => addScaled(nearest, weight, this.stepCovariance(date)));
    return {
      factor:
        this.common === 0 ? factor : new DenseFactor(normalisedFactor(nearest, assets), assets),
      spreads: tabulate(assets, (asset) => Math.sqrt(nearest[asset * (assets + 1)])),
    };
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
