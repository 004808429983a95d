/**
 * The sum itself as a control, under any model, since its mean is the forward. Held in full it is
 * put–call parity, which leaves a call a bounded integrand however heavy the tails.
 */
import { Conflict } from "../api/conflict";
import { dot } from "../math/vectors";
import type { Payoff } from "../payoffs/payoff";
import { sumValue } from "../payoffs/sum-option";
import { splitSum } from "../payoffs/sum-terms";
import { meanOver } from "../smoothing/lift";
import type { Problem } from "./problem";

export function takesForward({ option }: Payoff): boolean {
  return Boolean(option && !option.sum.exponents);
}

/** A payoff of `hedge` times the sum, and its mean. */
export function forwardControl(
  { payoff, forwards }: Problem,
  hedge: number,
): { payoff: Payoff; mean: number } {
  if (!payoff.option || !takesForward(payoff)) {
    throw new Conflict(
      ["control"],
      "control=forward applies to options on an arithmetic average or sum. Use control=auto or none.",
    );
  }
  const { sum } = payoff.option;
  return {
    payoff: {
      ...payoff,
      value: (logPrices) => sumValue(sum, logPrices).affine(hedge),
      smoothed: (lift) => meanOver(lift, splitSum(sum, lift), {}).affine(hedge),
    },
    mean: hedge * (dot(sum.coefficients, forwards) + sum.cash),
  };
}
