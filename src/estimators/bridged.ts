/** A model's paths as a continuously watched payoff takes them. */
import { Conflict } from "../api/conflict";
import type { Method } from "../api/method";
import { Tile } from "../kernels/tile";
import * as elementary from "../math/elementary";
import { differences, largest } from "../math/vectors";
import { logPricesOf } from "../models/mixture";
import type { Model } from "../models/model";
import type { Bridges } from "../payoffs/continuous/bridges";
import type { Recipe } from "../plans/recipe";
import type { Problem } from "./problem";

/** Reflections nearly cancel beside a barrier, which costs a few digits. */
export const BRIDGED_ACCURACY = 1e-12;
/** A random variance seldom exceeds its mean this many times over. */
const VARIANCE_PEAK = 40;

/** Smoothing takes the last step's own noise in closed form. With one step, that is the whole price. */
export function bridgedRecipe(model: Model, method: Method, unsmoothed: () => Recipe): Recipe {
  if (method.smoothing === "vpo" || !["auto", "none"].includes(method.control)) {
    const key = method.smoothing === "vpo" ? "smoothing" : "control";
    throw new Conflict(
      [key],
      `${key}=${method[key]} does not apply to continuous watching. Use ${key}=auto.`,
    );
  }
  const closed = model.dimension === 1 && !model.local;
  const recipe = closed ? { method, rotation: [], factors: 1, closed } : unsmoothed();
  return { ...recipe, method: { ...recipe.method, smoothing: "conditional", control: "none" } };
}

/** Without today's price. */
export function bridgesOf(
  { model, payoff, forwards }: Problem,
  increments: Tile,
  smoothed: boolean,
  pathsOf = (noise: Tile) => model.logPrices(noise),
): Bridges {
  const { program } = increments;
  if (model.local) {
    // No step's noise is normal, so the last is sampled as the others are.
    const logPrices = pathsOf(increments);
    return { logPrices, spread: program.constant(0), ...model.local.variancesOver(logPrices) };
  }
  const dates = payoff.times.length;
  const own = smoothed
    ? Tile.stack([increments.slice(0, dates - 1), program.constant(0)])
    : increments.slice(0, dates);
  const none = program.constant(0);
  if (model.gaussian) {
    const steps = differences(model.gaussian.variances).map((step) => Math.max(step, 0));
    return {
      logPrices: pathsOf(own),
      spread: smoothed ? program.constant(Math.sqrt(steps[dates - 1])) : none,
      variances: none.affine(0, steps),
      largest: largest(steps),
    };
  }
  const process = model.variance as NonNullable<Model["variance"]>;
  const path = process.path(increments.slice(dates));
  const ends = Tile.stack([program.constant(process.start), path.variances]).max(0);
  const lengths = differences(payoff.times);
  const means = differences(payoff.times.map((time) => model.width(0, time) ** 2));
  return {
    logPrices: logPricesOf(path, own).affine(1, forwards.map(elementary.log)),
    spread: smoothed ? path.spreads.row(dates - 1) : none,
    variances: ends
      .slice(1)
      .plus(ends.slice(0, dates))
      .affine(lengths.map((length) => length / 2)),
    skews: none.affine(
      0,
      lengths.map((length) => length * process.leverage),
    ),
    largest: VARIANCE_PEAK * largest(means),
  };
}
