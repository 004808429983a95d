/** From a trade and a method to a plan. It runs in a worker. */
import { Conflict } from "../api/conflict";
import { shown } from "../api/errors";
import type { Method } from "../api/method";
import type { Trade } from "../api/trade";
import type { Machine } from "../kernels/machine";
import { rotationWork } from "../paths/rotation";
import type { TradePlan } from "../plan";
import { autoRecipe } from "./auto";
import { namedRecipe } from "./construction";
import { hedged } from "./hedge";
import { integrandOf } from "./integrand";
import { checkWork } from "./method";
import { problemOf, takeApart, type Problem } from "./problem";
import { inputsOf, type Recipe } from "./recipe";
import { hasHeavyTails } from "./tails";

export interface Aims {
  /** What `smoothing=auto` and `control=auto` should do under `path=auto`. */
  readonly smoothing?: "if better" | "if possible" | "never";
  /** How many times each path will be valued. */
  readonly values?: number;
}

export function planTrade(
  machine: Machine,
  trade: Trade,
  method: Method,
  warnings: string[],
  aims: Aims = {},
): TradePlan {
  const started = performance.now();
  const { contract, blueprint } = takeApart(trade, method);
  checkWork(method, blueprint.dimension, aims.values);
  const problem = problemOf(contract, blueprint);
  const { model } = problem;
  const recipe = recipeOf(machine, problem, method, aims);
  const inputs = inputsOf(recipe);
  // Recording the integrand once brings out any conflict now, while a setting can still fall back.
  machine.withProgram((program) => integrandOf(recipe, problem)(program.tile(inputs)));

  const { dimension, random } = model;
  const correlating = (dimension * contract.underlying.spots.length) / 2;
  return {
    ...recipe,
    trade,
    dimension,
    inputs,
    random,
    accuracy: random ? model.accuracy : 0,
    separable: !model.drivers[0].stepLoadings,
    work:
      20 +
      dimension * (model.gaussian ? 1 : 3) +
      (rotationWork(recipe.rotation, dimension) + correlating) / 40,
    warnings: [...warnings, ...model.warnings, ...doubts(recipe, problem)],
    setUpSeconds: (performance.now() - started) / 1000,
  };
}

function recipeOf(machine: Machine, problem: Problem, given: Method, aims: Aims): Recipe {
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
    path !== "auto" ||
    sampler === "mc" ||
    sampler === "lhs" ||
    aims.smoothing === "never" ||
    !model.random;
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

  let named = path;
  if (path === "auto" && method.smoothing === "vpo") named = "mqr";
  else if (path === "auto" && sampler === "mc" && method.smoothing === "none") named = "standard";
  if (named === "auto")
    return autoRecipe(machine, problem, method, aims.smoothing === "if possible");
  const control = method.control === "auto" ? "none" : method.control;
  const recipe = namedRecipe(machine, problem, { ...method, control }, named);
  return control === "forward" ? hedged(machine, recipe, problem) : recipe;
}

/** Reasons why the standard error may not tell the whole story. */
function doubts(recipe: Recipe, problem: Problem): string[] {
  const { model } = problem;
  const { method, factors } = recipe;
  const found: string[] = [];
  if (factors < model.dimension) {
    found.push(
      `Only ${shown(factors)} of ${shown(model.dimension)} components are kept. That biases the result, and se leaves the bias out.`,
    );
  }
  const aligned =
    problem.payoff.option?.sum.exponents && ["lt", "qr", "auto"].includes(method.path);
  if (
    problem.payoff.jumps &&
    model.random &&
    method.smoothing === "none" &&
    (factors === 1 || aligned)
  ) {
    found.push(
      "The payoff's jump rests on one input, where few points straddle it, so se may be too small. Smoothing removes the jump.",
    );
  }
  if (hasHeavyTails(recipe, problem)) {
    found.push("Prices have very heavy tails here, so the result may be too low and se too small.");
  }
  return found;
}
