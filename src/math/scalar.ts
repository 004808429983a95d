/** Scalar functions for set-up. */
import erfc from "@stdlib/math-base-special-erfc";
import erfcinv from "@stdlib/math-base-special-erfcinv";
import * as elementary from "./elementary";

export function normalDensity(x: number): number {
  return elementary.exp(-0.5 * x * x) / Math.sqrt(2 * Math.PI);
}

export function normalCdf(x: number): number {
  return 0.5 * erfc(-x * Math.SQRT1_2);
}

export function normalQuantile(probability: number): number {
  return -Math.SQRT2 * erfcinv(2 * probability);
}

/**
 * Where a rising function crosses zero, or the nearer end if it does not. `rising` gives its value and
 * its slope. It takes Newton's steps, and halves the bracket wherever they gain less.
 */
export function risingRoot(
  rising: (x: number) => readonly [number, number],
  low: number,
  high: number,
): number {
  const precision = 1e-11 * (high - low);
  let x = (low + high) / 2;
  for (let round = 0, stride = high - low; round < 200 && stride > precision; round++) {
    const [value, slope] = rising(x);
    if (value > 0) high = x;
    else low = x;
    const step = -value / slope;
    if (Math.abs(step) <= precision && slope < Infinity) return x + step;
    const gains = x + step > low && x + step < high && Math.abs(step) <= 0.9 * stride;
    const next = gains ? x + step : (low + high) / 2;
    stride = Math.abs(next - x);
    x = next;
  }
  return x;
}

export function nextPowerOfTwo(count: number): number {
  let power = 1;
  while (power < count) power *= 2;
  return power;
}
