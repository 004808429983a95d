/** From a method to a recipe: a named construction, or what `auto` makes of the trade. */
import { Conflict } from "../api/conflict";
import type { Method } from "../api/method";
import type { Machine } from "../kernels/machine";
import type { Recipe } from "../plans/recipe";
import { autoRecipe } from "./auto";
import { bridgedRecipe } from "./bridged";
import { namedRecipe } from "./construction";
import { hedged } from "./hedge";
import { martingaleRecipe, orMartingale, requiredMemory } from "./martingale/choice";
import { closedRecipe, exactRecipe, orMixed } from "./mixed-auto";
import type { Problem } from "./problem";
import { withVanillas } from "./vanilla-choice";
import { isBook } from "./vanilla-control";

/**
 * What `smoothing=auto` and `control=auto` should do under `path=auto`. "by parts" is "if better", and
 * "to reverse" is "if possible", each in a way that serves each cash flow by itself.
 */
export type SmoothingAim = "if better" | "if possible" | "never" | "by parts" | "to reverse";

export function recipeOf(
  machine: Machine,
  problem: Problem,
  given: Method,
  aim: SmoothingAim = "if better",
): Recipe {
  const { model } = problem;
  const { path, sampler, components } = given;
  if (components !== "all" && path !== "pca" && path !== "kpa") {
    throw new Conflict(
      ["components", "path"],
      `components keeps principal components, which path=${path} does not have. Use path=pca or path=kpa.`,
    );
  }
  // Naming a textbook method gives the textbook method.
  const textbook =
    path !== "auto" || sampler === "mc" || sampler === "lhs" || aim === "never" || !model.random;
  const plainly = <T>(choice: T) => (textbook && choice === "auto" ? "none" : choice);
  const method: Method = {
    ...given,
    smoothing: plainly(given.smoothing),
    control: plainly(given.control),
  };
  if (!model.random)
    return {
      method: { ...method, smoothing: "none", control: "none" },
      rotation: [],
      factors: model.dimension,
    };

  if (problem.payoff.between && method.smoothing !== "none") {
    const unsmoothed = () => recipeOf(machine, problem, { ...given, smoothing: "none" }, aim);
    return bridgedRecipe(model, method, unsmoothed);
  }

  let named = path;
  if (path === "auto" && method.smoothing === "vpo") named = "mqr";
  else if (path === "auto" && sampler === "mc" && method.smoothing === "none") named = "standard";
  const whole = aim !== "by parts" && aim !== "to reverse";
  const closed = whole && method.control === "fourier" && closedRecipe(problem, method);
  if (closed) return closed;
  if (whole && ["auto", "vanilla"].includes(method.control) && isBook(problem))
    return exactRecipe(problem, method, "vanilla");
  if (method.control === "martingale") {
    const memory = requiredMemory(machine, problem, method);
    const recipe = martingaleRecipe(problem, method, memory);
    if (named === "auto") return recipe;
    return { ...namedRecipe(machine, problem, recipe.method, named), memory };
  }
  if (named === "auto") {
    const isNeeded = aim === "if possible" || aim === "to reverse";
    const conditioned = () => autoRecipe(machine, problem, method, isNeeded);
    if (!whole) return conditioned();
    // A hedge serves the whole price: neither each cash flow, nor the differences behind a Greek.
    return orMixed(machine, problem, method, () =>
      aim === "if better" ? orMartingale(machine, problem, method, conditioned) : conditioned(),
    );
  }
  const control = method.control === "auto" ? "none" : method.control;
  const recipe = namedRecipe(machine, problem, { ...method, control }, named);
  if (control === "vanilla") return withVanillas(machine, recipe, problem);
  return control === "forward" ? hedged(machine, recipe, problem) : recipe;
}
