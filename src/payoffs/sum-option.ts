/**
 * The fast path for a graph that is an option on a sum of prices or of their geometric means: Asians,
 * baskets, vanillas and binaries.
 */
import type { Tile } from "../kernels/tile";
import { rowsOf } from "../math/factor";
import { addScaled, apply } from "../math/vectors";
import { beyond, meanOver, type Lift } from "../smoothing/lift";
import type { Payoff, Sum, SumOption } from "./payoff";
import { splitSum, type SplitSum } from "./sum-terms";
import * as elementary from "../math/elementary";

export function sumValue({ exponents, coefficients, cash }: Sum, logPrices: Tile): Tile {
  const logs = exponents ? logPrices.transform(exponents, coefficients.length) : logPrices;
  return logs.exp().dot(coefficients).plus(cash);
}

/** Whether the fast path can integrate it: prices must be lines in t, and each power of them have a mean. */
export function isExactAlong({ sum: { exponents } }: SumOption, lift: Lift): boolean {
  const { curve, law, slopes } = lift;
  if (curve) return false;
  return !exponents || apply(exponents, slopes).every((slope) => law.hasMean?.(slope) ?? true);
}

/** The option's mean along the lift. The last of the sum's terms is its cash. */
export function smoothedOption(option: SumOption, split: SplitSum, lift: Lift): Tile {
  const weights = split.weights.map((weight) => option.share * weight);
  weights[weights.length - 1] += option.fixed;
  const terms = option.share ? { ...split, weights } : cashOnly(split, option.fixed);
  return meanOver(lift, terms, beyond(split.crossing, option.side * split.rising));
}

function cashOnly({ amounts }: SplitSum, cash: number) {
  return {
    amounts: amounts.row(amounts.rows - 1),
    slopes: Float64Array.of(0),
    weights: Float64Array.of(cash),
  };
}

export function sumPayoff(
  times: readonly number[],
  option: SumOption,
): Payoff & Required<Pick<Payoff, "smoothed">> {
  const { sum, side, share, fixed, noise } = option;
  const { exponents, coefficients } = sum;
  return {
    times,
    option,
    jumps: fixed !== 0,
    unbounded: () => share !== 0 && coefficients.some((coefficient) => side * coefficient > 0),
    value(logPrices) {
      const total = sumValue(sum, logPrices);
      return total.affine(share, fixed).times(total.affine(side).above(noise));
    },
    gradient(logPrices) {
      const logs = exponents ? apply(exponents, logPrices) : logPrices;
      const terms = coefficients.map((coefficient, k) => coefficient * elementary.exp(logs[k]));
      if (!exponents) return terms;
      const gradient = new Float64Array(logPrices.length);
      rowsOf(exponents, gradient.length).forEach((row, k) => addScaled(gradient, terms[k], row));
      return gradient;
    },
    smoothed: (lift) => smoothedOption(option, splitSum(sum, lift), lift),
  };
}
