/** Prices, to a count of points or to a tolerance. */
import { shown } from "../api/errors";
import { LIMITS } from "../api/limits";
import type { Estimate, PriceResult } from "../api/requests";
import type { Program } from "../kernels/program";
import type { Tile } from "../kernels/tile";
import type { Measure, Plan, TradePlan, Workers } from "../plan";
import { emitNormals } from "../sampling/points";
import { integrandOf, paired, type Integrand } from "./integrand";
import { coordinates } from "./method";
import { problemFor } from "./problem";
import { checked, estimateOf, halfWidth } from "./statistics";
import { joined, sumOver, type Sums } from "./sums";

export function plannedIntegrand(plan: TradePlan): Integrand {
  return integrandOf(plan, problemFor(plan.trade, plan.method));
}

/** In a worker: the discounted value on each path of a tile. */
export function emitPrice(program: Program, plan: TradePlan): Tile {
  return paired(
    plan.method,
    plannedIntegrand(plan),
  )(emitNormals(program, plan.method, plan.inputs));
}

export function priceEstimate(
  { accuracy }: TradePlan,
  totals: Float64Array,
  points: number,
): Estimate {
  const { value, se } = checked(estimateOf(totals.map((total) => total / points)));
  return {
    value: value + 0,
    se: se === null ? null : Math.max(se, accuracy * Math.abs(value)),
  };
}

export interface Run extends Sums {
  readonly points: number;
  readonly warnings: readonly string[];
}

/** Sums over the plan's points, doubled until the first row, the price, meets any tolerance. */
export async function runToTolerance(
  crew: Workers,
  plan: Plan & TradePlan,
  measure: Measure,
  values = 1,
): Promise<Run> {
  const { method } = plan;
  const { tolerance, replicates } = method;
  let { points } = method;
  let sums = await sumOver(crew, plan, measure, [0, points], values);
  const warnings = [...plan.warnings];
  for (; tolerance !== "off"; points *= 2) {
    const estimate = priceEstimate(plan, sums.rows[0], points);
    const width = halfWidth(estimate.se ?? 0, replicates);
    if (width < tolerance) break;
    const limit = limitReached(plan, estimate, points, values);
    if (limit) {
      warnings.push(
        `tolerance ${shown(tolerance)} was not met within the limit of ${limit}: the half-width is ${shown(width)}.`,
      );
      break;
    }
    sums = joined(sums, await sumOver(crew, plan, measure, [points, 2 * points], values));
  }
  return { ...sums, points, warnings: [...warnings, ...errorWarnings(plan, sums.rows[0])] };
}

/** The limit that stops the points from doubling to any purpose, if there is one. */
function limitReached(
  plan: TradePlan,
  { value, se }: Estimate,
  points: number,
  values: number,
): string | undefined {
  if ((se ?? 0) <= plan.accuracy * Math.abs(value)) return "the arithmetic's precision";
  if (2 * points > LIMITS.points) return "2^24 points";
  const doubled = coordinates({ ...plan.method, points: 2 * points }, plan.dimension, values);
  return doubled > LIMITS.coordinates ? "2e11 path coordinates" : undefined;
}

export function errorWarnings(
  { method, random, factors }: TradePlan,
  totals: Float64Array,
): string[] {
  if (method.scramble === "none") return ["scramble=none gives no standard error."];
  if (totals.length === 1) return ["One replicate gives no standard error."];
  // Smoothing along the direction that suits the trade can be exact; along another it seldom is.
  const mayBeExact =
    method.smoothing !== "none" &&
    (factors === 1 || method.path === "auto" || method.path === "lt");
  const unseen = random && !mayBeExact && totals.every((total) => total === totals[0]);
  return unseen
    ? ["Every replicate gave the same value, so se misses any event too rare for these points."]
    : [];
}

export async function runPrice(
  crew: Workers,
  plan: TradePlan,
): Promise<{ result: PriceResult; seconds: number }> {
  const { method, dimension } = plan;
  const { rows, points, warnings, seconds } = await runToTolerance(crew, plan, { kind: "price" });
  const { value: price, se } = priceEstimate(plan, rows[0], points);
  const { replicates } = method;
  const [low, high] = [-1, 1].map((side) =>
    se === null ? null : price + side * halfWidth(se, replicates),
  );
  const result = { price, se, low, high, points, replicates, dimension, method, warnings };
  return { result, seconds: seconds + plan.setUpSeconds };
}
