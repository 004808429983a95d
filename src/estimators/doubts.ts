/** Reasons why the standard error may not tell the whole story. */
import { shown } from "../api/errors";
import { LIMITS } from "../api/limits";
import { nextPowerOfTwo } from "../math/scalar";
import type { TradePlan } from "../plans/plan";
import { leavesJumps, type Recipe } from "../plans/recipe";
import { agree, unseenError } from "./estimate";
import type { Moments } from "./moments";
import type { Problem } from "./problem";
import { mayShift } from "./shift";
import { hasHeavyTails } from "./tails";

/** Those that are known before the run. */
export function doubts(
  recipe: Recipe,
  problem: Problem,
  tail: Moments,
  straddled: number,
): string[] {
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
  const jumps = leavesJumps(recipe, problem.payoff) && model.random && (factors === 1 || aligned);
  if (jumps || straddled) {
    const advice = method.path === "auto" ? "" : " Smoothing removes the jump.";
    found.push(
      `The payoff's jump rests on one input, where few points straddle it, so se may be too small.${advice}`,
    );
  }
  if (tail.warning) found.push(tail.warning);
  else if (hasHeavyTails(recipe, problem)) {
    found.push("Prices have very heavy tails here, so the result may be too low and se too small.");
  }
  return found;
}

/** Those that depend on the run: its replicates' totals, each over so many points. */
export function errorWarnings(
  plan: TradePlan,
  totals: Float64Array,
  points = plan.method.points,
): string[] {
  const { method, tail } = plan;
  if (method.scramble === "none") return ["scramble=none gives no standard error."];
  if (totals.length === 1) return ["One replicate gives no standard error."];
  const advice = mayShift(method) ? "" : " The default method samples toward such an event.";
  const unseen = unseenError(plan, totals, points);
  if (unseen && agree(totals)) {
    return [
      `Every replicate gave the same value, so se is only a bound on an event too rare for these points.${advice}`,
    ];
  }
  const needed = (tail?.paths ?? 0) / totals.length;
  if (!unseen && points >= needed) return [];
  const enough =
    unseen || needed > LIMITS.points
      ? ""
      : ` It takes about ${shown(nextPowerOfTwo(needed))} points.`;
  return [
    `The error rests on an event too rare for these points, so the result and se may both be off.${enough}${advice}`,
  ];
}
