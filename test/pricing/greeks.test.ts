/** Greeks against differences of the references, each within its own standard error. */
import { price, submit } from "../support/inline";
import { derivatives } from "./reference/calculus";
import { lognormalPrice, margrabe, stulz } from "./reference/closed-forms";
import { fourierPrice } from "./reference/fourier";
import { bumpedGreeks } from "./reference/greeks";
import { mortgagePrice } from "./reference/mortgage";
import { quadraturePrice } from "./reference/quadrature";
import {
  combined,
  ESSCHER,
  expectNear,
  greeksOf,
  HESTON,
  MARKET,
  MBS,
  miss,
  NIG,
  VOL_CURVE,
  VOL_DECAY,
  ZERO_CURVE,
} from "./support";

/** The size of each Greek for an ordinary option worth 1. */
const SIZES = { price: 1, delta: 0.05, gamma: 0.002, vega: 3, rho: 3, theta: 1 };

/** `precision` bounds each se and `slack` each bias, as shares of the Greek's size. */
async function expectGreeks(trade, reference, precision, { slack = 1e-6, step, method } = {}) {
  const truths = bumpedGreeks(reference, trade, step);
  const found = await greeksOf(trade, method);
  expect(Object.keys(found).sort()).toEqual(Object.keys(truths).sort());
  const misses = Object.entries(truths).flatMap(([label, truth]) => {
    const size = Math.max(Math.abs(truth), truths.price * SIZES[label.split(" ")[0]]);
    const fault = miss(found[label], truth, precision * size, slack * size);
    return fault ? [`${label}: ${fault}`] : [];
  });
  expect(misses).toEqual([]);
}

const BASE = { ...MARKET, strike: 104, dividend: 0.015 };
const CURVES = { rate: ZERO_CURVE, vol: VOL_CURVE };
const PAIR = { ...BASE, spot: [100, 92], vol: [0.3, VOL_DECAY], dividend: [0.01, 0.03], corr: 0.4 };
const VANILLA = { product: "european" };
const DIGITAL = { product: "binary", fixings: 1 };

test.each([
  VANILLA,
  { ...VANILLA, type: "put", ...CURVES },
  { ...VANILLA, vol: VOL_DECAY, maturity: 6 },
  DIGITAL,
  { ...DIGITAL, pays: "asset", type: "put", ...CURVES },
  { product: "asian", average: "geometric", fixings: [0, 0.3, 0.6, 0.9], ...CURVES },
  { ...PAIR, product: "basket", average: "geometric" },
  { ...PAIR, product: "binary", average: "geometric", fixings: 3, past: [[97, 99]] },
])("a lognormal payoff has its closed-form Greeks: %j", (terms) =>
  expectGreeks({ ...BASE, ...terms }, lognormalPrice, 1e-3),
);

test("a digital a week from expiry has its closed-form gamma", () =>
  expectGreeks({ ...BASE, ...DIGITAL, strike: 101, maturity: 0.02 }, lognormalPrice, 1e-5));

test("an exchange option has Margrabe's Greeks", () =>
  expectGreeks({ ...PAIR, product: "basket", weights: [1, -1], strike: 0 }, margrabe, 1e-3));

test.each([
  { basket: "max" },
  { basket: "min", type: "put" },
  { basket: "min", corr: -0.6, strike: 80 },
])("%j has Stulz's Greeks", (terms) =>
  expectGreeks({ ...PAIR, product: "basket", ...terms }, stulz, 0.02),
);

describe.each([NIG, ESSCHER])("under %j", (vol) =>
  test.each([VANILLA, DIGITAL, { ...DIGITAL, maturity: 0.1, type: "put" }])(
    "%j has the Greeks of its Fourier price",
    (terms) => expectGreeks({ ...BASE, vol, ...terms }, fourierPrice, 1e-3),
  ),
);

test.each([VANILLA, DIGITAL])("under Heston %j has the Greeks of its Fourier price", (terms) =>
  expectGreeks({ ...BASE, vol: HESTON, ...terms }, fourierPrice, 0.02, { slack: 2e-3 }),
);

describe.each([
  ["flat vol", {}],
  ["curves", CURVES],
  ["NIG", { vol: NIG }],
])("under %s", (_, model) => {
  const market = { ...BASE, fixings: 3, ...model };
  test.each([
    { product: "asian" },
    { product: "asian", type: "put", fixings: [-0.2, 0, 0.3, 0.7], past: [109] },
    { product: "binary", fixingweights: [3, 1, 1, 2], past: [95] },
    { product: "barrier", barrier: 85 },
    { product: "barrier", barrier: 90, fixings: 1, strike: 80 },
    { product: "barrier", barrier: 125, knock: "up-out", rebate: 2, fixings: [0.3, 0.7] },
    { product: "barrier", barrier: 85, knock: "down-in", type: "put" },
    { product: "lookback" },
    { product: "lookback", fixings: 1 },
    { product: "lookback", strike: "floating" },
    { product: "lookback", strike: "floating", type: "put", past: [101] },
  ])("%j has the Greeks of its quadrature price", (terms) =>
    expectGreeks({ ...market, ...terms }, quadraturePrice, 0.03, { slack: 1e-5 }),
  );

  test.each([
    { barrier: 99.8 },
    { barrier: 100.2, knock: "up-out", type: "put" },
    { barrier: 99.8, knock: "down-in", rebate: 1 },
  ])("a spot next to the barrier has the live side's Greeks: %j", (terms) =>
    expectGreeks({ ...market, product: "barrier", ...terms }, quadraturePrice, 0.2, {
      slack: 1e-5,
    }),
  );
});

test.each([{ path: "pca" }, { path: "mqr", smoothing: "vpo" }, { sampler: "mc" }])(
  "an Asian's Greeks hold under %j",
  (method) =>
    expectGreeks({ ...BASE, product: "asian", fixings: 4 }, quadraturePrice, 0.15, { method }),
);

test.each([
  { product: "asian", vol: HESTON, past: [97] },
  { product: "binary", vol: HESTON, cash: 20 },
  { product: "barrier", vol: HESTON, barrier: 85 },
  { product: "lookback", vol: HESTON, strike: "floating", past: [90] },
  { product: "asian", vol: NIG, strike: "floating", past: [97] },
  { product: "asian", strike: "floating", average: "geometric", past: [97] },
  { ...PAIR, product: "asian", past: [[97, 99]] },
  { ...PAIR, product: "asian", weights: [1, -1], strike: 5, corr: -0.3 },
])("%j has the Greeks that plain prices give when an input moves", async (terms) => {
  const trade = { ...BASE, fixings: 3, ...terms };
  const method = { steps: 4, points: 1024 };
  const found = await greeksOf(trade, method);
  const plain = (changes) => price({ ...trade, ...changes }, { ...method, path: "pca", seed: 1 });
  const [spot, ...others] = [trade.spot].flat();
  const moves = [
    [others.length ? "delta 1" : "delta", 3, (by) => ({ spot: [spot + by, ...others] })],
    ["rho", 0.03, (by) => ({ rate: trade.rate + by })],
    ["theta", 0.05, (by) => ({ maturity: 1 - by, fixings: [1, 2, 3].map((k) => k / 3 - by) })],
  ];
  for (const [label, step, move] of moves) {
    const [up, down] = [await plain(move(step)), await plain(move(-step))];
    const gap = combined([1, up], [-1, down], [-2 * step, found[label]]);
    // A difference this wide is itself off by up to 1%.
    expectNear(gap, 0, 0.15, 0.01 * Math.abs(up.price - down.price));
  }
});

test.each([
  { monthlyVol: 0.3, months: 3 },
  { monthlyVol: 0, months: 120 },
])("a pool with %j has the duration and convexity of its cash flows", async (terms) => {
  const trade = { ...MBS, ...terms };
  const value = mortgagePrice(trade);
  const [slope, bend] = derivatives(
    (by) => mortgagePrice(trade, trade.monthlyRate + by / 12),
    2e-4,
  );
  const found = await greeksOf(trade);
  expectNear(found.price, value, 1e-5);
  expectNear(found.duration, -slope / value, 1e-4, 1e-7);
  expectNear(found.convexity, bend / value, 0.01, 1e-4);
});

test("a lookback whose spot is its record has the mean of the two sides' deltas", async () => {
  const trade = { ...BASE, product: "lookback", strike: 100, fixings: 3 };
  const [up, down] = [1e-3, -1e-3].map((by) => quadraturePrice({ ...trade, spot: 100 + by }));
  const { greeks, warnings } = await submit({ kind: "greeks", trade, only: "delta" });
  expectNear(greeks[0], (up - down) / 2e-3, 1e-4, 1e-5);
  expect(warnings.join()).toMatch(/kink/);
});

test("a Greek asked for alone has the bits that it has in the table", async () => {
  const request = { kind: "greeks", trade: { ...PAIR, product: "basket" }, method: { points: 64 } };
  for (const greek of (await submit(request)).greeks)
    expect((await submit({ ...request, only: greek.label })).greeks).toEqual([greek]);
});

test.each([
  { product: "barrier", barrier: 90 },
  { product: "lookback", strike: "floating", past: [95] },
])("with the next fixing days away, %j has the Greeks of its quadrature price", (terms) =>
  expectGreeks(
    { ...BASE, maturity: 0.3, fixings: [0.01, 0.15, 0.3], ...terms },
    quadraturePrice,
    0.05,
  ),
);

test.each([
  [VANILLA, 0.5],
  [DIGITAL, 0],
])("on its strike at expiry, %j has the means of the two sides' Greeks", async (terms, delta) => {
  const found = await greeksOf({ ...BASE, ...terms, strike: 100, maturity: 0 });
  expectNear(found.delta, delta, 1e-6);
  expectNear(found.gamma, 0, 1e-6, 1e-6);
});

test("a vol curve with no forward variance left has its Greeks", async () => {
  const vol = { kind: "curve", times: [0.25, 1], vols: [0.4, 0.2] };
  const trade = { ...BASE, product: "lookback", strike: "floating", fixings: [0.02, 0.8], vol };
  const { price, delta } = await greeksOf(trade);
  // A fresh floating lookback is proportional to the spot.
  expectNear(delta, price.value / 100, 1e-3);
});
