import type { ConvergenceResult, Request } from "../plans/requests";
import { errorWarnings } from "../estimators/doubts";
import { priceEstimate } from "../estimators/estimate";
import { PRICE_TASK } from "../estimators/price";
import { runToTolerance, withBias } from "../estimators/run";
import { halfWidth } from "../estimators/statistics";
import { joined, sumOver, type Sums } from "../estimators/sums";
import { LANES } from "../kernels/tile";
import { prepare, type Workers } from "../plans/plan";

/** A price at each power of two from 16 up to `points`. Each row adds only its new points. */
export async function convergence(
  request: Request<"convergence">,
  crew: Workers,
): Promise<ConvergenceResult> {
  const spec = { ...request, kind: "price" } as const;
  const planned = await prepare(crew, spec);
  // Every row takes the time steps that the last one needs, and their allowance.
  const { plan, biases } = planned.stepping
    ? await runToTolerance(crew, spec, () => PRICE_TASK, { planned, doubles: false })
    : { plan: planned, biases: [0] };
  const { method } = plan;
  const ranges: [number, number][] = [[0, Math.min(LANES, method.points)]];
  for (let points = LANES; 2 * points <= method.points; points *= 2)
    ranges.push([points, 2 * points]);
  const parts = await Promise.all(
    ranges.map((range) => sumOver(crew, plan, { kind: "price" }, range)),
  );

  let sums: Sums = parts[0];
  const rows = ranges.map(([from, points], k) => {
    if (from) sums = joined(sums, parts[k]);
    const { value: price, se } = withBias(priceEstimate(plan, sums.rows[0], points), biases[0]);
    return { points, price, se };
  });
  const warnings = [...plan.warnings, ...errorWarnings(plan, sums.rows[0])];
  const { se } = rows[rows.length - 1];
  if (method.tolerance !== "off" && halfWidth(se ?? 0, method.replicates) >= method.tolerance) {
    warnings.push("The rows stop at points, before tolerance is met.");
  }
  return { rows, method, warnings };
}
