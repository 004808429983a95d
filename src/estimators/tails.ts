/** Whether what is left to sample has tails that a standard error can describe. */
import { largest } from "../math/vectors";
import { HEAVY_VARIANCE } from "../models/variance";
import { forwardControl } from "./forward-control";
import type { Problem } from "./problem";
import type { Recipe } from "./recipe";

/** The largest variance that conditioning leaves in a log price; ∞ where that is not known. */
export function residualVariance(
  { method, direction }: Recipe,
  { model: { gaussian } }: Problem,
): number {
  if (method.smoothing !== "conditional" || !direction || !gaussian) return Infinity;
  const slopes = gaussian.push(direction);
  return largest(gaussian.variances.map((variance, row) => variance - slopes[row] ** 2));
}

export function hasHeavyTails(recipe: Recipe, problem: Problem): boolean {
  const { control, smoothing } = recipe.method;
  if (smoothing === "conditional" && recipe.factors === 1) return false;
  const sampled = control === "forward" ? forwardControl(problem).opposite : problem.payoff;
  const unbounded = sampled.unbounded || control === "quadratic";
  return (
    problem.model.heavyTailed && unbounded && residualVariance(recipe, problem) > HEAVY_VARIANCE
  );
}
