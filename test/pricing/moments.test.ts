/** Payoffs whose mean or variance is infinite, and bounded ones that only look so. */
import fc from "fast-check";
import { price, priceBySeed, submit } from "../support/inline";
import { derivatives, integral } from "./reference/calculus";
import { steppedCumulant } from "./reference/fourier";
import { nigCumulant, nigDensity } from "./reference/nig";
import { expectNear, FEW, greeksOf, refused } from "./support";

const nig = (alpha, beta, delta) => ({ kind: "nig", alpha, beta, delta });
/** The mean of 1/S is infinite under this from 3.6 years on, and under the NIG law at once. */
const HESTON = { kind: "heston", v0: 0.04, kappa: 1.5, theta: 0.04, xi: 1, rho: -0.7 };
const STEEP = nig(4, -3.2, 0.1);
const scripted = (vol, script, maturity = 1, fixings = 1) => ({
  ...{ product: "payoff", spot: 100, rate: 0, vol, maturity, fixings, script },
  let: { before: 100, x: 1 },
});

/** E[(S/100)^power] at a time. */
function moment(vol, power, time) {
  if (vol.kind === "heston") return Math.exp(steppedCumulant(vol, [time], [[power, 0]])[0]);
  return Math.exp(time * (nigCumulant(vol, power) - power * nigCumulant(vol, 1)));
}

/** By quadrature over a year's return, for a payoff with one kink at 100. */
function nigMean(law, paid, spot = 100) {
  const drift = Math.log(spot) - nigCumulant(law, 1);
  const weighted = (x) => nigDensity(law, x) * paid(Math.exp(drift + x));
  return integral(weighted, -24, 12, 0.05, [Math.log(100) - drift]);
}

describe("a mean that is infinite is refused", () => {
  test.each([
    ["100 / S", HESTON, 5, 1],
    ["PAY 100 / S", HESTON, 4, 8],
    ["MAX(100 - S, 0) / S", HESTON, 5, 1],
    ["100 / S", STEEP, 1, 1],
    ["PAY before / S\nbefore = S", STEEP, 1, 12],
    ["IF(MAX(HISTORY(S)) > 120, 100 / S, 0)", STEEP, 1, 4],
    ["IF i = 1 THEN first = S\nIF(first > 90 AND first < 98, 100 / S, 0)", STEEP, 1, 2],
    ["IF i = 7 THEN PAY before / S\nbefore = S\nPAY MIN(S, 100)", STEEP, 1, 20],
    ["MAX(S - 100, 0)^3", nig(4, 2, 0.1), 1, 1],
    ["EXP(S / 100)", nig(15, -5, 0.5), 1, 1],
  ])("%j", (script, vol, maturity, fixings) =>
    expect(price(scripted(vol, script, maturity, fixings), FEW)).rejects.toMatchObject(
      refused(/grows (like|faster).*infinite/),
    ),
  );

  test.each(["greeks", "risk", "cashflows"])("by %s too, and under a named method", (kind) =>
    expect(
      submit({ kind, trade: scripted(HESTON, "100 / S", 5), method: { path: "bridge" } }),
    ).rejects.toMatchObject(refused(/As prices fall .* power -1, .* infinite/)),
  );

  test("just where an NIG law's moments end", () =>
    fc.assert(
      fc.asyncProperty(
        fc.integer({ min: -38, max: 28 }),
        fc.constantFrom(-2.55, -1.55, -0.55, 1.55, 2.55, 3.55),
        fc.constantFrom("(S / 100)^p", "PAY MAX((S / 100)^p - 1, 0) * LN(S)"),
        async (tenths, power, script) => {
          const trade = { ...scripted(nig(4, tenths / 10, 0.2), script, 1, 2), let: { p: power } };
          const outcome = await price(trade, { points: 16 }).catch((error) => error);
          expect(/infinite/.test(outcome.message)).toBe(Math.abs(tenths / 10 + power) > 4);
        },
      ),
      { seed: 20, numRuns: 30 },
    ));

  test.each(["1 / (S - 100)", "IF(S > 100, 1 / (S - 100), 0)", "ABS(S - 105)^-1.5"])(
    "and so is the pole of %s",
    (script) =>
      expect(price(scripted(0.3, script), FEW)).rejects.toMatchObject(refused(/infinite.*divides/)),
  );
});

test.each([
  ["1 / (S - 30)", /divides .* mean is infinite/],
  ["ABS(S - 100)^-0.7", /divides .* variance is infinite/],
  ["EXP(S / 100)", /faster than any power .* may be infinite/],
])("%s has a price and a warning under Black–Scholes", async (script, warning) =>
  expect((await price(scripted(0.3, script), FEW)).warnings.join()).toMatch(warning),
);

test.each([
  ["MIN(100 / S, 50)", STEEP, 1, 4],
  ["LN(S)^4", STEEP, 1, 4],
  ["(MAX(1.2 - S / 100, 0) - 2 * MAX(1.1 - S / 100, 0) + MAX(1 - S / 100, 0)) / S", STEEP, 1, 1],
  ["x = x + S * LN(S / before)^2\nbefore = S\nx", { ...HESTON, kappa: 0.3, rho: 0.7 }, 20, 5],
  ["IF S < 50 THEN STOP\nPAY 100 / S", STEEP, 1, 4],
  ["PAY before / S\nbefore = S", HESTON, 5, 20],
  ["x = x * MAX(1 + 3 * (S / before - 1), 0)\nbefore = S\nx", nig(6, 3.5, 0.1), 1, 50],
  ["MIN(1 / ABS(S - 100), 1000000)", 0.3, 1, 1],
  ["1 / (ABS(S - 100) + 0.0001)", 0.3, 1, 1],
  ["LN(ABS(S - 100))", 0.3, 1, 1],
  ["(S / 100)^15 * (S - 100)", 0.1, 1, 1],
])("%j has a mean, and nothing says otherwise", async (script, vol, maturity, fixings) => {
  const { warnings } = await price(scripted(vol, script, maturity, fixings), { points: 64 });
  expect(warnings.join()).not.toMatch(/infinite/);
});

test("calls whose slopes cancel are bounded, whatever rounding leaves of them", async () => {
  const script = "PAY 0.7 * MAX(S - 100, 0) - 0.3 * MAX(S - 110, 0) - 0.4 * MAX(S - 120, 0)";
  const trade = scripted({ ...HESTON, kappa: 0.5, rho: 0.5 }, script, 5, 2);
  expect(await price(trade, { points: 64, steps: 30 })).toMatchObject({ bias: 0 });
});

describe("a bounded payoff of a power that has no mean", () => {
  const inverseCall = (spot) => Math.max(1 - 100 / spot, 0);

  test.each([
    ["MAX(1 - 100 / S, 0)", STEEP, inverseCall, 1e-4],
    ["MAX(S - 100, 0) / S", STEEP, inverseCall, 1e-4],
    ["MAX(10000 - S^2, 0)", nig(4, 2.5, 0.1), (spot) => Math.max(1e4 - spot * spot, 0), 0.5],
  ])("%s has the price of quadrature", async (script, law, paid, maxSe) =>
    expectNear(await price(scripted(law, script), FEW), nigMean(law, paid), maxSe),
  );

  test("has its delta and gamma", async () => {
    const { delta, gamma } = await greeksOf(scripted(STEEP, "MAX(1 - 100 / S, 0)"));
    const truths = derivatives((by) => nigMean(STEEP, inverseCall, 100 + by), 0.1);
    expectNear(delta, truths[0], 1e-5);
    expectNear(gamma, truths[1], 1e-6);
  });
});

describe("short of the explosion", () => {
  test("a power alone is exact", async () =>
    expectNear(
      await price(scripted(HESTON, "100 / S", 3.3)),
      moment(HESTON, -1, 3.3),
      1e-12,
      1e-8,
    ));

  test.each([
    ["Heston", HESTON, 3, {}, 0.3],
    ["Heston by the bridge", HESTON, 3, { path: "bridge" }, 1],
    ["NIG", nig(4, -2.9, 0.1), 1, {}, 0.01],
    ["NIG at the very edge", nig(4, -3, 0.1), 1, {}, 0.3],
    ["NIG by the bridge", nig(4, -2.6, 0.5), 1, { path: "bridge" }, 0.2],
  ])("the interval allows for the tail, and warns: %s", async (_, vol, end, method, maxSe) => {
    const truth = moment(vol, -1, end / 2) + moment(vol, -1, end);
    const priceOn = priceBySeed(scripted(vol, "PAY 100 / S", end, 2), { points: 256, ...method });
    const runs = [];
    for (let seed = 0; seed < 20; seed++) runs.push(await priceOn(seed));
    expect(runs.filter(({ low, high }) => low <= truth && truth <= high).length).toBeGreaterThan(
      17,
    );
    expect(runs.map(({ se }) => se).sort((a, b) => a - b)[10]).toBeLessThan(maxSe);
    expect(runs[0].warnings.join()).toMatch(/no finite variance/);
  });

  test("a tolerance that the tail puts out of reach stops at once", async () => {
    const method = { points: 256, path: "bridge", tolerance: 1e-3 };
    const found = await price(scripted(nig(4, -2.9, 0.1), "PAY 100 / S", 1, 2), method);
    expect(found.points).toBe(256);
    expect(found.warnings.join()).toMatch(/not met .* heavy tail/);
  });
});
