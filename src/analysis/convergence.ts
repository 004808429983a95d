import type { ConvergenceResult, Request } from "../api/requests";
import { errorWarnings, priceEstimate } from "../estimators/price";
import { halfWidth } from "../estimators/statistics";
import { joined, sumOver, type Sums } from "../estimators/sums";
import { LANES } from "../kernels/tile";
import { prepare, type Workers } from "../plan";

/** A price at each power of two from 16 up to `points`. Each row adds only its new points. */
export async function convergence(
  request: Request<"convergence">,
  crew: Workers,
): Promise<ConvergenceResult> {
  const plan = await prepare(crew, { ...request, kind: "price" });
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
    const { value: price, se } = priceEstimate(plan, sums.rows[0], points);
    return { points, price, se };
  });
  const warnings = [...plan.warnings, ...errorWarnings(plan, sums.rows[0])];
  const { se } = rows[rows.length - 1];
  if (method.tolerance !== "off" && halfWidth(se ?? 0, method.replicates) >= method.tolerance) {
    warnings.push("The rows stop at points, before tolerance is met.");
  }
  return { rows, method, warnings };
}
