/** Trades at the edges of their ranges have answers, and those past a limit are refused. */
import { price, submit } from "../support/inline";
import { integral, phi } from "./reference/calculus";
import { lognormalPrice } from "./reference/closed-forms";
import { fourierPrice } from "./reference/fourier";
import { bumpedGreeks } from "./reference/greeks";
import { discount, forward, sideOf } from "./reference/market";
import { certainPrice, paidOn } from "./reference/one-path";
import {
  combinations,
  expectNear,
  expectPrice,
  greeksOf,
  HESTON,
  KNOCKS,
  MARKET,
  MBS,
  miss,
  NIG,
  refused,
  TYPES,
  ZERO_CURVE,
} from "./support";

const BASE = { ...MARKET, strike: 97, rate: ZERO_CURVE, dividend: 0.005, fixings: 4 };
const EACH_MODEL = [0.3, NIG, HESTON];
const ON_FIXINGS = [
  { product: "asian" },
  { product: "asian", average: "geometric" },
  { product: "binary", cash: 5 },
  { product: "binary", pays: "asset" },
  { product: "lookback" },
];
const ON_FINAL_PRICE = [
  { product: "european", fixings: 1 },
  { product: "asian", strike: "floating" },
  { product: "asian", strike: "floating", average: "geometric" },
  { product: "lookback", strike: "floating" },
  ...KNOCKS.map((knock) => {
    const barrier = knock.startsWith("up") ? 101.5 : 90;
    return { product: "barrier", knock, barrier, rebate: 2 };
  }),
];
const trades = (products, terms) =>
  combinations({ own: products, type: TYPES, strike: [97, 108] }).map(({ own, ...kind }) => ({
    ...BASE,
    ...kind,
    ...terms,
    ...own,
  }));

async function expectGreeks(trade, reference, maxSe, slack) {
  const found = await greeksOf(trade, { points: 64 });
  const misses = Object.entries(bumpedGreeks(reference, trade)).flatMap(([label, truth]) => {
    const fault = miss(found[label], truth, maxSe, slack);
    return fault ? [`${label} of ${JSON.stringify(trade)}: ${fault}`] : [];
  });
  expect(misses).toEqual([]);
}

describe.each(["auto", "pca", "mqr"])("with nothing left to chance, path=%s", (path) => {
  const ALL = [...ON_FIXINGS, ...ON_FINAL_PRICE];
  const expectCertain = async (list) => {
    for (const trade of list)
      await expectPrice(trade, certainPrice(trade), 0, { path, points: 16 }, 1e-11);
  };
  const still = { ...HESTON, v0: 0, theta: 0 };

  test.each([0, still])("vol %j gives the forward's payoff", (vol) =>
    expectCertain(trades(ALL, { vol })),
  );

  test.each(EACH_MODEL)("expiry today gives intrinsic value under %j", async (vol) => {
    await expectCertain(trades(ALL, { vol, maturity: 0 }));
    const seasoned = { vol, maturity: 0, fixings: [-0.2, -0.1, 0], past: [89, 104] };
    await expectCertain(trades(ALL.toSpliced(ON_FIXINGS.length, 1), seasoned));
  });

  test.each(EACH_MODEL)("every fixing past gives the discounted payoff under %j", (vol) =>
    expectCertain(trades(ON_FIXINGS, { vol, fixings: [-0.2, -0.1], past: [95, 112] })),
  );
});

test.each(EACH_MODEL)("with every fixing past, Greeks are those of a bond: %j", async (vol) => {
  for (const trade of trades(ON_FIXINGS, { vol, fixings: [-0.2, -0.1], past: [95, 112] }))
    await expectGreeks(trade, certainPrice, 1e-4, 1e-6);
});

test("with no vol, Greeks are those of the forward's payoff", async () => {
  for (const trade of trades([...ON_FIXINGS, ...ON_FINAL_PRICE], { vol: 0 }))
    await expectGreeks(trade, certainPrice, 0.5, 1e-5);
});

test.each(EACH_MODEL)("on expiry day delta is that of the payoff: %j", async (vol) => {
  const found = await greeksOf({ ...BASE, product: "european", vol, maturity: 0 });
  for (const [label, truth] of Object.entries({ price: 3, delta: 1, gamma: 0, vega: 0, rho: 0 }))
    expectNear(found[label], truth, 1e-6, 1e-6);
});

test("a binary that ends exactly on its strike pays nothing", async () => {
  const fixed = { fixings: [-0.3, -0.2, -0.1], past: [100.1, 100.2, 100.3], strike: 100.2 };
  for (const type of TYPES) await expectPrice({ ...BASE, product: "binary", type, ...fixed }, 0, 0);
});

test("so does one whose fixings to come have no weight, under any control", async () => {
  const fixed = { fixings: 2, past: [100], fixingweights: [1, 0, 0], strike: 100 };
  for (const { type, control } of combinations({ type: TYPES, control: ["auto", "forward"] }))
    await expectPrice({ ...BASE, product: "binary", type, ...fixed }, 0, 0, { control });
});

describe.each(EACH_MODEL)("under %j", (vol) => {
  const exact = vol === 0.3;
  const vanilla = exact ? lognormalPrice : fourierPrice;
  const slack = vol === HESTON ? 0.03 : 1e-8;

  test.each([{ strike: 0 }, { strike: -20 }, { strike: 50, past: [150, 160] }])(
    "exercise is certain with %j",
    async (terms) => {
      for (const product of ["asian", "binary"]) {
        const trade = { ...BASE, vol, product, ...terms };
        await expectPrice(trade, certainPrice(trade), exact ? 1e-9 : 0.02);
        await expectPrice({ ...trade, type: "put" }, 0, 0);
        await expectGreeks(trade, certainPrice, exact ? 1e-3 : 1, 1e-5);
      }
    },
  );

  test("a strike below 0 adds its discounted size to a lookback, and spares no put", async () => {
    const lookback = { ...BASE, vol, product: "lookback" };
    const [low, zero] = await Promise.all(
      [-20, 0].map((strike) => price({ ...lookback, strike }, { points: 64 })),
    );
    expect(low.price - zero.price).toBeCloseTo(20 * discount(BASE, 1), 9);
    for (const product of ["lookback", "barrier", "european"])
      await expectPrice({ ...lookback, product, barrier: 80, strike: -20, type: "put" }, 0, 0);
  });

  test.each([
    ["down", { barrier: 105 }],
    ["down", { barrier: 100 }],
    ["down", { barrier: 90, past: [95, 90, 99] }],
    ["up", { barrier: 100 }],
    ["up", { barrier: 110, fixings: [-0.1, 0.5], past: [111] }],
  ])("a %s barrier already breached is its rebate or a vanilla: %j", async (way, terms) => {
    const trade = { ...BASE, vol, product: "barrier", rebate: 3, ...terms };
    const european = { ...BASE, vol, product: "european", fixings: 1 };
    const [dead, live] = ["out", "in"].map((end) => ({ ...trade, knock: `${way}-${end}` }));
    await expectPrice(dead, 3 * discount(trade, 1), 0);
    await expectPrice(live, vanilla(european), 0.01, {}, slack);
    expect((await greeksOf(dead)).delta.value).toBe(0);
    const truth = bumpedGreeks(vanilla, european).delta;
    expectNear((await greeksOf(live)).delta, truth, 1e-3, slack / 30 + 1e-5);
  });

  test("a barrier whose fixings all missed it is a vanilla or its rebate", async () => {
    const trade = { ...BASE, vol, product: "barrier", barrier: 90, fixings: [-0.1], past: [95] };
    const european = { ...BASE, vol, fixings: 1 };
    await expectPrice(trade, vanilla(european), 0.01, {}, slack);
    await expectPrice({ ...trade, knock: "down-in", rebate: 3 }, 3 * discount(trade, 1), 0);
  });
});

describe.each([1, -1])("with corr=%d one normal moves both assets", (corr) =>
  test.each([
    [{}, (a, b) => (a + b) / 2],
    [{ weights: [1, -1], strike: 5 }, (a, b) => a - b],
    [{ basket: "max" }, Math.max],
    [{ basket: "min", strike: 90 }, Math.min],
  ])("%j", async (terms, level) => {
    for (const type of TYPES) {
      const pair = { spot: [100, 95], vol: [0.3, 0.2], corr };
      const trade = { ...BASE, product: "basket", type, ...pair, ...terms };
      const final = (asset, slope, z) =>
        forward(trade, 1, asset) * Math.exp(slope * z - slope ** 2 / 2);
      const paid = (z) =>
        phi(z) *
        Math.max(
          sideOf(trade) * (level(final(0, 0.3, z), final(1, 0.2 * corr, z)) - trade.strike),
          0,
        );
      const truth = discount(trade, 1) * integral(paid, -9, 9, 0.02);
      await expectPrice(trade, truth, 0.02, {}, 1e-5);
      await expectPrice(trade, truth, 0.02, { path: "pca" }, 1e-5);
    }
  }),
);

test("an asset with no vol is cash in a basket", () => {
  const trade = { ...BASE, product: "basket", spot: [100, 50], vol: [0.3, 0], weights: [1, 1] };
  const truth = lognormalPrice({ ...BASE, fixings: 1, strike: 150 - forward(trade, 1, 1) });
  return expectPrice({ ...trade, strike: 150, corr: 0.5 }, truth, 1e-9);
});

test("a basket on expiry day is its intrinsic value", async () => {
  const trade = { ...BASE, product: "basket", spot: [110, 90], maturity: 0 };
  for (const [basket, truth] of Object.entries({ sum: 3, max: 13, min: 0 }))
    await expectPrice({ ...trade, basket }, truth, 0);
});

test.each([...ON_FIXINGS, ...ON_FINAL_PRICE])("a single fixing has its price: %j", async (own) => {
  for (const type of TYPES) {
    const trade = { ...BASE, type, ...own, fixings: 1 };
    const centre = Math.log(forward(trade, 1)) - 0.045;
    const kinks = [90, 97, 100, 101.5].map((level) => (Math.log(level) - centre) / 0.3);
    const paid = (z) => phi(z) * paidOn(trade, () => Math.exp(centre + 0.3 * z));
    await expectPrice(trade, discount(trade, 1) * integral(paid, -9, 9, 1, kinks), 1e-9);
  }
});

const many = (count) => Array(count).fill(100);
const INDEFINITE = [
  [1, 0.9, 0.9],
  [0.9, 1, -0.9],
  [0.9, -0.9, 1],
];

describe.each(["price", "greeks", "dimension", "convergence", "compare"])("%s", (kind) =>
  test.each([
    [{ spot: many(3), corr: INDEFINITE }, {}, /smallest eigenvalue is -0\.8/],
    [{ spot: many(3), corr: INDEFINITE, vol: 0 }, {}, /smallest eigenvalue is -0\.8/],
    [{ spot: many(3), corr: -0.6 }, {}, /smallest eigenvalue is -0\.2/],
    [{ fixings: 10_001 }, {}, /fixings.*10,000/],
    [{ spot: many(501) }, {}, /501 assets.*500/],
    [{ spot: many(500), fixings: 201 }, {}, /100,500 dimensions.*100,000/],
    [{ vol: HESTON, fixings: 10_000 }, { steps: 10 }, /steps.*100,000/],
    [{ vol: 5.01 }, {}, /vol is 5.01/],
    [{ rate: -1.01 }, {}, /rate is -1.01/],
    [{}, { points: 2 ** 24 + 1 }, /points.*16,777,216/],
    [{}, { replicates: 1025 }, /replicates.*1,?024/],
    [{ fixings: 1000 }, { points: 2 ** 24 }, /2e11/],
    [{ ...MBS, months: 10_001 }, {}, /months.*10,000/],
  ])("refuses case %#, naming the limit", (terms, method, message) =>
    expect(
      submit({ kind, trade: { ...BASE, product: "asian", ...terms }, method }),
    ).rejects.toMatchObject(refused(message)),
  ),
);

test.each(["auto", "none", "vpo"])(
  "smoothing=%s: a binary on the spread of twins, struck at 0, pays nothing",
  async (smoothing) => {
    const twins = { ...MARKET, spot: [100, 100], corr: 1, weights: [1, -1], strike: 0, fixings: 3 };
    for (const type of ["call", "put"]) {
      const found = await price({ ...twins, product: "binary", type }, { points: 64, smoothing });
      expect(found.price).toBe(0);
    }
  },
);
