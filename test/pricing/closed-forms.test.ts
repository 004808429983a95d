/** Black–Scholes prices against closed forms. */
import { lognormalPrice, margrabe, stulz } from "./reference/closed-forms";
import {
  combinations,
  expectPrice,
  MARKET,
  TYPES,
  VOL_CURVE,
  VOL_DECAY,
  ZERO_CURVE,
} from "./support";

const CURVED = { ...MARKET, rate: ZERO_CURVE, dividend: 0.02 };
const PAIR = { ...CURVED, spot: [100, 92], vol: [0.3, 0.18], dividend: [0.01, 0.03] };
const TRIO = {
  ...CURVED,
  spot: [100, 80, 125],
  vol: [0.25, VOL_CURVE, VOL_DECAY],
  dividend: [0, 0.02, 0.05],
  corr: [
    [1, 0.6, -0.3],
    [0.6, 1, 0.1],
    [-0.3, 0.1, 1],
  ],
};

test("the references give the textbook values", () => {
  // Hull's call, and Haug's (2007) call on the maximum and put on the minimum.
  const hull = { spot: 42, strike: 40, rate: 0.1, vol: 0.2, maturity: 0.5 };
  expect(lognormalPrice(hull)).toBeCloseTo(4.7594, 4);
  const market = { spot: [100, 105], vol: [0.11, 0.16], dividend: [0.06, 0.09], corr: 0.63 };
  const haug = { ...market, strike: 98, rate: 0.05, maturity: 0.5 };
  expect(stulz({ ...haug, basket: "max" })).toBeCloseTo(8.0701, 3);
  expect(stulz({ ...haug, basket: "min", type: "put" })).toBeCloseTo(3.5224, 3);
});

describe.each([0.3, VOL_CURVE, VOL_DECAY])("with a zero curve, dividends and vol %j", (vol) => {
  const PAYOFFS = [
    { product: "european" },
    { product: "binary", fixings: 1, cash: 7 },
    { product: "binary", fixings: 1, pays: "asset" },
  ];
  test.each(PAYOFFS)("%j is exact before, on, between and past the knots", async (payoff) => {
    const maturity = [0.1, 0.8, 1.3, 5];
    for (const terms of combinations({ type: TYPES, strike: [60, 100, 170], maturity })) {
      const trade = { ...CURVED, vol, ...payoff, ...terms };
      await expectPrice(trade, lognormalPrice(trade), 1e-10, { points: 16 }, 1e-11);
    }
  });

  test.each(["asian", "binary"])("a geometric %s is exact", async (product) => {
    const fixings = [12, [0, 0.1, 0.15, 0.7, 0.7, 0.9]];
    for (const terms of combinations({ type: TYPES, fixings })) {
      const trade = { ...CURVED, product, vol, average: "geometric", ...terms };
      await expectPrice(trade, lognormalPrice(trade), 1e-10);
    }
  });
});

test("a price far out of the money keeps its relative accuracy", async () => {
  const trade = { ...MARKET, product: "european", strike: 1500 };
  const truth = lognormalPrice(trade);
  await expectPrice(trade, truth, 1e-10 * truth, {}, 1e-10 * truth);
});

describe.each([
  ["auto", 1e-10],
  ["standard", 0.05],
  ["bridge", 0.02],
  ["pca", 0.01],
  ["kpa", 0.01],
  ["lt", 0.005],
  ["qr", 0.005],
  ["mqr", 0.02],
])("path=%s", (path, maxSe) => {
  test.each([
    { product: "basket", weights: [0.5, 0.2, 0.3] },
    { product: "basket", weights: [1, -0.5, 0.5], strike: 120, type: "put" },
    { product: "asian", fixings: [0.2, 0.5, 0.6, 0.95], fixingweights: [1, 4, 2, 3] },
  ])("prices a geometric %j on three assets with their own vol terms", async (terms) => {
    const trade = { ...TRIO, average: "geometric", ...terms };
    await expectPrice(trade, lognormalPrice(trade), 2 * maxSe, { path });
  });
});

test.each(combinations({ type: TYPES, corr: [-1, -0.7, 0, 0.6, 0.95, 1] }))(
  "an exchange option has Margrabe's price: %j",
  async (terms) => {
    const trade = { ...PAIR, product: "basket", weights: [1, -1], strike: 0, ...terms };
    await expectPrice(trade, margrabe(trade), 1e-3);
  },
);

test.each(combinations({ basket: ["max", "min"], type: TYPES, corr: [-0.8, 0, 0.7] }))(
  "a best-of or worst-of has Stulz's price: %j",
  async (terms) => {
    for (const vol of [PAIR.vol, [VOL_DECAY, VOL_CURVE]]) {
      const trade = { ...PAIR, product: "basket", strike: 95, vol, ...terms };
      await expectPrice(trade, stulz(trade), 0.02);
      await expectPrice(trade, stulz(trade), 0.03, { path: "pca" });
    }
  },
);

test("weights scale the prices of a worst-of", async () => {
  const trade = { ...PAIR, product: "basket", basket: "min", type: "put", corr: 0.5, strike: 1 };
  const truth = stulz({ ...trade, spot: [1, 1] });
  await expectPrice({ ...trade, weights: [1 / 100, 1 / 92] }, truth, 2e-5);
});
