import type { GreeksResult, Request } from "../api/requests";
import { priceEstimate, runToTolerance } from "../estimators/price";
import { checked, estimateOf, ratioOf } from "../estimators/statistics";
import { sum } from "../math/vectors";
import { prepare, type Workers } from "../plan";
import * as elementary from "../math/elementary";

/** What rounding leaves uncertain in a mean value, relative to it. Differences magnify it. */
const ROUNDING = 1e-14;

/**
 * Differences of the smoothed integrand on common points, with errors from the replicates.
 * Each error also allows for rounding and for the step, which matter where sampling leaves little.
 */
export async function greeks(request: Request<"greeks">, crew: Workers): Promise<GreeksResult> {
  const plan = await prepare(crew, request);
  const { rows, points, warnings } = await runToTolerance(
    crew,
    plan,
    { kind: "greeks" },
    1 + plan.bumps.length,
  );
  const [base] = rows;
  const price = priceEstimate(plan, base, points);
  const found = plan.stencils.map(({ label, rows: bumped, weights, truncation, relative }) => {
    const totals = base.map((total, k) =>
      sum(weights.map((weight, at) => weight * (rows[bumped[at]][k] - total))),
    );
    const { value, se } = checked(
      relative ? ratioOf(totals, base) : estimateOf(totals.map((total) => total / points)),
    );
    const noise =
      value && ROUNDING * (relative ? 1 : Math.abs(price.value)) * sum(weights.map(Math.abs));
    return {
      label,
      value: value + 0,
      se:
        se === null
          ? null
          : elementary.hypot(se, noise + (truncation + 100 * plan.accuracy) * Math.abs(value)),
    };
  });
  const wantsPrice = !request.only || request.only === "price";
  return {
    greeks: [...(wantsPrice ? [{ label: "price", ...price }] : []), ...found],
    method: plan.method,
    warnings,
  };
}
