import fc from "fast-check";
import { integrandOf } from "../../src/estimators/integrand";
import { gradientMoments, pilotVariance } from "../../src/estimators/pilot";
import { problemFor } from "../../src/estimators/problem";
import { expansionFor, SAFE_STRAIN } from "../../src/estimators/quadratic-control";
import { remainderMoments } from "../../src/estimators/remainder-moments";
import { risingRoot } from "../../src/math/scalar";
import { dot, norm } from "../../src/math/vectors";
import { aligned } from "../../src/paths/aligned";
import { rankedBridge } from "../../src/paths/structured";
import { engine, machine, price, submit } from "../support/inline";

const percent = (min, max) => fc.integer({ min, max }).map((count) => count / 100);
const averages = fc.record({
  product: fc.constantFrom("asian", "binary"),
  type: fc.constantFrom("call", "put"),
  spot: fc.constant(100),
  strike: fc.integer({ min: 70, max: 140 }),
  rate: percent(0, 8),
  vol: percent(10, 70),
  maturity: percent(20, 300),
  fixings: fc.integer({ min: 4, max: 14 }),
});
const asians = averages.map((trade) => ({ ...trade, product: "asian" }));

/** The conditioned trade on a bridge, before its leading inputs are turned, if it needs no pilot. */
function unturned(trade) {
  const plan = engine.prepare({ kind: "price", trade, method: { control: "quadratic" } });
  const problem = problemFor(plan);
  fc.pre(expansionFor(plan, problem).strain < SAFE_STRAIN);
  const rotation = aligned(machine, rankedBridge(problem.model.drivers), [plan.direction]);
  return { recipe: { ...plan, rotation }, problem, inputs: plan.inputs };
}

test("where the quadratic control is taken without a pilot, a pilot would have taken it", () => {
  const property = fc.property(averages, (trade) => {
    const { recipe, problem, inputs } = unturned(trade);
    const [controlled, plain] = ["quadratic", "none"].map((control) => {
      const integrand = integrandOf({ ...recipe, method: { ...recipe.method, control } }, problem);
      return pilotVariance(machine, integrand, inputs, 256);
    });
    expect(2 * controlled).toBeLessThan(plain);
  });
  fc.assert(property, { seed: 3, numRuns: 40 });
});

test("the expansion's next term varies the way that the sampled remainder does", () => {
  const property = fc.property(asians, (trade) => {
    const { recipe, problem, inputs } = unturned(trade);
    const integrand = integrandOf({ ...recipe, widen: false }, problem);
    const sampled = gradientMoments(machine, integrand, inputs, inputs, 4096);
    const derived = remainderMoments(machine, problem, recipe, inputs);
    expect(dot(sampled, derived) / norm(sampled) / norm(derived)).toBeGreaterThan(0.9);
  });
  fc.assert(property, { seed: 4, numRuns: 20 });
});

test("a price has the same bits whatever was priced before it", async () => {
  const method = { points: 32, replicates: 2 };
  const property = fc.asyncProperty(fc.array(averages, { minLength: 12 }), async (trades) => {
    const alone = [];
    for (const trade of trades) alone.push(await price({ ...trade }, method));
    for (const trade of trades.slice(-2)) {
      await submit({ kind: "greeks", trade, method });
      await submit({ kind: "cashflows", trade, method });
      await price(trade, { ...method, path: "pca", smoothing: "conditional" });
    }
    const together = await Promise.all(trades.toReversed().map((trade) => price(trade, method)));
    expect(together.reverse()).toEqual(alone);
  });
  await fc.assert(property, { seed: 5, numRuns: 2 });
});

test("a rising function's root is found, or else the nearer end", () => {
  const property = fc.property(percent(1, 3000), percent(-2000, 2000), (slope, root) => {
    const rising = (x) => [Math.expm1(slope * (x - root)), slope * Math.exp(slope * (x - root))];
    expect(risingRoot(rising, -13, 13)).toBeCloseTo(Math.min(Math.max(root, -13), 13), 8);
  });
  fc.assert(property, { seed: 6, numRuns: 300 });
});
