/**
 * Put–call parity as a control, under any model: the forward, exactly, less the option on the other
 * side of the strike. For a call that leaves a bounded integrand, however heavy the tails.
 */
import { Conflict } from "../api/conflict";
import { dot } from "../math/vectors";
import type { Payoff } from "../products/payoff";
import { sumPayoff } from "../products/sum-option";
import type { Problem } from "./problem";

export function takesForward({ option }: Payoff): boolean {
  return Boolean(option && !option.sum.exponents);
}

/** The payoff is worth `forward` less `opposite`. `inTheMoney` says on which side the forward lies. */
export function forwardControl({ payoff, forwards }: Problem): {
  opposite: Payoff;
  forward: number;
  inTheMoney: boolean;
} {
  const { option, times } = payoff;
  if (!option || !takesForward(payoff)) {
    throw new Conflict(
      ["control"],
      "control=forward applies to options on an arithmetic average or sum. Use control=auto or none.",
    );
  }
  const { sum, side, share, fixed } = option;
  const excess = dot(sum.coefficients, forwards) + sum.cash;
  return {
    opposite: sumPayoff(times, { ...option, side: side > 0 ? -1 : 1 }),
    forward: share * excess + fixed,
    inTheMoney: side * excess > 0,
  };
}
