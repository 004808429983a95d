/** Estimates from independent replicates. */
import tQuantile from "@stdlib/stats-base-dists-t-quantile";
import { QmcError } from "../api/errors";
import type { Estimate } from "../plans/requests";
import { sum, tabulate } from "../math/vectors";

/** Measured from the first value, so that equal values give exactly that value and an error of 0. */
export function estimateOf(values: Float64Array): Estimate {
  const count = values.length;
  const offsets = values.map((value) => value - values[0]);
  const shift = sum(offsets) / count;
  // Scaled, since the squares of a far out-of-the-money price would underflow.
  const scale = offsets.reduce((most, offset) => Math.max(most, Math.abs(offset)), 0) || 1;
  const squares = sum(offsets.map((offset) => ((offset - shift) / scale) ** 2));
  return {
    value: values[0] + shift,
    se: count > 1 ? scale * Math.sqrt(squares / (count * (count - 1))) : null,
  };
}

/** The ratio of two means, with its error by the delta method. */
export function ratioOf(numerators: Float64Array, denominators: Float64Array): Estimate {
  const scale = estimateOf(denominators).value;
  const value = estimateOf(numerators).value / scale;
  return {
    value,
    se: estimateOf(
      tabulate(numerators.length, (k) => (numerators[k] - value * denominators[k]) / scale),
    ).se,
  };
}

const quantiles = new Map<number, number>();

/** Half the width of the 95% interval, by Student's t. */
export function halfWidth(se: number, replicates: number): number {
  const quantile = quantiles.get(replicates) ?? tQuantile(0.975, replicates - 1);
  quantiles.set(replicates, quantile);
  return quantile * se;
}

export function checked(estimate: Estimate): Estimate {
  if (Number.isFinite(estimate.value) && Number.isFinite(estimate.se ?? 0)) return estimate;
  throw new QmcError(
    "The result is too large for double precision. Check the sizes of vol, rate, maturity and weights.",
  );
}
