/** What a trade's form alone shows about rare events, with no path drawn. */
import { isConstant, type Node } from "../graph/ops";
import { needed } from "../graph/walk";
import * as elementary from "../math/elementary";
import { rowsOf } from "../math/factor";
import { addScaled, apply, differences, dot, largest, norm, sum } from "../math/vectors";
import { laterSums } from "../models/model";
import type { SumOption } from "../payoffs/payoff";
import { samplesFirst, type Recipe } from "../plans/recipe";
import { patternless } from "./pilot";
import type { Problem } from "./problem";

/**
 * Roughly how many standard deviations an option on a sum is from the money. It is 0 where the sum
 * cannot change sign, and NaN where it is at the money and does not move.
 */
export function distanceOf({ sum: terms }: SumOption, problem: Problem): number {
  const { exponents, coefficients, cash } = terms;
  const middle = problem.model.gaussian?.means ?? problem.forwards.map(elementary.log);
  const logs = exponents ? apply(exponents, middle) : middle;
  const amounts = coefficients.map((coefficient, k) => coefficient * elementary.exp(logs[k]));
  const [gains, losses] = [1, -1].map(
    (side) => sum(amounts.map((amount) => Math.max(side * amount, 0))) + Math.max(side * cash, 0),
  );
  if (!gains || !losses) return 0;
  const shares = amounts.map((amount) => amount / (amount > 0 ? gains : losses));
  let weights = shares;
  if (exponents) {
    weights = new Float64Array(middle.length);
    rowsOf(exponents, middle.length).forEach((row, k) => addScaled(weights, shares[k], row));
  }
  return Math.abs(elementary.log(gains / losses)) / spreadOf(weights, problem);
}

/** The width of the body of weights·(log prices). */
function spreadOf(weights: Float64Array, { model, payoff: { times } }: Problem): number {
  if (model.gaussian || model.local)
    return norm(model.linearise(new Float64Array(model.dimension)).pullBack(weights));
  const end = largest(times);
  const squares = laterSums(weights, 1).map((weight) => weight * weight);
  return model.width(0, end) * Math.sqrt(dot(squares, differences(times)) / end);
}

/** Whether smoothing leaves nothing to sample. */
export function isIntegrated(recipe: Recipe): boolean {
  const { closed, direction, factors } = recipe;
  return Boolean(closed || (direction && factors === 1 && !samplesFirst(recipe)));
}

/** For each node, whether it reads only such sums of log prices as the smoothed direction alone moves. */
export function stillAlong(
  recipe: Recipe,
  { model, claim }: Problem,
  roots: readonly Node[],
): boolean[] {
  const { direction } = recipe;
  if (!direction || !claim || samplesFirst(recipe)) return roots.map(isConstant);
  const aside = patternless(direction.length);
  addScaled(aside, -dot(aside, direction), direction);
  const [from, to] = [aside.map(() => 0), aside].map((noise) => model.linearise(noise).logPrices);
  // How far they move each node: NaN where that is no linear matter.
  const moves = new Float64Array(claim.graph.nodes.length);
  const isStill = (move: number) => Math.abs(move) < 1e-11;
  for (const { id, op, args, weights, value } of needed(claim.graph, roots)) {
    const own = args.map((arg) => moves[arg.id]);
    if (op === "input") moves[id] = to[value] - from[value];
    else if (op === "linear") moves[id] = dot(weights, own);
    else if (!(op === "logAbove" ? [own[0] - own[1]] : own).every(isStill)) moves[id] = NaN;
  }
  return roots.map(({ id }) => isStill(moves[id]));
}
