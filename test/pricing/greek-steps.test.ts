/** Greeks where the price bends on a far finer scale than one asset's vol suggests. */
import fc from "fast-check";
import { submit } from "../support/inline";
import { lognormalPrice, margrabe, stulz } from "./reference/closed-forms";
import { bumpedGreeks } from "./reference/greeks";
import { quadraturePrice } from "./reference/quadrature";
import { combined, expectNear, greeksOf, MARKET, miss, TYPES } from "./support";

const oneOf = fc.constantFrom;
const between = (low, high) =>
  fc.noBias(fc.integer({ min: 0, max: 200 })).map((k) => low + ((high - low) * k) / 200);

/** `width` is the log return over which the price bends, and `scale` the size of what it pays there. */
async function expectGreeks(trade, reference, width, scale, method) {
  const truths = bumpedGreeks(reference, trade, width, Math.min(1, trade.maturity, 10 * width));
  const found = await greeksOf(trade, method);
  const move = 100 * width;
  const sizes = { price: 1, delta: 1 / move, gamma: 1 / move ** 2 };
  const misses = Object.entries(truths).flatMap(([label, truth]) => {
    const size = Math.max(Math.abs(truth), scale * (sizes[label.split(" ")[0]] ?? 1 / width));
    const fault = miss(found[label], truth, (label === "theta" ? 1 : 0.3) * size, 1e-4 * size);
    return fault ? [`${label}: ${fault}`] : [];
  });
  expect(misses).toEqual([]);
}

const common = {
  type: oneOf(...TYPES),
  maturity: oneOf(1 / 365, 7 / 365, 0.25, 2),
  vol: between(0.1, 0.5),
  /** How far the level is from the spot, in widths. */
  away: between(-1.5, 1.5),
};

test("two assets that move nearly as one have Stulz's and Margrabe's Greeks", () =>
  fc.assert(
    fc.asyncProperty(
      fc.record({
        ...common,
        corr: oneOf(0.9, 0.99, 0.999, 0.99999),
        basket: oneOf("max", "min", "sum"),
        path: oneOf("auto", "auto", "pca"),
      }),
      async ({ away, path, vol, ...terms }) => {
        const width = vol * Math.sqrt(2 * (1 - terms.corr) * terms.maturity);
        const spot = [100, 100 * (1 + away * width)];
        const trade = { ...MARKET, product: "basket", spot, vol: [vol, vol], ...terms };
        const exchange = { ...trade, weights: [1, -1], strike: 0 };
        const [chosen, reference] = terms.basket === "sum" ? [exchange, margrabe] : [trade, stulz];
        await expectGreeks(chosen, reference, width, 100 * width, { path, points: 1024 });
      },
    ),
    { seed: 10, numRuns: 30, endOnFailure: true },
  ));

test("a vanilla or a digital near its strike has the Black–Scholes Greeks", () =>
  fc.assert(
    fc.asyncProperty(
      fc.record({ ...common, product: oneOf("european", "binary"), path: oneOf("auto", "bridge") }),
      async ({ away, path, ...terms }) => {
        const width = terms.vol * Math.sqrt(terms.maturity);
        const trade = { ...MARKET, strike: 100 * Math.exp(away * width), ...terms };
        if (terms.product === "european")
          await expectGreeks(trade, lognormalPrice, width, 100 * width, { path });
        else await expectGreeks({ ...trade, fixings: 1 }, lognormalPrice, width, 1, {});
      },
    ),
    { seed: 11, numRuns: 30, endOnFailure: true },
  ));

test("a barrier close below the spot, watched soon, has the Greeks of its quadrature price", () =>
  fc.assert(
    fc.asyncProperty(
      fc.record({ away: between(0.1, 2), soon: oneOf(0.004, 0.02, 0.1), type: common.type }),
      async ({ away, soon, type }) => {
        const width = MARKET.vol * Math.sqrt(soon);
        const terms = { type, maturity: 0.25, fixings: [soon, 0.25], strike: 102 };
        const trade = {
          ...MARKET,
          ...terms,
          product: "barrier",
          barrier: 100 * (1 - away * width),
        };
        await expectGreeks(trade, quadraturePrice, width, 5, {});
      },
    ),
    { seed: 12, numRuns: 6, endOnFailure: true },
  ));

test("a best-of at a correlation of 0.999 has Stulz's delta, 0.476592", async () => {
  const trade = { ...MARKET, product: "basket", basket: "max", spot: [100, 99], corr: 0.999 };
  const found = await greeksOf(trade);
  expectNear(found["delta 1"], 0.476592073, 1e-4);
  expectNear(found["gamma 1"], 0.14509612, 2e-3);
});

test("under Heston with rho = −1, auto and pca agree near the price's upper bound", async () => {
  const vol = { kind: "heston", v0: 0.04, kappa: 1.5, theta: 0.04, xi: 0.5, rho: -1 };
  const trade = { product: "european", spot: 100, strike: 120, rate: 0, vol, maturity: 1 };
  const deltaBy = async (path) =>
    (await submit({ kind: "greeks", trade, only: "delta", method: { path } })).greeks[0];
  expectNear(combined([1, await deltaBy("auto")], [-1, await deltaBy("pca")]), 0, 5e-4);
});

test("on a kink that no step settles, the error covers both sides and a warning says so", async () => {
  const trade = { ...MARKET, product: "basket", basket: "max", spot: [100, 100], corr: 1 };
  const request = { kind: "greeks", trade, only: "delta 1", method: { points: 64 } };
  const { greeks, warnings } = await submit(request);
  for (const side of [0, 0.611539])
    expect(Math.abs(greeks[0].value - side)).toBeLessThan(2 * greeks[0].se);
  expect(greeks[0].se).toBeLessThan(0.611539);
  expect(warnings.join()).toMatch(/no step settles delta 1/);
});
