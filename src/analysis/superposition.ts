/** Bounds on the superposition dimension, from three moments of the distribution of orders. */
import { ratioOf } from "../estimators/statistics";

/** In each replicate: h(0), h(½) and h(1) of `emitOrders`, and the variance. */
export interface OrderMoments {
  readonly additive: Float64Array;
  readonly half: Float64Array;
  readonly total: Float64Array;
  readonly variances: Float64Array;
}

/** Standard errors of doubt allowed for in each bound. */
const DOUBT = 2.5;

/**
 * With sₖ the share of order k, each combination below is Σ sₖ·w(k) for a w of known shape, which
 * bounds the share of the orders above n as Markov's inequality would. The superposition dimension
 * is never above the truncation dimension.
 */
export function superpositionBounds(
  { additive, half, total, variances }: OrderMoments,
  level: number,
  { truncation, inputs }: { truncation: number; inputs: number },
): { low: number; high: number } {
  const bound = (side: number, a: number, h: number, t: number) => {
    const { value, se } = ratioOf(
      additive.map((part, k) => a * part + h * half[k] + t * total[k]),
      variances,
    );
    return value + side * DOUBT * (se ?? Math.abs(value));
  };
  const atMost = (n: number) =>
    n === 1
      ? // w(k) is 1, then k/2, then k·2^(1−k) and k mixed so as to be at least 1, for k ≥ 2.
        Math.min(1 - bound(-1, 1, 0, 0), bound(1, -0.5, 0, 0.5), bound(1, -7 / 9, 5 / 9, 2 / 9))
      : // w(k) = k·(1 − 2^(2−k)) for k ≥ 3.
        bound(1, 1, -2, 1) / ((n + 1) * (1 - 2 ** (1 - n)));
  const atLeast = (n: number) => {
    // w(k) = k·2^(1−k) for k ≥ 2, which is at most 1, and at least n·2^(1−n) up to order n.
    const interacting = Math.max(1 - bound(1, 1, 0, 0), bound(-1, -1, 1, 0));
    if (n === 1) return interacting;
    // The orders above n must also carry what the mean has over n.
    const byMean = (bound(-1, n - 1, 0, 1) - n) / (inputs - n);
    return Math.max(interacting - bound(1, -1, 1, 0) / (n * 2 ** (1 - n)), byMean);
  };

  let high = 1;
  while (high < truncation && atMost(high) > 1 - level) high++;
  let low = 1;
  while (low < high && atLeast(low) > 1 - level) low++;
  return { low, high };
}
