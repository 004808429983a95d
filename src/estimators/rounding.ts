/** The rounding in a value that is a small difference of large terms, as a narrow call spread's mean is. */
import type { Machine } from "../kernels/machine";
import { LANES } from "../kernels/tile";
import { mapVectors } from "../kernels/vectors";
import { concatenate, differences, tabulate } from "../math/vectors";
import { inputsOf, type Recipe } from "../plans/recipe";
import { liftOf, noiseOf } from "./integrand";
import { patternless } from "./pilot";
import type { Problem } from "./problem";
import { bookRounding } from "./vanilla-control";

/** A move of every log price that changes each rounding, and nothing else that a third difference can see. */
const NUDGE = 1e-9;

/** As a present value. It is measured on one path, and is 0 for a payoff whose terms do not cancel. */
export function roundingOf(machine: Machine, problem: Problem, recipe: Recipe): number {
  const { model, payoff, discount } = problem;
  const { smoothed, option, rounding = 0 } = payoff;
  if (recipe.closed && model.local) return discount * bookRounding(problem);
  if (!recipe.direction || !smoothed || option || model.local) return discount * rounding;

  const path = patternless(inputsOf(recipe));
  const nudged = Array.from({ length: LANES }, (_, k) => concatenate([[k * NUDGE], path]));
  const values = mapVectors(machine, nudged, (rows) => {
    const lift = liftOf(recipe, problem, noiseOf(recipe, rows.slice(1)));
    return smoothed({ ...lift, base: lift.base.plus(rows.row(0)) });
  });
  const thirds = differences(differences(differences(tabulate(LANES, (k) => values[k][0]))));
  // A third difference's median is three times the noise's standard deviation.
  const sizes = thirds.subarray(3).map(Math.abs).sort();
  return discount * sizes[sizes.length >> 1] || 0;
}
