/** Continuous barriers, touches, lookbacks and averages. */
import fc from "fast-check";
import { cells } from "../functions/sheet";
import { price } from "../support/inline";
import { integral, Phi } from "./reference/calculus";
import { continuousBarrier, continuousLookback, survivors } from "./reference/continuous";
import { fourierPrice } from "./reference/fourier";
import { bumpedGreeks } from "./reference/greeks";
import { covariance } from "./reference/market";
import {
  combined,
  expectNear,
  expectPrice,
  greeksOf,
  HESTON,
  KNOCKS,
  MARKET,
  miss,
  NIG,
  refused,
  TYPES,
  VOL_CURVE,
  VOL_DECAY,
} from "./support";

const oneOf = fc.constantFrom;
const between = (low, high) =>
  fc.noBias(fc.integer({ min: 0, max: 200 })).map((k) => low + ((high - low) * k) / 200);
const WATCHED = { ...MARKET, fixings: "continuous" };
const DOWN = { ...WATCHED, product: "barrier", barrier: 85, knock: "down-out" };

const market = {
  rate: between(-0.0203, 0.1),
  dividend: between(0, 0.06),
  vol: between(0.05, 0.6),
  maturity: oneOf(1 / 52, 0.25, 1, 5),
  type: oneOf(...TYPES),
};
const levelAt = ({ vol, maturity }, deviations) =>
  100 * Math.exp(deviations * vol * Math.sqrt(maturity));

const barriers = fc
  .record({
    ...market,
    knock: oneOf(...KNOCKS, "double-out", "double-in"),
    pays: oneOf("vanilla", "vanilla", "cash", "asset"),
    rebate: oneOf(0, 3),
    rebateat: oneOf("maturity", "hit"),
    away: fc.tuple(between(-1.5, 1.5), between(-2.5, -0.05), between(0.05, 2.5)),
    touch: oneOf(false, false, true),
  })
  .map(({ away, touch, ...terms }) => {
    const [strike, low, high] = away.map((deviations) => levelAt(terms, deviations));
    const barrier = { down: low, up: high, double: [low, high] }[terms.knock.split("-")[0]];
    const paid = touch ? { strike: 0, type: "call", pays: "cash", cash: 10 } : { strike };
    return { ...WATCHED, product: "barrier", barrier, ...terms, ...paid };
  });

const lookbacks = fc
  .record({
    ...market,
    floats: fc.boolean(),
    running: fc.boolean(),
    away: between(0.05, 1.5),
    side: oneOf(-1, 1),
  })
  .map(({ floats, running, away, side, ...terms }) => ({
    ...WATCHED,
    product: "lookback",
    strike: floats ? "floating" : levelAt(terms, side * away),
    past: running ? [levelAt(terms, -0.4), levelAt(terms, 0.3)] : [],
    ...terms,
  }));

describe.each([
  ["barrier", barriers, continuousBarrier, 150, 30],
  ["lookback", lookbacks, continuousLookback, 40, 15],
])("a continuous %s", (_, trades, reference, priceRuns, greekRuns) => {
  test("has its closed form", () =>
    fc.assert(
      fc.asyncProperty(trades, (trade) => expectPrice(trade, reference(trade), 1e-7, {}, 1e-9)),
      { seed: 13, numRuns: priceRuns, endOnFailure: true },
    ));

  test("has the closed form's Greeks", () =>
    fc.assert(
      fc.asyncProperty(trades, async (trade) => {
        const width = 100 * trade.vol * Math.sqrt(trade.maturity);
        const found = await greeksOf(trade);
        const lone = (moved) => reference({ ...moved, fixings: "continuous" });
        const truths = bumpedGreeks(
          lone,
          { ...trade, fixings: 1 },
          width / 200,
          Math.min(1, 2 * trade.maturity, 4 * trade.vol),
        );
        const misses = Object.entries(truths).flatMap(([label, truth]) => {
          const size = Math.abs(truth) + 1;
          const fault = miss(found[label], truth, 1e-4 * size, 2e-5 * size);
          return fault ? [`${label}: ${fault}`] : [];
        });
        expect(misses).toEqual([]);
      }),
      { seed: 13, numRuns: greekRuns, endOnFailure: true },
    ));

  test("has it under a named path too", () =>
    fc.assert(
      fc.asyncProperty(trades, (trade) =>
        expectPrice(trade, reference(trade), 2, { path: "bridge", points: 256 }, 2e-3),
      ),
      { seed: 13, numRuns: 15, endOnFailure: true },
    ));

  // With no drift in the price, a vol that changes only changes the clock.
  test("sees only the total variance when the forward is flat", () =>
    fc.assert(
      fc.asyncProperty(trades, oneOf(VOL_CURVE, VOL_DECAY), async (drawn, curve) => {
        const flat = Math.sqrt(covariance({ vol: curve }, drawn.maturity) / drawn.maturity);
        const trade = { ...drawn, rate: 0, dividend: 1e-7, vol: flat };
        await expectPrice({ ...trade, vol: curve }, reference(trade), 0.5, {}, 1e-4);
      }),
      { seed: 13, numRuns: 12, endOnFailure: true },
    ));
});

// Haug (2007), tables 4-13 and 4-15, and section 4.15.1.
test.each([
  ['BARRIER(100,90,8%,25%,0.5,"continuous",95,"dividend=4%; rebate=3; rebateat=hit")', 9.0246],
  [
    'BARRIER(100,110,8%,25%,0.5,"Continuous",105,"dividend=4%; knock=up-in; type=put; rebate=3")',
    7.0846,
  ],
  ['BARRIER(100,100,10%,25%,0.25,"continuous",{80,120})', 2.6387],
  ['LOOKBACK(120,"floating",10%,30%,0.5," continuous ","dividend=6%; past=100")', 25.3533],
])("=QMC.%s has its published price", async (formula, published) => {
  const [[found]] = await cells(`=QMC.${formula}`);
  expect(Math.abs(found - published)).toBeLessThan(1e-4);
});

test("a barrier far from a certain drift neither overflows nor is missed", async () => {
  const touch = {
    ...WATCHED,
    product: "barrier",
    strike: 0,
    pays: "cash",
    knock: "up-in",
    rate: 0.2,
    vol: 0.002,
  };
  // The first passage is all but normal, so the forward is reached half the time.
  const { price: found } = await price({ ...touch, barrier: 100 * Math.exp(0.2) });
  expect(found * Math.exp(0.2)).toBeCloseTo(0.5016, 3);
  const paidAtHit = {
    ...touch,
    vol: 0,
    barrier: 110,
    knock: "up-out",
    cash: 0,
    rebate: 11,
    rebateat: "hit",
  };
  expect((await price(paidAtHit)).price).toBeCloseTo(10, 10);
});

test("a cash dividend drops the price through the barrier", () => {
  const [time, amount] = [0.4, 6];
  const kept = 1 - (amount * Math.exp(-0.04 * time)) / 100;
  const { density, ends } = survivors(DOWN, time);
  const after = (x) =>
    continuousBarrier({ ...DOWN, spot: 100 * kept * Math.exp(x), maturity: 1 - time });
  const truth =
    Math.exp(-0.04 * time) *
    integral((x) => density(x) * after(x), ends[0] - Math.log(kept), ends[1], 0.1);
  return expectPrice(
    { ...DOWN, cashdividends: { times: [time], amounts: [amount] } },
    truth,
    0.01,
    { points: 4096 },
    1e-6,
  );
});

test("a rebate at the hit is the same over many intervals as over one", () => {
  const trade = {
    ...DOWN,
    rate: 0.1,
    strike: 0,
    pays: "cash",
    cash: 0,
    rebate: 100,
    rebateat: "hit",
  };
  const curve = { times: [0.3, 0.7, 2], rates: [0.1, 0.1, 0.1] };
  return expectPrice({ ...trade, rate: curve }, continuousBarrier(trade), 0.1, { points: 2048 });
});

// Carr and Lee (2009): with no correlation and no drift, a put mirrors the call in the barrier.
test("under Heston a barrier keeps put–call symmetry", () => {
  const flat = { ...MARKET, rate: 0, vol: { ...HESTON, rho: 0 }, product: "european" };
  const truth =
    fourierPrice(flat) - (100 / 85) * fourierPrice({ ...flat, type: "put", strike: 85 ** 2 / 100 });
  return expectPrice({ ...DOWN, rate: 0, vol: flat.vol }, truth, 0.03, { points: 4096 });
});

test.each([
  [{ product: "lookback", strike: "floating" }, continuousLookback],
  [
    { product: "barrier", barrier: [80, 130], knock: "double-out", rebate: 2, rebateat: "hit" },
    continuousBarrier,
  ],
])("Heston with xi=0 gives %j its closed form", (terms, reference) => {
  const trade = { ...WATCHED, ...terms };
  return expectPrice({ ...trade, vol: { ...HESTON, v0: 0.09, xi: 0 } }, reference(trade), 0.05);
});

// Linetsky (2004), table 3.
test.each([
  [0.02, 0.1, 1, 2, 0.0559860415],
  [0.18, 0.3, 1, 2, 0.2183875466],
  [0.0125, 0.25, 2, 2, 0.172268741],
  [0.05, 0.5, 1, 1.9, 0.1931737903],
  [0.05, 0.5, 1, 2, 0.2464156905],
  [0.05, 0.5, 1, 2.1, 0.3062203648],
  [0.05, 0.5, 2, 2, 0.350095219],
])(
  "a continuous Asian at rate %d and vol %d over %d years from %d",
  async (rate, vol, maturity, spot, truth) => {
    const found = await price({
      ...WATCHED,
      product: "asian",
      strike: 2,
      rate,
      vol,
      maturity,
      spot,
    });
    expectNear(found, truth, 1e-7, 1e-10);
    expect(Math.abs(found.price - truth)).toBeLessThan(1e-7);
  },
);

/** Kemna and Vorst (1990), with the first `gone` of the average fixed at today's price. */
function geometric({ spot, strike, rate, vol, maturity }, gone = 0, digital = false) {
  const share = maturity / (maturity + gone);
  const mean = Math.log(spot) + (share * (rate - (vol * vol) / 2) * maturity) / 2;
  const spread = share * vol * Math.sqrt(maturity / 3);
  const d = (mean - Math.log(strike)) / spread;
  const paid = digital
    ? Phi(d)
    : Math.exp(mean + spread ** 2 / 2) * Phi(d + spread) - strike * Phi(d);
  return Math.exp(-rate * maturity) * paid;
}

test.each(["asian", "binary"])(
  "a continuous geometric %s has its closed form and Greeks",
  async (product) => {
    const trade = { ...WATCHED, product, average: "geometric" };
    const reference = (moved) => geometric(moved, 1 - moved.maturity, product === "binary");
    const found = await greeksOf(trade);
    for (const [label, truth] of Object.entries(bumpedGreeks(reference, { ...trade, fixings: 1 })))
      expectNear(found[label], truth, 1e-4, 1e-7);
  },
);

test.each([HESTON, NIG])(
  "a continuous Asian under %j is the limit of discrete ones",
  async (vol) => {
    const trade = { ...WATCHED, product: "asian", vol };
    // Fixings at the midpoints leave an error of the order of their gap squared.
    const middles = (count) => Array.from({ length: count }, (_, k) => (k + 0.5) / count);
    const [few, many, limit] = await Promise.all(
      [middles(20), middles(40), "continuous"].map((fixings) =>
        price({ ...trade, fixings }, { points: 256 }),
      ),
    );
    expectNear(combined([1, limit], [-4 / 3, many], [1 / 3, few]), 0, 1e-3, 2e-5);
  },
);

test("a continuous average of a forward that falls at an ex-date is its integral", () => {
  const trade = {
    ...WATCHED,
    product: "asian",
    strike: 0,
    rate: 0,
    cashdividends: { times: [0.3], amounts: [10] },
  };
  return expectPrice(trade, 100 - 10 * 0.7, 1e-8, {}, 1e-8);
});

test("named steps leave the error statistical, and a grid's bias out of it", async () => {
  const trade = { ...WATCHED, product: "asian", strike: 2, spot: 2, rate: 0.05, vol: 0.5 };
  const found = await price(trade, { steps: 4 });
  expect(found).toMatchObject({ bias: 0, dimension: 4 });
  expect(Math.abs(found.price - 0.2464156905)).toBeGreaterThan(10 * found.se);
});

test("a barrier that has been touched is settled", async () => {
  const hit = { ...DOWN, rebate: 3, rebateat: "hit" };
  expect(await price({ ...hit, spot: 80 })).toMatchObject({ price: 3, se: 0 });
  expect(await price({ ...hit, past: [80] })).toMatchObject({ price: 0, se: 0 });
  const vanilla = await price({ ...MARKET, product: "european" });
  await expectPrice({ ...DOWN, knock: "down-in", past: [80] }, vanilla.price, 1e-9);
});

test.each([
  [{ ...DOWN, vol: NIG }, /continuous.*NIG/],
  [{ ...WATCHED, product: "asian", past: [99] }, /past goes by fixing/],
  [{ ...WATCHED, strike: undefined, product: "payoff", script: "S" }, /continuous.*ASIAN, BINARY/],
  [{ ...DOWN, spot: [100, 90] }, /PAYOFF with a script/],
])("%j is refused", (trade, message) =>
  expect(price(trade)).rejects.toMatchObject(refused(message)),
);
