/** The same option on the geometric average, whose price is known (Kemna and Vorst 1990). */
import { Conflict } from "../api/conflict";
import { normalCdf } from "../math/scalar";
import { dot, sum } from "../math/vectors";
import type { Model } from "../models/model";
import type { Payoff } from "../payoffs/payoff";
import { sumPayoff } from "../payoffs/sum-option";
import * as elementary from "../math/elementary";

/** Each price is weighted by its share of the forward average, and the two averages have one mean. */
export function geometricControl(
  { option, times }: Payoff,
  model: Model,
): { payoff: Payoff; mean: number } {
  const { gaussian } = model;
  const weights = option?.sum.coefficients;
  if (
    !option ||
    !weights ||
    !gaussian ||
    option.sum.exponents ||
    weights.some((weight) => weight < 0) ||
    !sum(weights)
  ) {
    throw new Conflict(
      ["control"],
      "control=geometric needs an arithmetic average with positive weights and a fixed strike, under Black–Scholes. Use control=auto or none.",
    );
  }
  const forwards = weights.map(
    (weight, row) => weight * elementary.exp(gaussian.means[row] + gaussian.variances[row] / 2),
  );
  const forward = sum(forwards);
  const exponents = forwards.map((part) => part / forward);
  const loadings = model.linearise(new Float64Array(model.dimension)).pullBack(exponents);
  const variance = dot(loadings, loadings);
  const scale = forward * elementary.exp(-dot(exponents, gaussian.means) - variance / 2);

  const {
    side,
    share,
    fixed,
    sum: { cash },
  } = option;
  const spread = Math.sqrt(variance) || 1e-100;
  const distance = cash < 0 ? elementary.log(forward / -cash) / spread : Infinity;
  const mean =
    share * forward * normalCdf(side * (distance + spread / 2)) +
    (share * cash + fixed) * normalCdf(side * (distance - spread / 2));
  return {
    payoff: sumPayoff(times, {
      ...option,
      sum: { exponents, coefficients: Float64Array.of(scale), cash },
    }),
    mean,
  };
}
