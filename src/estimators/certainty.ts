/** What a trade's form alone shows about rare events, with no path drawn. */
import { isConstant, type Node } from "../graph/ops";
import { needed } from "../graph/walk";
import * as elementary from "../math/elementary";
import { rowsOf } from "../math/factor";
import { addScaled, apply, differences, dot, largest, norm, sum, tabulate } from "../math/vectors";
import { laterSums } from "../models/model";
import type { SumOption } from "../payoffs/payoff";
import { samplesFirst, type Recipe } from "../plans/recipe";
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
  // Any increments with no pattern will do.
  const aside = tabulate(direction.length, (k) => elementary.sin((k + 1) ** 2));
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

/** The size of what the trade can pay. */
export function stakeOf(problem: Problem): number {
  const { payoff, claim, forwards, discount } = problem;
  if (!payoff.option || payoff.option.sum.exponents)
    return sum(stakesOf(problem, claim?.flows.map(({ amount }) => amount) ?? []));
  const { sum: terms, share, fixed } = payoff.option;
  const held = dot(terms.coefficients.map(Math.abs), forwards) + Math.abs(terms.cash);
  return discount * (Math.abs(fixed) + Math.abs(share) * held);
}

/** How far each node can move: between its bounds if it has them, and else by about its size at the forwards. */
export function stakesOf({ claim, forwards }: Problem, roots: readonly Node[]): number[] {
  if (!claim) return roots.map(() => 0);
  const logs = forwards.map(elementary.log);
  // Each node's value at the forwards, where it is a sum of logs, and its size.
  const [values, sizes] = [0, 1].map(() => new Float64Array(claim.graph.nodes.length));
  const sizeOf = ({ id, op, args, weights, value }: Node): number => {
    const [own, [a, b]] = [args.map((arg) => sizes[arg.id]), args.map((arg) => values[arg.id])];
    switch (op) {
      case "constant":
        return Math.abs((values[id] = value));
      case "input":
        return Math.abs((values[id] = logs[value]));
      case "linear":
        values[id] = value + sum(args.map((arg, k) => weights[k] * values[arg.id]));
        return Math.abs(value) + dot(weights.map(Math.abs), own);
      case "max":
      case "min":
        values[id] = args.reduce((best, arg) => Math[op](best, values[arg.id]), a);
        return largest(own);
      case "exp":
        return (values[id] = elementary.exp(Math.min(a, 300)));
      case "times":
        values[id] = a * b;
        return own[0] * own[1];
      case "over":
        return own[0] / (own[1] || 1);
      default:
        return Math.max(largest(own), 1);
    }
  };
  for (const node of needed(claim.graph, roots))
    sizes[node.id] = Math.min(sizeOf(node), Math.max(-node.low, node.high), 1e150) || 0;
  return roots.map(({ id, low, high }) => (high - low < Infinity ? high - low : sizes[id] || 1));
}
