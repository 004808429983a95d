// Caflisch, Morokoff and Owen (1997), section 6.
import { NEARLY_LINEAR, NONLINEAR } from "../../papers/caflisch";
import { variancePerPoint } from "../../papers/table";
import { price } from "../support/inline";

test.each([
  // Their first value is a Monte Carlo estimate with no stated error: NumPy gives 131.787030.
  ["nearly linear", NEARLY_LINEAR, 131.78706, 4e-5, 1e-4],
  ["nonlinear", NONLINEAR, 130.712365, 2e-5, 5e-4],
])("the value of the %s pool", async (_, trade, printed, slack, mostError) => {
  const result = await price(trade, { path: "bridge", antithetic: true });
  expect(result.se).toBeLessThan(mostError);
  expect(Math.abs(result.price - printed)).toBeLessThan(slack + 4 * result.se);
});

test.each([
  ["nearly linear, plain", NEARLY_LINEAR, false, 41.84],
  ["nearly linear, antithetic", NEARLY_LINEAR, true, 0.014],
  ["nonlinear, plain", NONLINEAR, false, 18.54],
  ["nonlinear, antithetic", NONLINEAR, true, 1.127],
])("the Monte Carlo variance: %s", async (_, trade, antithetic, printed) => {
  const method = { sampler: "mc", path: "standard", antithetic, points: 16, replicates: 1024 };
  const ratio = variancePerPoint(await price(trade, method)) / printed;
  // 1,024 replicates give a variance to about 5%.
  expect(Math.abs(ratio - 1)).toBeLessThan(0.2);
});
