/**
 * The quadratic control of an option on a sum after conditioning. Its value is then a smooth function of the
 * amounts aᵢ in Σ aᵢ·exp(cᵢt), and its Taylor expansion about their means has a known mean. Nothing
 * is fitted, so nothing is biased.
 */
import type { Operand, Tile } from "../kernels/tile";
import { chebyshevNodes, exponentialError, interpolationWeights } from "../math/chebyshev";
import { normalCdf, normalDensity } from "../math/scalar";
import { dot, largest, smallest, tabulate } from "../math/vectors";
import type { Gaussian } from "../models/model";
import type { Lift } from "../products/lift";
import { smoothedOption, type SumOption } from "../products/sum-option";
import { splitSum } from "../products/sum-terms";
import * as elementary from "../math/elementary";

/**
 * With x the root at the means, bᵢ = exp(cᵢx), D = Σ āᵢbᵢcᵢ, B = Σ (aᵢ − āᵢ)bᵢ and B₁ = Σ (aᵢ − āᵢ)bᵢcᵢ,
 * the root moves by −B/D + (B·B₁ − ½B²·Σ āᵢbᵢcᵢ²/D)/D². The expansion is then a linear term plus
 * B·(αB + βB₁). Only the remainder is sampled, and it takes the importance weight.
 */
export function withQuadraticControl(
  option: SumOption,
  lift: Lift,
  gaussian: Gaussian,
  weight: Operand,
): Tile {
  const { sum, side, share, fixed } = option;
  const split = splitSum(sum, lift);
  const value = smoothedOption(option, split, lift);
  if (!split.typical || !lift.typical) return value.times(weight);
  const { slopes, weights } = split;
  const { amounts, crossing: x } = split.typical;

  const grown = slopes.map((slope, k) => weights[k] * elementary.exp(slope * x));
  const rate = dot(
    amounts,
    grown.map((b, k) => b * slopes[k]),
  );
  const bend = dot(
    amounts,
    grown.map((b, k) => b * slopes[k] ** 2),
  );
  // The option pays above the root for 1 and below it for −1.
  const paying = side * split.rising;
  const density = Math.abs(x) < 8 && rate ? (paying * normalDensity(x)) / rate : 0;
  const alpha = density && (density / 2) * (share + (fixed * (x + bend / rate)) / rate);
  const beta = density && (-density * fixed) / rate;
  const direct = slopes.map(
    (slope, k) =>
      share * weights[k] * elementary.exp(slope ** 2 / 2) * normalCdf(paying * (slope - x)),
  );
  const constant = dot(amounts, direct) + fixed * normalCdf(-paying * x);
  const linear = direct.map((slope, k) => slope + (density && fixed * density * grown[k]));
  const departures = split.amounts.affine(
    1,
    amounts.map((amount) => -amount),
  );
  const remainder = value.minus(constant).minus(departures.dot(linear));
  if (!density) return remainder.times(weight).plus(constant);

  const partner = (b: number, slope: number) => b * (alpha + beta * slope);
  const product = departures
    .dot(grown)
    .times(departures.dot(grown.map((b, k) => partner(b, slopes[k]))));
  const parts = lift.typical.map(
    (log, row) => sum.coefficients[row] * elementary.exp(log + lift.slopes[row] * x),
  );
  const mean = residualCovariance(
    gaussian,
    lift.slopes,
    parts,
    parts.map((part, row) => partner(part, lift.slopes[row])),
  );
  return remainder
    .minus(product)
    .times(weight)
    .plus(constant + mean);
}

/**
 * Σᵢⱼ pᵢqⱼ·(exp(Σᵢⱼ − cᵢcⱼ) − 1): the covariance of two sums of the amounts. Σᵢⱼ depends only on the
 * earlier date, and exp(−cᵢcⱼ) interpolates in cⱼ, so one pass back through the dates does it.
 */
export function residualCovariance(
  gaussian: Gaussian,
  slopes: Float64Array,
  p: Float64Array,
  q: Float64Array,
): number {
  const { assets } = gaussian;
  const [low, high] = [smallest(slopes), largest(slopes)];
  let count = 1;
  while (count < 80 && exponentialError((high - low) / 2, Math.max(high, -low), count) > 1e-16)
    count++;
  const nodes = chebyshevNodes(low, high, count);
  const weights = interpolationWeights(nodes, slopes);
  const dates = slopes.length / assets;
  const covariance = new Float64Array(assets * assets);
  const addStep = (date: number, sign: number) =>
    gaussian.stepCovariance(date).forEach((step, at) => (covariance[at] += sign * step));
  for (let date = 0; date < dates; date++) addStep(date, 1);

  // By asset and node: the sums of p and of q over later dates, and half of this date's.
  const [laterP, laterQ] = [new Float64Array(assets * count), new Float64Array(assets * count)];
  const addHalf = (first: number) => {
    for (let asset = 0; asset < assets; asset++) {
      for (let k = 0, row = first + asset; k < count; k++) {
        laterP[asset * count + k] += (weights[k * slopes.length + row] * p[row]) / 2;
        laterQ[asset * count + k] += (weights[k * slopes.length + row] * q[row]) / 2;
      }
    }
  };
  let total = 0;
  for (let date = dates - 1; date >= 0; date--) {
    addHalf(date * assets);
    for (let asset = 0; asset < assets; asset++) {
      const row = date * assets + asset;
      const shrink = tabulate(count, (k) => elementary.expm1(-slopes[row] * nodes[k]));
      for (let other = 0; other < assets; other++) {
        const grow = elementary.expm1(covariance[asset * assets + other]);
        for (let k = 0, at = other * count; k < count; k++, at++) {
          total +=
            (p[row] * laterQ[at] + q[row] * laterP[at]) * (grow + shrink[k] + grow * shrink[k]);
        }
      }
    }
    addHalf(date * assets);
    addStep(date, -1);
  }
  return total;
}
