/** Forward curves, cash dividends, discount curves, quantos and late payment. */
import fc from "fast-check";
import { price, submit } from "../support/inline";
import { integral, Phi, range, total } from "./reference/calculus";
import { black, lognormalPrice, margrabe } from "./reference/closed-forms";
import { continuousBarrier, survivors } from "./reference/continuous";
import { fourierPrice } from "./reference/fourier";
import { bumpedGreeks } from "./reference/greeks";
import { discount, forward } from "./reference/market";
import { certainPrice } from "./reference/one-path";
import { quadraturePrice } from "./reference/quadrature";
import { expectNear, expectPrice, greeksOf, HESTON, MARKET, miss, NIG, refused } from "./support";
import { ESSCHER, TYPES, VOL_CURVE, ZERO_CURVE } from "./support";

const EUROPEAN = { ...MARKET, product: "european" };
const STRIP = { times: [0.2, 0.45, 0.7, 1.3], prices: [104, 97, 95, 101] };
const DIVIDENDS = { times: [0.3, 0.8, 1.3], amounts: [2, 3, 2] };
const MARKETS = {
  "a forward curve": { forwards: STRIP, rate: ZERO_CURVE, payment: 1.1 },
  "cash dividends": { cashdividends: DIVIDENDS, dividend: 0.01, discount: 0.06 },
};

describe("a European call has the textbook price", () => {
  function call(mean, factor) {
    const d = Math.log(mean / 100) / 0.3;
    return factor * (mean * Phi(d + 0.15) - 100 * Phi(d - 0.15));
  }
  const { exp } = Math;
  test.each([
    ["Black-76", { forwards: { times: [1], prices: [93] } }, 93, exp(-0.04)],
    ["Garman–Kohlhagen, paid late", { dividend: 0.07, payment: 1.5 }, 100 * exp(-0.03), exp(-0.06)],
    ["a quanto", { fxvol: 0.1, fxcorr: 0.5, discount: 0.08 }, 100 * exp(0.025), exp(-0.08)],
    [
      "escrowed dividends",
      { cashdividends: { times: [0.75, -0.1, 0, 0.25, 1, 1.01], amounts: [3, 9, 9, 2, 1, 9] } },
      (100 - 2 * exp(-0.01) - 3 * exp(-0.03)) * exp(0.04) - 1,
      exp(-0.04),
    ],
    [
      "between two forwards",
      { forwards: { times: [0.5, 1.5], prices: [81, 121] } },
      99,
      exp(-0.04),
    ],
    ["past the last forward", { forwards: { times: [0.5], prices: [90] } }, 81, exp(-0.04)],
  ])("%s", (_, market, mean, factor) =>
    expectPrice({ ...EUROPEAN, ...market }, call(mean, factor), 1e-9),
  );
});

const oneOf = fc.constantFrom;
const steps = (low, high) =>
  fc.noBias(fc.integer({ min: 0, max: 50 })).map((k) => low + ((high - low) * k) / 50);
const sometimes = (terms) => fc.oneof(fc.constant({}), fc.record(terms));

/** Geometric Asians, of which a European is one. No date of a curve is near a fixing. */
const geometricAsians = oneOf(1, 1, 2).chain((assets) => {
  const each = (value) => (assets > 1 ? fc.tuple(value, value) : value);
  const rows = (value) => fc.tuple(each(value), each(value), each(value));
  const times = fc.tuple(oneOf(0.07, 0.21), oneOf(0.43, 0.61), oneOf(0.87, 1.4));
  const growth = fc.oneof(
    fc.record({ forwards: fc.record({ times, prices: rows(steps(85, 115)) }) }),
    fc.record({
      cashdividends: fc.record({ times, amounts: rows(steps(0, 6)) }),
      dividend: each(steps(-0.01, 0.03)),
    }),
  );
  const trade = fc.record({
    spot: each(steps(90, 110)),
    strike: steps(85, 115),
    rate: oneOf(-0.01, 0.04, ZERO_CURVE),
    vol: each(oneOf(0.15, 0.4, VOL_CURVE)),
    fixings: oneOf(1, 3, 4),
    type: oneOf(...TYPES),
  });
  const quanto = sometimes({ fxvol: each(steps(0, 0.3)), fxcorr: each(steps(-1, 1)) });
  const paid = [{ discount: oneOf(0, 0.07, ZERO_CURVE) }, { payment: steps(1.01, 1.5) }];
  const fixed = { product: "asian", average: "geometric", maturity: 1, corr: 0.4 };
  return fc
    .tuple(trade, growth, quanto, ...paid.map(sometimes))
    .map((parts) => Object.assign({}, fixed, ...parts));
});

async function expectGreeks(trade, reference, fixings = trade.fixings) {
  const found = await greeksOf({ ...trade, ...(fixings && { fixings }) });
  const misses = Object.entries(bumpedGreeks(reference, trade)).flatMap(([label, truth]) => {
    const size = Math.abs(truth) + 1;
    const fault = miss(found[label], truth, 3e-3 * size, 1e-5 * size);
    return fault ? [`${label}: ${fault}`] : [];
  });
  expect(misses).toEqual([]);
}

describe("a geometric Asian on any market", () => {
  const always = (check, numRuns) =>
    fc.assert(fc.asyncProperty(geometricAsians, check), { seed: 7, numRuns, endOnFailure: true });

  test("has its closed form", () =>
    always((trade) => expectPrice(trade, lognormalPrice(trade), 1e-7), 60));

  test("has the closed form's Greeks", () =>
    always((trade) => expectGreeks(trade, lognormalPrice), 15));
});

describe("the Greeks", () => {
  const FORWARD = { ...EUROPEAN, strike: 0 };

  test("move quoted forwards with the spot, and hold them as the rate moves", async () => {
    const { delta, rho } = await greeksOf({ ...FORWARD, forwards: { times: [1], prices: [90] } });
    expectNear(delta, 0.9 * Math.exp(-0.04), 1e-6, 1e-7);
    expectNear(rho, -90 * Math.exp(-0.04), 1e-4, 1e-6);
  });

  test("hold cash amounts, and move both curves", async () => {
    const cashdividends = { times: [0.5], amounts: [10] };
    const { delta, rho } = await greeksOf({ ...FORWARD, cashdividends, discount: 0.04 });
    expectNear(delta, 1, 1e-6, 1e-7);
    expectNear(rho, 0.5 * 10 * Math.exp(-0.02), 1e-4, 1e-6);
  });

  test.each([
    ["yesterday", -1],
    ["today", 0],
    ["tomorrow", 1],
    ["the day before expiry", 364],
    ["at expiry", 365],
    ["the day after expiry", 366],
  ])("step across no ex-date that is %s", (_, days) =>
    expectGreeks(
      { ...EUROPEAN, cashdividends: { times: [days / 365], amounts: [5] } },
      lognormalPrice,
    ),
  );
});

describe.each(Object.entries(MARKETS))("on %s", (_, market) => {
  test.each([
    { product: "asian", strike: "floating", type: "put" },
    { product: "binary", strike: 90, pays: "asset" },
    { product: "lookback", strike: "floating" },
    { product: "barrier", strike: 90, barrier: 99, rebate: 3 },
  ])("a $product with no vol follows the forward", (terms) => {
    const trade = { ...MARKET, ...market, ...terms, vol: 0, fixings: 10 };
    return expectPrice(trade, certainPrice(trade), 1e-9);
  });

  test.each([{ product: "asian" }, { product: "barrier", barrier: 88, knock: "down-out" }])(
    "a $product has its price by quadrature",
    (terms) => {
      const trade = { ...MARKET, ...market, ...terms, fixings: 2 };
      return expectPrice(trade, quadraturePrice(trade), 1e-3, {}, 1e-7);
    },
  );

  test.each(Object.entries({ NIG, ESSCHER, HESTON }))("%s has its Fourier price", (_, vol) => {
    const trade = { ...EUROPEAN, ...market, vol };
    return expectPrice(trade, fourierPrice(trade), 1e-2, {}, 1e-7);
  });

  test.each(Object.entries({ NIG, HESTON }))("%s keeps the forward at each date", (_, vol) => {
    const trade = { ...MARKET, ...market, product: "asian", strike: 0, fixings: 5 };
    return expectPrice({ ...trade, vol }, certainPrice(trade), 0.05, { control: "none" });
  });

  test("a script's flows are worth their forwards, and only the last is paid late", async () => {
    const terms = { spot: 100, rate: 0.04, vol: 0.3, maturity: 1, ...market };
    const trade = { ...terms, product: "payoff", fixings: 4, script: "PAY S" };
    const { flows } = await submit({ kind: "cashflows", trade, method: { points: 512 } });
    expect(flows.map(({ time }) => time)).toEqual([0.25, 0.5, 0.75, trade.payment ?? 1]);
    [0.25, 0.5, 0.75, 1].forEach((time, k) =>
      expectNear(flows[k], discount(trade, time) * forward(trade, time), 0.05),
    );
  });

  test("SOLVE recovers the vol", async () => {
    const trade = { ...EUROPEAN, ...market };
    const target = lognormalPrice({ ...trade, vol: 0.22 });
    const { value } = await submit({ kind: "solve", trade, unknown: "vol", target, method: {} });
    expect(value).toBeCloseTo(0.22, 8);
  });

  describe("a continuous average", () => {
    const trade = { ...MARKET, ...market, product: "asian", fixings: "continuous" };
    const meanOf = (f) => integral(f, 0, 1, 1, [...STRIP.times, ...DIVIDENDS.times]);

    test("that is geometric has its closed form", () => {
      const log = meanOf((time) => Math.log(forward(trade, time))) - 0.09 / 4;
      const { vanilla } = black(Math.exp(log + 0.09 / 6), 100, 0.09 / 3, 1);
      return expectPrice({ ...trade, average: "geometric" }, discount(trade, 1) * vanilla, 1e-5);
    });

    test("that is sure to pay is worth the mean forward", () => {
      const mean = meanOf((time) => forward(trade, time));
      return expectPrice({ ...trade, strike: 1 }, discount(trade, 1) * (mean - 1), 1e-5, {}, 1e-7);
    });
  });
});

test("an Asian on a futures curve keeps seven digits", async () => {
  const prices = [71, 72, 71, 69, 67, 66, 66, 67, 69, 72, 74, 73];
  const times = range(12).map((k) => (k + 1) / 12);
  const asian = { ...MARKET, product: "asian", strike: 70, vol: 0.35, fixings: 12 };
  const found = await price({ ...asian, spot: 70, forwards: { times, prices } });
  // Each price is its forward times one martingale, so the forwards may serve as weights instead.
  const weighted = { ...asian, spot: total(prices) / 12, dividend: 0.04, fixingweights: prices };
  expectNear(found, (await price(weighted, { seed: 1 })).price, 1e-7, 3e-7);
});

test("a spread on two curves has Margrabe's price", () => {
  const forwards = {
    times: [0.5, 2],
    prices: [
      [104, 96],
      [99, 90],
    ],
  };
  const pair = { spot: [100, 98], vol: [0.3, 0.2], corr: 0.6, fxvol: 0.1, fxcorr: [0.5, -0.5] };
  const trade = { ...MARKET, ...pair, product: "basket", strike: 0, weights: [1, -1], forwards };
  return expectPrice(trade, margrabe(trade), 1e-5, {}, 1e-7);
});

test.each(Object.entries({ NIG, HESTON }))("a quanto under %s takes its implied vol", (_, vol) => {
  const trade = { ...EUROPEAN, vol };
  const mean = forward(trade, 1);
  const target = fourierPrice({ ...trade, strike: mean }) / discount(trade, 1);
  let [low, high] = [0, 1];
  while (high - low > 1e-12) {
    const middle = (low + high) / 2;
    if (black(mean, mean, middle ** 2, 1).vanilla > target) high = middle;
    else low = middle;
  }
  const truth = fourierPrice({ ...trade, dividend: 0.6 * 0.2 * low });
  return expectPrice({ ...trade, fxvol: 0.2, fxcorr: 0.6 }, truth, 1e-2, {}, 1e-6);
});

describe("a continuous knock-out", () => {
  /** Through the law of the survivors at the one date where the forward bends or falls. */
  function inTwoStages(trade) {
    const { spot, maturity, barrier, knock, vol } = trade;
    const [date] = (trade.forwards ?? trade.cashdividends).times;
    const [after, end] = [forward(trade, date), forward(trade, maturity)];
    const before = after + (trade.cashdividends?.amounts[0] ?? 0);
    const stage = (from, to, time) => ({ ...trade, rate: 0, dividend: Math.log(from / to) / time });
    const { density, ends } = survivors(stage(spot, before, date), date);
    const later = { ...stage(after, end, maturity - date), maturity: maturity - date };
    const isDown = knock === "down-out";
    const from = ends[0] + (isDown ? Math.log(before / after) : 0);
    const value = (x) =>
      continuousBarrier({ ...later, spot: (spot * Math.exp(x) * after) / before });
    const edge = Math.log(barrier / spot);
    const mean = integral((x) => density(x) * value(x), from, isDown ? ends[1] : edge, vol / 4);
    return discount(trade, maturity) * mean;
  }

  const curves = {
    "a bend in the forwards": { forwards: { times: [0.4, 1], prices: [108, 96] }, payment: 1.2 },
    "a cash dividend": { cashdividends: { times: [0.4], amounts: [6] }, discount: 0.07 },
  };
  const watched = { ...MARKET, product: "barrier", fixings: "continuous" };
  const knocks = [
    { knock: "down-out", barrier: 85, type: "call" },
    { knock: "up-out", barrier: 120, type: "put" },
  ];

  describe.each(Object.entries(curves))("across %s", (_, market) => {
    test.each(knocks)("has its price by quadrature, $knock", (terms) => {
      const trade = { ...watched, ...market, ...terms };
      return expectPrice(trade, inTwoStages(trade), 1e-3, { points: 4096 });
    });

    test("has that price's Greeks", () =>
      expectGreeks({ ...watched, ...market, ...knocks[0], fixings: 1 }, inTwoStages, "continuous"));
  });

  test("gives the law of the minimum, and so a lookback's price across a dividend", () => {
    const trade = { ...watched, ...curves["a cash dividend"] };
    const noTouch = { ...trade, knock: "down-out", pays: "cash", strike: 0 };
    const lowest =
      20 * discount(trade, 1) +
      integral((barrier) => inTwoStages({ ...noTouch, barrier }), 20, 100, 40);
    const truth = discount(trade, 1) * forward(trade, 1) - lowest;
    return expectPrice(
      { ...trade, product: "lookback", strike: "floating" },
      truth,
      1e-2,
      {},
      1e-5,
    );
  });

  test("that is a quanto, paid late, has its closed form", () => {
    const trade = { ...watched, ...knocks[0], rebate: 2 };
    const truth = continuousBarrier({ ...trade, dividend: 0.015 }) * Math.exp(0.04 - 0.07 * 1.25);
    const market = { fxvol: 0.1, fxcorr: 0.5, discount: 0.07, payment: 1.25 };
    return expectPrice({ ...trade, ...market }, truth, 1e-7);
  });

  test("pays a rebate at the hit on the discount curve, whenever its payment is", () => {
    const touch = { ...watched, ...knocks[0], pays: "cash", cash: 0, rebate: 5, rebateat: "hit" };
    const truth = continuousBarrier({ ...touch, rate: 0.07, dividend: 0.03 });
    return expectPrice({ ...touch, discount: 0.07, payment: 1.5 }, truth, 1e-7);
  });

  test.each([
    [1, 0],
    [1.01, 10],
  ])("with no vol sees the fall at an ex-date of %p", (date, paid) => {
    const cashdividends = { times: [date], amounts: [25] };
    const trade = { ...watched, ...knocks[0], vol: 0, rate: 0, strike: 90, cashdividends };
    return expectPrice(trade, paid, 1e-9);
  });
});

test.each([
  [{ forwards: { times: [0.5, 1], prices: [99, 0] } }, /^forwards price 2 /],
  [{ forwards: { times: [1, 0.5], prices: [99, 98] } }, /^forwards time 2 /],
  [{ forwards: { times: [-0.5, 1], prices: [99, 98] } }, /^forwards time 1 .* before today/],
  [{ forwards: { times: [0], prices: [100] } }, /^forwards has no time after today/],
  [{ forwards: { times: [0.5, 1], prices: [99] } }, /^forwards has 2 times and 1 price row/],
  [{ forwards: { times: [1], prices: [[99, 98]] } }, /^forwards has 2 columns .* 1 asset/],
  [{ forwards: { times: [1e-4], prices: [200] } }, /last growth rate of forwards/],
  [{ forwards: STRIP, cashdividends: DIVIDENDS }, /^forwards and cashdividends are both given/],
  [{ cashdividends: { times: [0.5], amounts: [-1] } }, /^cashdividends amount 1 /],
  [{ cashdividends: { times: [0.2, 0.5], amounts: [50, 60] } }, /up to the 60 at 0.5 years/],
  [{ fxcorr: 0.3 }, /^fxcorr is given without fxvol/],
  [{ fxvol: 0.1, fxcorr: 1.2 }, /^fxcorr is 1.2/],
  [{ payment: 0.9 }, /^payment is at 0.9 years, before maturity/],
  [{ payment: 46000 }, /^payment .* past the limit/],
])("%j is refused", (market, message) =>
  expect(price({ ...EUROPEAN, ...market })).rejects.toMatchObject(refused(message)),
);
