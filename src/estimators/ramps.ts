/** What is narrow beside the paths' spread is a jump: too few paths land on it for their slopes to show it. */
import type { Machine } from "../kernels/machine";
import type { Recipe } from "../plans/recipe";
import type { Problem } from "./problem";
import { featuresOf, uncheckedValue, type Scanned } from "./scan";
import { stakeOf } from "./stake";

/** A call spread is this steep when it is about 2.5% of a standard deviation wide, which is less than a blur. */
const STEEP = 150;
/** A ramp can be left as it is if about so many of a run's paths meet it. */
const ENOUGH_PATHS = 64;
/** The far tail of a smoothed jump is under this share of the stake, and up to so many times as steep as the jump. */
const FRINGE = { stake: 0.003, steeper: 7 };

/** The problem, with a ramp in its payoff counted as a jump. */
export function withRampsAsJumps(machine: Machine, problem: Problem): Problem {
  const { payoff } = problem;
  if (payoff.jumps || !highestPast(machine, problem, STEEP)) return problem;
  return { ...problem, payoff: { ...payoff, jumps: true } };
}

/** Whether the payoff has a ramp that a run of so many paths would all but miss. */
export function hasMissedRamp(machine: Machine, problem: Problem, paths: number): boolean {
  return highestPast(machine, problem, limitFor(paths)) > 0;
}

/** The same of its smoothed value. */
export function leavesRamp(
  machine: Machine,
  problem: Problem,
  smoothed: Scanned,
  paths: number,
): boolean {
  if (!mayRamp(problem)) return false;
  const fringe = FRINGE.stake * stakeOf(problem);
  return featuresOf(machine, problem, smoothed).some(
    ({ steepness, height }) =>
      steepness > Math.max(limitFor(paths), height < fringe ? FRINGE.steeper * STEEP : 0),
  );
}

/**
 * Where a single input is sampled with no smoothing: the present value of the highest jump along it. One
 * point of each replicate straddles that, and all of them may well fall on the same side.
 */
export function straddledJump(machine: Machine, problem: Problem, recipe: Recipe): number {
  const { factors, method } = recipe;
  if (factors > 1 || method.smoothing !== "none") return 0;
  return problem.discount * highestPast(machine, problem, Math.max(STEEP, method.points));
}

function limitFor(paths: number): number {
  return Math.max(STEEP, paths / ENOUGH_PATHS);
}

/** An option on a sum has one kink, and a payoff that is no graph has no terms that a user could narrow. */
function mayRamp({ model, payoff, claim }: Problem): boolean {
  return model.random && !payoff.option && claim !== undefined;
}

/** The height of the payoff's highest jump or ramp that is steeper than the limit, or 0. */
function highestPast(machine: Machine, problem: Problem, limit: number): number {
  if (!mayRamp(problem)) return 0;
  const features = featuresOf(machine, problem, uncheckedValue(problem));
  return Math.max(0, ...features.map(({ steepness, height }) => (steepness > limit ? height : 0)));
}
