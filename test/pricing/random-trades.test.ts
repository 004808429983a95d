/** Seeded random trades, whose terms are mixed in ways that no list would think of. */
import fc from "fast-check";
import { QmcError } from "../../src/api/errors";
import { CONTROLS, PATHS, SAMPLERS, SMOOTHINGS } from "../../src/api/method";
import { price, submit } from "../support/inline";
import { combined, expectNear, KNOCKS, MODELS, TYPES, VOL_DECAY, ZERO_CURVE } from "./support";

const oneOf = fc.constantFrom;
const between = (low, high) =>
  fc.noBias(fc.integer({ min: 0, max: 200 })).map((k) => low + ((high - low) * k) / 200);
const listOf = (entry, length) => fc.array(entry, { minLength: length, maxLength: length });

const WATCHING = [
  fc.record({ product: oneOf("lookback"), strike: oneOf(95, 110, "floating") }),
  fc.record({
    product: oneOf("barrier"),
    knock: oneOf(...KNOCKS),
    barrier: between(80, 125),
    rebate: oneOf(0, 2),
  }),
];
const average = oneOf("arithmetic", "geometric");
const AVERAGING = [
  fc.record({ product: oneOf("asian"), average }),
  fc.record({ product: oneOf("asian"), average, strike: oneOf("floating") }),
  fc.record({ product: oneOf("binary"), average, pays: oneOf("cash", "asset") }),
];
const BASKET = fc.record({ product: oneOf("basket"), basket: oneOf("sum", "max", "min") });

/** `shares` are the fixings' times as shares of the maturity. */
const tradesOf = (assets, market, products) =>
  fc
    .tuple(
      fc.record({
        type: oneOf(...TYPES),
        spot: listOf(between(90, 110), assets),
        strike: between(85, 115),
        rate: fc.oneof(between(-0.02, 0.08), oneOf(ZERO_CURVE)),
        dividend: listOf(between(0, 0.05), assets),
        maturity: between(0.25, 2),
        shares: fc.array(oneOf(0, 0.01, 0.2, 0.5, 0.7, 1), { minLength: 1, maxLength: 5 }),
        past: fc.array(listOf(between(85, 115), assets), { maxLength: 2 }),
        ...market,
      }),
      fc.oneof(...products),
    )
    .map(([{ shares, ...common }, own]) => ({
      ...common,
      fixings: shares.toSorted().map((share) => share * common.maturity),
      ...own,
    }));

const severalAssets = (assets) => ({
  vol: listOf(fc.oneof(between(0.1, 0.5), oneOf(0, VOL_DECAY)), assets),
  corr: between(-1 / (assets - 1), 1),
});
const ordinary = fc.oneof(
  {
    weight: 4,
    arbitrary: tradesOf(1, { vol: oneOf(...Object.values(MODELS)) }, [...WATCHING, ...AVERAGING]),
  },
  tradesOf(3, severalAssets(3), [...AVERAGING, BASKET]),
  tradesOf(2, { ...severalAssets(2), weights: oneOf([1, -1], [2, -1]), strike: oneOf(0, 5, 100) }, [
    oneOf({ product: "asian" }, { product: "binary" }, { product: "basket" }),
  ]),
);

test("auto agrees with a plain bridge", () =>
  fc.assert(
    fc.asyncProperty(ordinary, async (trade) => {
      const auto = await price(trade, { points: 128 });
      const plain = await price(trade, { points: 512, path: "bridge", seed: 1 });
      // The slack is for events too rare for the bridge's points to see.
      const slack = trade.pays === "asset" ? 0.05 : 0.002;
      expectNear(combined([1, auto], [-1, plain]), 0, trade.pays === "asset" ? 1 : 0.25, slack);
    }),
    { seed: 1, numRuns: 150 },
  ));

const extremes = fc.record(
  {
    strike: oneOf(-1e9, 0, 1e-12, 1e4, 1e25),
    maturity: oneOf(2, 30, 140),
    rate: oneOf(-1, 0, 1),
    dividend: oneOf(-1, 1),
    vol: oneOf(
      ...[0, 1e-12, 1e-5, 1.5, 5],
      { kind: "nig", alpha: 1.01, beta: 0, delta: 1e-3 },
      { kind: "nig", alpha: 1e5, beta: -9e4, delta: 50 },
      { kind: "heston", v0: 0, kappa: 0, theta: 4, xi: 3, rho: 1 },
      { kind: "heston", v0: 2, kappa: 30, theta: 0, xi: 0, rho: -1 },
    ),
  },
  { requiredKeys: [] },
);
const methods = fc.record(
  {
    path: oneOf(...PATHS),
    sampler: oneOf(...SAMPLERS),
    smoothing: oneOf("auto", ...SMOOTHINGS),
    control: oneOf("auto", "auto", ...CONTROLS),
    antithetic: fc.boolean(),
  },
  { requiredKeys: [] },
);
const numbersIn = (value) =>
  typeof value === "object" && value
    ? Object.values(value).flatMap(numbersIn)
    : [value].filter((leaf) => typeof leaf === "number");

test("an extreme trade gives finite figures or an error of ours", async () => {
  let answered = 0;
  const kinds = oneOf("price", "greeks", "dimension");
  await fc.assert(
    fc.asyncProperty(kinds, ordinary, extremes, methods, async (kind, terms, changes, choice) => {
      const method = { ...choice, points: 16, replicates: 3, steps: 2 };
      const result = await submit({ kind, trade: { ...terms, ...changes }, method }).catch(
        (error) => expect(error).toBeInstanceOf(QmcError),
      );
      if (result) answered++;
      expect(numbersIn(result).filter((number) => !Number.isFinite(number))).toEqual([]);
    }),
    { seed: 2, numRuns: 240 },
  );
  expect(answered).toBeGreaterThan(70);
});
