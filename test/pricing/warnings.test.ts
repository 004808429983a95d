/** The cases in which a standard error alone would mislead, and what is done about each. */
import { price, submit } from "../support/inline";
import { combined, expectNear, FEW, greeksOf, HESTON, MARKET, NIG } from "./support";

const asian = { ...MARKET, product: "asian", fixings: 6 };
const warning = async (trade, method = {}) =>
  (await price(trade, { ...FEW, ...method })).warnings.join(" ");

test("an event that no path reached", async () => {
  expect(await warning({ ...asian, strike: 400 }, { path: "pca" })).toMatch(/too rare/);
  expect(await warning({ ...asian, strike: 400 })).toBe("");
});

test("a jump on one input", async () => {
  const digital = { ...MARKET, product: "binary", fixings: 1, pays: "asset" };
  expect(await warning(digital, { path: "standard" })).toMatch(/jump rests on one input/);
  expect(await warning(digital)).toBe("");
});

test("heavy tails, which auto bounds by parity", async () => {
  const wild = { ...asian, vol: 3, maturity: 4 };
  expect(await warning(wild, { path: "pca" })).toMatch(/heavy tails/);
  const call = await price(wild, FEW);
  expect([call.method.control, call.warnings]).toEqual(["forward", []]);
  const put = await price({ ...wild, type: "put" }, { path: "bridge", seed: 1 });
  const forward = [1, 2, 3, 4, 5, 6].reduce(
    (sum, k) => sum + (100 * Math.exp((0.16 * k) / 6)) / 6,
    0,
  );
  expectNear(combined([1, call], [-1, put]), Math.exp(-0.16) * (forward - 100), 0.2);
});

test("effective dimensions that rest on a few points", async () => {
  const trade = { product: "korobov", gamma: Array(60).fill(1) };
  const { warnings, superposition } = await submit({
    kind: "dimension",
    trade,
    exact: false,
    method: { points: 64 },
  });
  expect(warnings.join()).toMatch(/few points carry the variance/);
  expect(superposition).toEqual({ low: 1, high: 60 });
});

test.each([NIG, HESTON])(
  "under $kind, a fixing tomorrow leaves a binary's gamma steady",
  async (vol) => {
    const trade = {
      ...MARKET,
      product: "binary",
      vol,
      past: [97],
      fixings: [1 / 365, 0.25, 0.5, 0.75, 1],
    };
    const own = await greeksOf(trade);
    const first = await greeksOf(trade, { path: "mqr", smoothing: "conditional", seed: 1 });
    expect(own.gamma.se).toBeLessThan(first.gamma.se / 2);
    for (const label of ["price", "delta", "gamma"])
      expectNear(combined([1, own[label]], [-1, first[label]]), 0, 0.01);
  },
);

test("COMPARE gives a row to the method that the request names", async () => {
  const { rows } = await submit({
    kind: "compare",
    trade: asian,
    method: { points: 64, path: "pca", antithetic: true },
  });
  expect(rows.at(-1).choice).toEqual({ path: "pca", antithetic: true });
});
