import { rotationWork } from "../paths/rotation";
import type { Recipe } from "../plans/recipe";
import type { Problem } from "./problem";

/** Multiply-adds that take as long as one coordinate of a plain path. */
const PER_COORDINATE = 40;

/** The cost of one value on one path, in coordinates of a plain path. It never reads a clock. */
export function workOf(
  { rotation, remainder, factors, closed, direction }: Recipe,
  { model, payoff }: Problem,
): number {
  if (closed) return 2;
  const { gaussian, local } = model;
  const dimension = Math.max(model.dimension, factors);
  const correlating = dimension * ((gaussian ?? local?.guide)?.correlating ?? 0.5);
  const paying = remainder?.cost ?? payoff.cost?.() ?? 0;
  const arithmetic = rotationWork(rotation, dimension) + correlating + paying;
  const stepping = local ? (direction ? 5 : 2) : gaussian ? 1 : 3;
  return 20 + dimension * stepping + arithmetic / PER_COORDINATE;
}
