/** Whether what is left to sample has tails that a standard error can describe. */
import { largest } from "../math/vectors";
import { HEAVY_VARIANCE } from "../models/variance";
import type { Recipe } from "../plans/recipe";
import type { Problem } from "./problem";

/** The largest variance that conditioning leaves in a log price; ∞ where that is not known. */
export function residualVariance(
  { method, direction, remainder }: Recipe,
  { model: { gaussian } }: Problem,
): number {
  if (method.smoothing !== "conditional" || remainder?.sampled || !direction || !gaussian)
    return Infinity;
  const slopes = gaussian.push(direction);
  return largest(gaussian.variances.map((variance, row) => variance - slopes[row] ** 2));
}

function samplesPrices({ closed, method, factors, remainder }: Recipe): boolean {
  return !closed && !(method.smoothing === "conditional" && factors === 1 && !remainder?.sampled);
}

/** Whether the prices that are left to sample have heavy tails. */
export function isHeavy(recipe: Recipe, problem: Problem): boolean {
  return (
    samplesPrices(recipe) &&
    problem.model.heavyTailed &&
    residualVariance(recipe, problem) > HEAVY_VARIANCE
  );
}

/** Whether the integrand inherits them. */
export function hasHeavyTails(recipe: Recipe, problem: Problem): boolean {
  if (!isHeavy(recipe, problem)) return false;
  const { payoff } = problem;
  return (
    controlledGrows(recipe, problem) ??
    (Boolean(payoff.unbounded?.()) || recipe.method.control === "quadratic")
  );
}

/** Whether the integrand is as unbounded as the payoff is, if it is. */
export function keepsGrowth(recipe: Recipe, problem: Problem): boolean {
  return samplesPrices(recipe) && controlledGrows(recipe, problem) !== false;
}

/** Where the control settles whether the integrand grows with the prices: whether it does. */
function controlledGrows({ hedge, method }: Recipe, { payoff: { option } }: Problem) {
  // The forward held in full leaves the option on the other side of the strike.
  if (hedge && option) return option.sum.coefficients.some((weight) => option.side * weight < 0);
  // What the Fourier bound leaves has the prices' own tails, unless the option pays cash.
  return method.control === "fourier" ? Boolean(option?.share) : undefined;
}
