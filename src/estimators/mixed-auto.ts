/** What `auto` does with an option on a sum under a model that has a transform and a mixture. */
import type { Method } from "../api/method";
import type { Machine } from "../kernels/machine";
import { rankedBridge } from "../paths/structured";
import { inputsOf, type Recipe } from "../plans/recipe";
import { fourierBound, proxyOf } from "./fourier-bound";
import { integrandOf } from "./integrand";
import { withLeadingTurned } from "./leading";
import { pilotVariance } from "./pilot";
import type { Problem } from "./problem";
import { hasHeavyTails } from "./tails";

/** Past this correlation with the variance, the price has too little noise of its own to be sure of a gain. */
const THIN = 0.99;
const PILOT_POINTS = 128;

/** Where the bound is the option itself, there is nothing to sample. */
export function closedRecipe(problem: Problem, method: Method): Recipe | undefined {
  const { model, payoff, forwards } = problem;
  const isExact = model.transform && payoff.option && proxyOf(payoff.option.sum, forwards)?.exact;
  return isExact && fourierBound(problem) ? exactRecipe(problem, method, "fourier") : undefined;
}

/** For a payoff that is its own control. */
export function exactRecipe(
  { model }: Problem,
  method: Method,
  control: Method["control"],
): Recipe {
  const smoothing = method.smoothing === "auto" ? "conditional" : method.smoothing;
  return {
    method: { ...method, smoothing, control },
    rotation: [],
    factors: model.dimension,
    closed: true,
  };
}

/** `rival` is what `auto` would otherwise do. */
export function orMixed(
  machine: Machine,
  problem: Problem,
  method: Method,
  rival: () => Recipe,
): Recipe {
  const { model, payoff, forwards } = problem;
  const { mixture } = model;
  const { smoothing, control } = method;
  const sum = payoff.option?.sum;
  if (smoothing === "none" || !["auto", "fourier", "none"].includes(control)) return rival();
  const closed = control === "auto" && closedRecipe(problem, method);
  if (closed) return closed;
  if (!mixture || !sum || sum.exponents || proxyOf(sum, forwards)?.exact !== false) return rival();
  const under = (control: Method["control"]): Recipe => ({
    method: { ...method, smoothing: "conditional", control },
    rotation: rankedBridge(mixture.drivers),
    factors: mixture.dimension,
    mixed: true,
  });
  const turned = (recipe: Recipe) => withLeadingTurned(machine, problem, recipe);
  if (control !== "auto") return turned(under(control));

  const choices = [...(fourierBound(problem) ? [under("fourier")] : []), under("none")];
  const own = choices.find((recipe) => !hasHeavyTails(recipe, problem));
  if (!own) return rival();
  const isThin = Math.abs(model.variance?.correlation ?? 0) > THIN;
  if (!model.heavyTailed && !isThin) return turned(own);
  const rivals = [...choices.slice(choices.indexOf(own)).map(turned), rival()];
  const variances = rivals.map((recipe) =>
    hasHeavyTails(recipe, problem)
      ? Infinity
      : pilotVariance(machine, integrandOf(recipe, problem), inputsOf(recipe), PILOT_POINTS),
  );
  return rivals[variances.indexOf(Math.min(...variances))];
}
