/** The cases in which a price and its standard error alone would mislead, and what is done about each. */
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

describe("trades that are probably not what was meant", () => {
  const pair = { ...asian, spot: [100, 90], corr: 0.5 };
  const barrier = { ...asian, product: "barrier", barrier: 90 };
  const pool = {
    product: "mbs",
    monthlyRate: 0.007,
    monthlyVol: 0.02,
    months: 12,
    prepayment: [0.01, 0, 10, 0.5],
  };

  test.each([
    [{ ...asian, vol: [0.35, 0.32, 0.3] }, /^There are 3 assets and no corr.*VOLCURVE/],
    [{ ...barrier, barrier: 130 }, /crossed already by the spot.*knocked out.*knock=up-out/],
    [
      { ...barrier, knock: "down-in", past: [95, 89] },
      /crossed already by a past fixing, 89.*knocked in/,
    ],
    [{ ...asian, spot: 5800, strike: 1.05 }, /^strike is 1\.05, 20 times or more below the spot/],
    [{ ...pair, weights: [50, 50] }, /^strike is 100.*below the weighted spot, 9500/],
    [{ ...barrier, barrier: 0.9 }, /^barrier is 0\.9, 20 times/],
    [{ ...pair, past: [[99, 9000]] }, /^A past value is 9000.*above the spot, 90/],
    [{ ...asian, fixings: [-0.1, 1], pastaverage: 1.03 }, /^pastaverage is 1\.03/],
    [{ ...asian, rate: { times: [0.25, 1], rates: [0.24, 0.55] } }, /^rate holds 0\.55.*55%/],
    [{ ...asian, dividend: 0.5 }, /^dividend holds 0\.5/],
    [{ ...pool, monthlyRate: 0.07 }, /^monthlyRate.*84% a year/],
    [{ ...asian, strike: -50 }, /^strike is -50, which is below 0/],
    [
      { ...pair, product: "basket", fixings: undefined, basket: "min", strike: 2 },
      /below the lowest spot, 90/,
    ],
    [{ ...pair, fixings: [-0.1, 1], pastaverage: 1.03 }, /^pastaverage.*the weighted spot, 95/],
    [
      { ...barrier, spot: 85, watchtoday: false, fixings: [-0.1, 0, 1], past: [95] },
      /by today's fixing, 85/,
    ],
    [
      { ...asian, vol: { kind: "curve", times: [0.5, 1], vols: [0, 0.3] } },
      /^vol is 0 up to 0\.5 years/,
    ],
    [{ ...asian, vol: 0 }, /^vol is 0, /],
    [{ ...pair, vol: [0.3, 0] }, /^vol is 0 for asset 2/],
  ])("%j", async (trade, message) => expect(await warning(trade)).toMatch(message));

  test.each([
    { ...pair, corr: 0 },
    { ...pair, weights: [1, -1], strike: 0.1 },
    { ...pair, weights: [50, 50], strike: 9500 },
    { ...asian, strike: 0, rate: 0.25 },
    { ...barrier, past: [95] },
    { ...pair, spot: [100, 5000], strike: 2500, fixings: [-0.1, 1], pastaverage: 2550 },
    pool,
  ])("%j is ordinary", async (trade) => expect(await warning(trade)).toBe(""));
});

test("strikes that hold the spot, but are far from the forward, are said to be so", () => {
  const vol = {
    kind: "surface",
    expiries: [1],
    strikes: [90, 100, 110],
    vols: [[0.03, 0.02, 0.03]],
  };
  return expect(price({ ...asian, vol, forwards: { times: [1], prices: [190] } })).rejects.toThrow(
    /far from the forward, 190 at 1 year, by 4 deviations or more\. Check rate/,
  );
});
