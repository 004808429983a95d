/** Whether what is left to sample has tails that a standard error can describe. */
import { largest } from "../math/vectors";
import { HEAVY_VARIANCE } from "../models/variance";
import type { Problem } from "./problem";
import type { Recipe } from "../plans/recipe";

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

/** Whether the prices that are left to sample have heavy tails. */
export function isHeavy(recipe: Recipe, problem: Problem): boolean {
  const { method, factors, remainder } = recipe;
  if (recipe.closed) return false;
  if (method.smoothing === "conditional" && factors === 1 && !remainder?.sampled) return false;
  return problem.model.heavyTailed && residualVariance(recipe, problem) > HEAVY_VARIANCE;
}

/** Whether the integrand inherits them. */
export function hasHeavyTails(recipe: Recipe, problem: Problem): boolean {
  const { option, unbounded } = problem.payoff;
  if (!isHeavy(recipe, problem)) return false;
  // The forward held in full leaves the option on the other side of the strike.
  if (recipe.hedge && option)
    return option.sum.coefficients.some((weight) => option.side * weight < 0);
  const { control } = recipe.method;
  // What the Fourier bound leaves has the prices' own tails, unless the option pays cash.
  if (control === "fourier") return Boolean(option?.share);
  return Boolean(unbounded?.()) || control === "quadratic";
}
