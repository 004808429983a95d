/**
 * The quadratic control of an option on a sum after conditioning. Its value is then a smooth function of the
 * amounts aᵢ in Σ aᵢ·exp(cᵢt), and its Taylor expansion about their means has a known mean. Nothing
 * is fitted, so nothing is biased.
 */
import type { Operand, Tile } from "../kernels/tile";
import { normalCdf, normalDensity } from "../math/scalar";
import { addScaled, dot, scaleBy } from "../math/vectors";
import type { Gaussian } from "../models/model";
import type { Recipe } from "../plans/recipe";
import type { Problem } from "./problem";
import { typicalLogs, type Lift } from "../smoothing/lift";
import type { SumOption } from "../payoffs/payoff";
import { smoothedOption } from "../payoffs/sum-option";
import { splitSum, splitterOf, type Line, type Splitter } from "../payoffs/sum-terms";
import { residualCovariance } from "./residual-covariance";
import * as elementary from "../math/elementary";

/** Under this strain the expansion is so close that its own terms tell what a pilot would. */
export const SAFE_STRAIN = 0.2;

/** With d the amounts' departures from their means: constant + linear·d + (grown·d)(partners·d). */
export interface Expansion {
  /** Minus the means. */
  readonly offsets: Float64Array;
  readonly constant: number;
  readonly linear: Float64Array;
  /** Absent where the root is out of reach. */
  readonly square?: {
    readonly grown: Float64Array;
    readonly partners: Float64Array;
    readonly mean: number;
    /** B is Σ parts[row]·(the row's price over its mean − 1). */
    readonly parts: Float64Array;
    /** What is left of a call or a put is led by a multiple of B²·(B₁ − skew·B). */
    readonly skew: number;
  };
  /**
   * The small parameter: how far the root moves from path to path, over the distance in which the
   * normal density changes there. Each order is about this share of the one before.
   */
  readonly strain: number;
}

/** Only the remainder is sampled, and it takes the importance weight. */
export function withQuadraticControl(
  option: SumOption,
  lift: Lift,
  gaussian: Gaussian,
  weight: Operand,
): Tile {
  const split = splitSum(option.sum, lift);
  const value = smoothedOption(option, split, lift);
  const expansion = expansionOf(option, lift, gaussian);
  if (!expansion) return value.times(weight);
  const { offsets, constant, linear, square } = expansion;
  const departures = split.amounts.affine(1, offsets);
  const remainder = value.minus(constant).minus(departures.dot(linear));
  if (!square) return remainder.times(weight).plus(constant);
  return remainder
    .minus(departures.dot(square.grown).times(departures.dot(square.partners)))
    .times(weight)
    .plus(constant + square.mean);
}

/** The expansion for a recipe that conditions an option on a sum, under Black–Scholes. */
export function expansionFor(
  { direction }: Recipe,
  { model, payoff }: Problem,
): Expansion | undefined {
  const { gaussian } = model;
  if (!gaussian || !payoff.option || !direction) return undefined;
  const slopes = gaussian.slopes(direction);
  return expansionOf(payoff.option, { slopes, typical: typicalLogs(gaussian, slopes) }, gaussian);
}

/** Set-up records one control several times over. */
const latest = new WeakMap<
  Splitter,
  { option: SumOption; gaussian: Gaussian; expansion?: Expansion }
>();

function expansionOf(option: SumOption, line: Line, gaussian: Gaussian): Expansion | undefined {
  const splitter = splitterOf(option.sum, line);
  const known = latest.get(splitter);
  if (known?.option === option && known.gaussian === gaussian) return known.expansion;
  const expansion = expanded(option, splitter, line, gaussian);
  latest.set(splitter, { option, gaussian, expansion });
  return expansion;
}

/**
 * With x the root at the means, bᵢ = exp(cᵢx), D = Σ āᵢbᵢcᵢ, B = Σ (aᵢ − āᵢ)bᵢ and B₁ = Σ (aᵢ − āᵢ)bᵢcᵢ,
 * the root moves by −B/D + (B·B₁ − ½B²·Σ āᵢbᵢcᵢ²/D)/D². The expansion is then a linear term plus
 * B·(αB + βB₁).
 */
function expanded(
  { sum, side, share, fixed }: SumOption,
  { slopes, weights, rising, typical }: Splitter,
  line: Line,
  gaussian: Gaussian,
): Expansion | undefined {
  if (!typical || !line.typical) return undefined;
  const { amounts, crossing: x } = typical;
  const grown = slopes.map((slope, k) => weights[k] * elementary.exp(slope * x));
  let [rate, bend] = [0, 0];
  for (let k = 0; k < slopes.length; k++) {
    rate += amounts[k] * grown[k] * slopes[k];
    bend += amounts[k] * grown[k] * slopes[k] ** 2;
  }
  // The option pays above the root for 1 and below it for −1.
  const paying = side * rising;
  const density = Math.abs(x) < 8 && rate ? (paying * normalDensity(x)) / rate : 0;
  const linear = slopes.map(
    (slope, k) =>
      share * weights[k] * elementary.exp(slope ** 2 / 2) * normalCdf(paying * (slope - x)),
  );
  const constant = dot(amounts, linear) + fixed * normalCdf(-paying * x);
  const offsets = amounts.map((amount) => -amount);
  if (!density) return { offsets, constant, linear, strain: Infinity };

  addScaled(linear, fixed * density, grown);
  const alpha = (density / 2) * (share + (fixed * (x + bend / rate)) / rate);
  const beta = (-density * fixed) / rate;
  const partners = grown.map((b, k) => b * (alpha + beta * slopes[k]));
  const parts = line.typical.map(
    (log, row) => sum.coefficients[row] * elementary.exp(log + line.slopes[row] * x),
  );
  const covariance = (others: Float64Array) =>
    residualCovariance(gaussian, line.slopes, parts, others);
  const variance = covariance(parts);
  const mean = alpha * variance + (beta && beta * covariance(scaleBy(parts.slice(), line.slopes)));
  const strain = (Math.sqrt(Math.abs(variance)) / Math.abs(rate)) * (1 + Math.abs(x));
  return {
    offsets,
    constant,
    linear,
    square: { grown, partners, mean, parts, skew: (x + bend / rate) / 3 },
    strain,
  };
}
