/** Options on a sum of prices or of their geometric means: Asians, baskets, vanillas, binaries. */
import type { Tile } from "../kernels/tile";
import { rowsOf } from "../math/factor";
import { addScaled, apply } from "../math/vectors";
import { beyond, type Lift } from "./lift";
import type { Payoff } from "./payoff";
import { splitSum, type SplitSum } from "./sum-terms";
import * as elementary from "../math/elementary";

/** Σ coefficients[k]·exp(row k of exponents·logPrices) + cash */
export interface Sum {
  /** Row-major. Without it, each term is one price. */
  readonly exponents?: Float64Array;
  readonly coefficients: Float64Array;
  readonly cash: number;
}

/** Where side·sum > 0 it pays share·sum + fixed. */
export interface SumOption {
  readonly sum: Sum;
  readonly side: 1 | -1;
  readonly share: number;
  readonly fixed: number;
  /** A sum this near 0 is 0 but for rounding, and so not beyond the strike. */
  readonly noise: number;
}

export function vanillaOn(sum: Sum, side: 1 | -1): SumOption {
  return { sum, side, share: side, fixed: 0, noise: 0 };
}

export function sumValue({ exponents, coefficients, cash }: Sum, logPrices: Tile): Tile {
  const logs = exponents ? logPrices.transform(exponents, coefficients.length) : logPrices;
  return logs.exp().dot(coefficients).plus(cash);
}

/** The option's mean along the lift. The last of the sum's terms is its cash. */
export function smoothedOption(option: SumOption, split: SplitSum, lift: Lift): Tile {
  const weights = split.weights.map((weight) => option.share * weight);
  weights[weights.length - 1] += option.fixed;
  const terms = option.share ? { ...split, weights } : cashOnly(split, option.fixed);
  return lift.mean(terms, beyond(split.crossing, option.side * split.rising));
}

function cashOnly({ amounts }: SplitSum, cash: number) {
  return {
    amounts: amounts.row(amounts.rows - 1),
    slopes: Float64Array.of(0),
    weights: Float64Array.of(cash),
  };
}

export function sumPayoff(times: readonly number[], option: SumOption): Payoff {
  const { sum, side, share, fixed, noise } = option;
  const { exponents, coefficients } = sum;
  return {
    times,
    option,
    jumps: fixed !== 0,
    unbounded: share !== 0 && coefficients.some((coefficient) => side * coefficient > 0),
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
