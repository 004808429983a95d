/** What is narrow beside the paths' spread is a jump: too few paths land on it for their slopes to show it. */
import type { Machine } from "../kernels/machine";
import type { Recipe } from "../plans/recipe";
import type { Problem } from "./problem";
import { featuresOf, uncheckedValue, type Scanned } from "./scan";

/** A call spread is this steep when it is about 2.5% of a standard deviation wide, which is less than a blur. */
const STEEP = 150;
/** Once a payoff is smoothed, it is left as it is if about so many of a run's paths meet its steepest part. */
const ENOUGH_PATHS = 64;

/** The problem, with a ramp in its payoff counted as a jump. */
export function withRampsAsJumps(machine: Machine, problem: Problem): Problem {
  const { payoff } = problem;
  if (payoff.jumps || !mayRamp(problem)) return problem;
  return highestPast(machine, problem, uncheckedValue(problem), STEEP)
    ? { ...problem, payoff: { ...payoff, jumps: true } }
    : problem;
}

/** Whether a smoothed value still has a ramp that a run of so many paths would all but miss. */
export function leavesRamp(
  machine: Machine,
  problem: Problem,
  value: Scanned,
  paths: number,
): boolean {
  return (
    mayRamp(problem) &&
    highestPast(machine, problem, value, Math.max(STEEP, paths / ENOUGH_PATHS)) > 0
  );
}

/**
 * Where a single input is sampled with no smoothing: the present value of the highest jump along it. One
 * point of each replicate straddles that, and all of them may well fall on the same side.
 */
export function straddledJump(machine: Machine, problem: Problem, recipe: Recipe): number {
  if (recipe.factors > 1 || recipe.method.smoothing !== "none" || !mayRamp(problem)) return 0;
  return problem.discount * highestPast(machine, problem, uncheckedValue(problem), STEEP);
}

/** An option on a sum has one kink, and a payoff that is no graph has no terms that a user could narrow. */
function mayRamp({ model, payoff, claim }: Problem): boolean {
  return model.random && !payoff.option && claim !== undefined;
}

/** The height of the highest jump or ramp that is steeper than the limit, or 0. */
function highestPast(machine: Machine, problem: Problem, value: Scanned, limit: number): number {
  const features = featuresOf(machine, problem, value).filter(({ steepness }) => steepness > limit);
  return Math.max(0, ...features.map(({ height }) => height));
}
