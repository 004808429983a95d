/** Turns the leading inputs to follow the integrand's own variation. */
import type { Machine } from "../kernels/machine";
import { Tile } from "../kernels/tile";
import { symmetricEigen } from "../math/factor";
import { sum, tabulate } from "../math/vectors";
import { fused, sideBySide } from "../paths/rotation";
import { inputsOf, leavesJumps, samplesFirst, type Recipe } from "../plans/recipe";
import { integrandOf } from "./integrand";
import { gradientMoments } from "./pilot";
import type { Problem } from "./problem";
import { remainderMoments } from "./remainder-moments";

/** The inputs that are turned to suit the integrand, and the gradients that they are turned by. */
const LEADING = { oneAsset: 16, several: 32 };
const GRADIENTS = 48;
/** The weight, against the gradients, of the order that the inputs already have. */
const PRIOR = 0.02;

export function withLeadingTurned(machine: Machine, problem: Problem, recipe: Recipe): Recipe {
  const smoothed = recipe.direction !== undefined && !recipe.share;
  const free = recipe.factors - Number(smoothed);
  const leading = Math.min(
    free,
    problem.model.drivers[0].width > 1 ? LEADING.several : LEADING.oneAsset,
  );
  // A gradient does not see a jump.
  if (leading < 2 || leavesJumps(recipe, problem.payoff)) return recipe;
  const moments =
    remainderMoments(machine, problem, recipe, leading) ??
    sampledMoments(machine, problem, recipe, leading);
  const matrix = activeDirections(moments, leading);
  if (!matrix) return recipe;
  const turn = sideBySide([
    { size: Number(smoothed), rotation: [] },
    { size: leading, rotation: [{ kind: "time", steps: leading, width: 1, matrix }] },
    { size: free - leading, rotation: [] },
  ]);
  return {
    ...recipe,
    rotation: fused(machine, [...turn, ...recipe.rotation], recipe.factors),
  };
}

function sampledMoments(
  machine: Machine,
  problem: Problem,
  recipe: Recipe,
  leading: number,
): Float64Array {
  const smoothed = recipe.direction !== undefined && !recipe.share;
  const free = recipe.factors - Number(smoothed);
  const whole = integrandOf({ ...recipe, widen: false }, problem);
  // An input that stands for the smoothed direction keeps its place, so it is put last here.
  const sampled = smoothed && samplesFirst(recipe);
  const integrand = (inputs: Tile) =>
    whole(sampled ? Tile.stack([inputs.row(free), inputs.slice(0, free)]) : inputs);
  return gradientMoments(machine, integrand, inputsOf(recipe), leading, GRADIENTS);
}

/**
 * A rotation of the leading inputs that orders them by how much the integrand varies along them: the
 * principal components of its gradient (Constantine 2015; Xiao and Wang 2019).
 */
function activeDirections(moments: Float64Array, leading: number): Float64Array | undefined {
  const trace = sum(tabulate(leading, (k) => moments[k * (leading + 1)]));
  if (!(trace > 1e-280 && trace < Infinity)) return undefined;
  // Directions that the moments cannot tell apart keep the order they had.
  const ranked = moments.map(
    (moment, at) =>
      moment / trace + (at % (leading + 1) ? 0 : PRIOR / (1 + at / (leading + 1)) ** 2),
  );
  return symmetricEigen(ranked, leading).vectors;
}
