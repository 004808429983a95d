/** Exact prices under NIG and Heston, and averages under the Fourier control. */
import fc from "fast-check";
import { Complex } from "../../src/math/complex";
import { hestonTransform } from "../../src/models/heston-transform";
import { price } from "../support/inline";
import { lognormalPrice } from "./reference/closed-forms";
import { fourierPrice, steppedCumulant } from "./reference/fourier";
import { bumpedGreeks } from "./reference/greeks";
import {
  combinations,
  combined,
  expectHonest,
  expectNear,
  expectPrice,
  greeksOf,
  MARKET,
  refused,
  TYPES,
  ZERO_CURVE,
} from "./support";

const heston = (v0, kappa, theta, xi, rho) => ({ kind: "heston", v0, kappa, theta, xi, rho });
const HESTON = heston(0.04, 1.5, 0.04, 0.5, -0.7);
const NIG = { kind: "nig", alpha: 15, beta: -5, delta: 0.5 };
const ASIAN = { ...MARKET, product: "asian", fixings: 12 };

const oneOf = fc.constantFrom;
const between = (low, high) =>
  fc.noBias(fc.integer({ min: 0, max: 200 })).map((k) => low + ((high - low) * k) / 200);
const hestons = fc
  .tuple(
    between(0.01, 0.2),
    between(0, 5),
    between(0.02, 0.2),
    between(0.1, 1.5),
    between(-0.95, 0.6),
  )
  .map(([v0, kappa, theta, xi, rho]) => heston(v0, kappa, theta, xi, rho));
const nigs = fc
  .tuple(between(8, 60), between(-0.7, 0.3), between(0.02, 0.1))
  .map(([alpha, skew, size]) => ({ kind: "nig", alpha, beta: alpha * skew, delta: alpha * size }));

test("Heston's transform over several dates solves its Riccati equation", () =>
  fc.assert(
    fc.property(
      hestons,
      fc.array(fc.tuple(between(0.01, 2), between(0, 1)), { minLength: 1, maxLength: 4 }),
      between(-0.3, 0),
      between(-25, 25),
      (spec, dates, re, im) => {
        const lengths = Float64Array.from(dates, ([length]) => length);
        const exponents = dates.map(([, weight]) => new Complex(re * weight, im * weight));
        hestonTransform(spec, lengths)(exponents, dates.length).forEach((found, priced) => {
          const raised = exponents.map((z, date) => [z.re + Number(date < priced), z.im]);
          const [real, imaginary] = steppedCumulant(spec, lengths, raised);
          expect(Math.hypot(found.re - real, found.im - imaginary)).toBeLessThan(1e-5);
        });
      },
    ),
    { seed: 12, numRuns: 40 },
  ));

test("it has no value once the moment has exploded", () => {
  // Andersen and Piterbarg (2007), proposition 3.1, gives the time at which the second moment does.
  const after = (...lengths) =>
    hestonTransform(heston(0.04, 0.5, 0.04, 1, 0.9), Float64Array.from(lengths))(
      lengths.map(() => new Complex(2)),
      0,
    )[0].re;
  const lasts = (2 * Math.atan2(Math.sqrt(0.31), 1.3)) / Math.sqrt(0.31);
  expect([after(0.999 * lasts), after(0.5, 0.999 * lasts - 0.5)].every(Number.isFinite)).toBe(true);
  expect([after(1.001 * lasts), after(0.5, 1.001 * lasts - 0.5), after(30)]).toEqual([
    NaN,
    NaN,
    NaN,
  ]);
});

test("vanillas and digitals are exact from a week to thirty years", () =>
  fc.assert(
    fc.asyncProperty(
      fc.record({
        vol: fc.oneof(hestons, nigs),
        maturity: oneOf(1 / 52, 0.25, 2, 30),
        type: oneOf(...TYPES),
        away: between(-0.7, 0.7),
        terms: oneOf(
          { product: "european" },
          { product: "binary", fixings: 1 },
          { product: "binary", fixings: 1, pays: "asset" },
        ),
      }),
      async ({ away, terms, ...rest }) => {
        const strike = 100 * Math.exp(away * Math.sqrt(rest.maturity));
        const trade = { ...MARKET, rate: ZERO_CURVE, dividend: 0.03, strike, ...terms, ...rest };
        await expectPrice(trade, fourierPrice(trade), 1e-8, { points: 16 }, 2e-9);
      },
    ),
    { seed: 12, numRuns: 60, endOnFailure: true },
  ));

test.each([
  [{ vol: HESTON, strike: 400 }, 15],
  [{ vol: HESTON, strike: 2, type: "put" }, -4],
  [{ vol: HESTON, strike: 115, maturity: 1 / 52 }, 300],
  [{ vol: NIG, strike: 1000 }, 19],
  [{ vol: NIG, strike: 10, maturity: 0.1, type: "put" }, -9],
])("far from the money a price keeps its digits: %j", async (terms, damping) => {
  const trade = { ...MARKET, product: "european", ...terms };
  const truth = fourierPrice(trade, damping);
  expect(truth).toBeLessThan(1e-6);
  await expectPrice(trade, truth, 1e-8 * truth, { points: 16 }, 1e-6 * truth);
});

test.each([0, 1e-9])("with xi=%d a vanilla has its Black–Scholes price", (xi) => {
  const trade = { ...MARKET, product: "european", strike: 120 };
  return expectPrice(
    { ...trade, vol: heston(0.09, 0, 0.3, xi, -1) },
    lognormalPrice(trade),
    1e-9,
    {},
    1e-7,
  );
});

test.each([HESTON, NIG])("a vanilla and a digital have exact Greeks under %j", async (vol) => {
  for (const terms of [{ product: "european" }, { product: "binary", fixings: 1, cash: 100 }]) {
    const trade = { ...MARKET, vol, strike: 108, ...terms };
    const found = await greeksOf(trade);
    const truths = bumpedGreeks(fourierPrice, trade, 0.2);
    for (const [label, truth] of Object.entries(truths))
      expectNear(found[label], truth, 1e-5, 1e-5 * Math.abs(truth));
  }
});

// By NumPy and SciPy, with the method of Fusai and Kyriakou (2016) as a control.
test.each([
  [HESTON, 12, 5.6926084, 2.2e-5],
  [HESTON, 52, 5.4204002, 2e-5],
  [NIG, 12, 5.7155946, 2.3e-5],
  [NIG, 250, 5.3683832, 5.9e-5],
])("an Asian under %j on %d fixings has five decimals", (vol, fixings, truth, slack) =>
  expectPrice({ ...ASIAN, vol, fixings }, truth, 4e-5, { points: 1024 }, slack),
);

const AVERAGES = [
  {},
  { type: "put", strike: 95, past: [97, 104] },
  { strike: "floating" },
  { strike: "floating", type: "put", fixings: [0.1, 0.2, 0.7], past: [99] },
  { product: "binary", cash: 10 },
  { product: "binary", type: "put", pays: "asset" },
  { average: "geometric" },
  { average: "geometric", strike: "floating" },
];

test.each(AVERAGES)("with xi=0 an average has its Black–Scholes price: %j", async (terms) => {
  const trade = { ...ASIAN, fixings: 3, ...terms };
  const still = await price({ ...trade, vol: heston(0.09, 2, 0.09, 0, -0.5) });
  expectNear(combined([1, still], [-1, await price(trade)]), 0, 2e-5 * still.price);
});

test("the control and the conditioning leave an average's price as plain paths give it", () =>
  fc.assert(
    fc.asyncProperty(
      fc.oneof(hestons, nigs),
      oneOf(...AVERAGES),
      between(0.1, 3),
      async (vol, terms, maturity) => {
        const trade = {
          ...ASIAN,
          vol,
          rate: ZERO_CURVE,
          maturity: Math.max(maturity, 0.7),
          fixings: 5,
          ...terms,
        };
        const best = await price(trade, { points: 256 });
        const methods = [
          { path: "bridge" },
          { control: "none" },
          { path: "pca", control: "fourier" },
        ];
        for (const method of methods) {
          const other = await price(trade, { points: 512, seed: 1, ...method });
          expectNear(combined([1, other], [-1, best]), 0, 0.02 * best.price + 0.05);
        }
      },
    ),
    { seed: 12, numRuns: 20, endOnFailure: true },
  ));

test.each([HESTON, NIG])("a script that says an Asian gets its digits under %j", async (vol) => {
  const { strike, ...market } = { ...ASIAN, vol };
  const script = ["total = total + S", `IF last THEN PAY MAX(total / n - ${strike}, 0)`];
  const own = await price({ ...market, strike }, { points: 512 });
  await expectPrice({ ...market, product: "payoff", script }, own.price, 1.01 * own.se);
  expect(own.method).toMatchObject({ smoothing: "conditional", control: "fourier" });
});

test.each(combinations({ vol: [HESTON, NIG], product: ["asian", "binary"] }))(
  "an average's delta and gamma match differences of its price: %j",
  async (terms) => {
    const trade = {
      ...ASIAN,
      fixings: 6,
      cash: terms.product === "binary" ? 10 : undefined,
      ...terms,
    };
    const prices = await Promise.all(
      [-2, -1, 0, 1, 2].map((move) => price({ ...trade, spot: 100 + move }, { points: 2048 })),
    );
    const { delta, gamma } = await greeksOf(trade);
    const less = (greek, weights) =>
      combined([1, greek], ...weights.map((weight, k) => [-weight / 12, prices[k]]));
    expectNear(less(delta, [1, -8, 0, 8, -1]), 0, 0.002 * delta.value, 1e-4);
    expectNear(less(gamma, [-1, 16, -30, 16, -1]), 0, 0.1 * Math.abs(gamma.value), 1e-5);
  },
);

test.each([HESTON, NIG])("an Asian's interval is honest under %j", (vol) =>
  expectHonest({ ...ASIAN, vol, fixings: 4 }, 256),
);

test("a named path has no Fourier control unless that is named too", async () => {
  const { method, se } = await price(
    { ...MARKET, product: "european", vol: NIG },
    { path: "pca", points: 256 },
  );
  expect(method).toMatchObject({ smoothing: "none", control: "none" });
  expect(se).toBeGreaterThan(1e-4);
});

test.each([{ vol: 0.3 }, { vol: NIG, product: "lookback" }])(
  "control=fourier is refused on %j",
  (terms) =>
    expect(price({ ...ASIAN, ...terms }, { control: "fourier" })).rejects.toMatchObject(
      refused(/control=fourier applies/),
    ),
);
