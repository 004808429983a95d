/** Prices, to a count of points or to a tolerance. */
import type { Program } from "../kernels/program";
import type { Tile } from "../kernels/tile";
import type { Spec, TradePlan, Workers } from "../plans/plan";
import type { PriceResult } from "../plans/requests";
import { priceEstimate } from "./estimate";
import { integrandOf, valuation, type Integrand } from "./integrand";
import { problemFor, problemOf } from "./problem";
import { runToTolerance, withBias } from "./run";
import { halfWidth } from "./statistics";
import type { Task } from "./step-bias";
import { emitValues, type Values } from "./step-gap";

export const PRICE_TASK: Task = { measure: { kind: "price" }, values: 1, figures: (rows) => rows };

export function plannedIntegrand(plan: TradePlan): Integrand {
  return integrandOf(plan, problemFor(plan));
}

/** In a worker: the discounted value on each path of a tile. */
export function emitPrice(program: Program, plan: TradePlan, gap?: boolean): Tile {
  const values: Values = ({ contract, blueprint }) =>
    valuation(plan, problemOf(contract, blueprint));
  return emitValues(program, plan, values, { gap });
}

/** `seconds` is processor time, set-up included. */
export async function runPrice(
  crew: Workers,
  spec: Spec<"price">,
  planned?: TradePlan,
): Promise<{ result: PriceResult; seconds: number }> {
  const run = await runToTolerance(crew, spec, () => PRICE_TASK, { planned });
  const { plan, points, warnings, seconds } = run;
  const { method, dimension } = plan;
  const { replicates } = method;
  const { value: price, se } = withBias(priceEstimate(plan, run.rows[0], points), run.biases[0]);
  const [low, high] = [-1, 1].map((side) =>
    se === null ? null : price + side * halfWidth(se, replicates),
  );
  const bias = se === null ? null : run.biases[0];
  const result = { price, se, bias, low, high, points, replicates, dimension, method, warnings };
  return { result, seconds };
}
