/** The linear transformation of Imai and Tan (2002), section 4. */
import { Conflict } from "../api/conflict";
import { LIMITS } from "../api/limits";
import type { Machine } from "../kernels/machine";
import { addScaled } from "../math/vectors";
import type { Model } from "../models/model";
import type { Payoff } from "../payoffs/payoff";
import { aligned, orthonormalised } from "./aligned";
import type { Rotation } from "./rotation";
import { rankedBridge } from "./structured";

/** The gradient, in the model's increments, of what drives the payoff. */
export function payoffGradient(model: Model, payoff: Payoff, noise?: Float64Array): Float64Array {
  const path = model.linearise(noise ?? new Float64Array(model.dimension));
  return path.pullBack(payoff.gradient(path.logPrices));
}

/**
 * Column k is the gradient at (1, …, 1, 0, …, 0), made orthogonal to the earlier columns; it stops
 * early once nothing is left. The paper leaves the other columns arbitrary: ours follow the bridge.
 * Where dates are watched one by one, later columns cost their time and gain nothing.
 */
export function ltRotation(machine: Machine, model: Model, payoff: Payoff, most: number): Rotation {
  const columns: Float64Array[] = [];
  const point = new Float64Array(model.dimension);
  while (columns.length < Math.min(payoff.watchesDates ? 1 : most, model.dimension)) {
    const column = orthonormalised(payoffGradient(model, payoff, point), columns);
    if (!column) break;
    columns.push(column);
    addScaled(point, 1, column);
    // The columns are held eight times over before the rotation is done.
    if (64 * columns.length * model.dimension > LIMITS.setUpBytes) {
      throw new Conflict(
        ["ltcolumns", "path"],
        `ltcolumns=${most} would need over 1 GB to set up. Use ${columns.length - 1} or fewer.`,
      );
    }
  }
  return aligned(machine, rankedBridge(model.drivers), columns);
}
