/** The local vol that is fitted to a surface, and the vanillas that it prices without paths. */
import fc from "fast-check";
import { answer } from "../../src/jobs";
import { keyOf } from "../../src/runtime/plain-data";
import { crew, price } from "../support/inline";
import { range, total } from "./reference/calculus";
import { black, lognormalPrice } from "./reference/closed-forms";
import { bumpedGreeks } from "./reference/greeks";
import { forward } from "./reference/market";
import { displaced, EXPIRIES, impliedVol, ssvi, STRIKES, surfaceOf } from "./reference/surfaces";
import { expectNear, expectPrice, greeksOf, MARKET, refused } from "./support";

const CALL = { product: "european", spot: 100, strike: 100, rate: 0, maturity: 1 };
const SKEW = surfaceOf(ssvi);
const between = (low, high) =>
  fc.noBias(fc.integer({ min: 0, max: 1000 })).map((k) => low + ((high - low) * k) / 1000);
const warningsOn = async (vol, more = {}) =>
  (await price({ ...CALL, vol, ...more })).warnings.join(" ");

async function fittedVol(vol, maturity, strike) {
  const found = await price({
    ...CALL,
    vol,
    maturity,
    strike,
    type: strike < 100 ? "put" : "call",
  });
  return impliedVol(100, strike, maturity, found.price);
}

function withNoise(surface, size, seed) {
  const draws = fc.sample(between(-size, size), { seed, numRuns: surface.vols.flat().length });
  return {
    ...surface,
    vols: surface.vols.map((row) => row.map((vol) => vol && vol + draws.pop())),
  };
}

test("vanillas and digitals have a displaced diffusion's prices, between the quotes too", () =>
  fc.assert(
    fc.asyncProperty(
      fc.record({
        shift: between(0.1, 1),
        vol: between(0.1, 0.2),
        rate: between(0, 0.05),
        dividend: between(0, 0.03),
      }),
      fc.record({
        maturity: between(0.1, 2),
        away: between(-1.5, 1.5),
        side: fc.constantFrom(1, -1),
      }),
      async ({ shift, vol, rate, dividend }, { maturity, away, side }) => {
        const market = { spot: 100, rate, dividend };
        const model = displaced(shift, vol, (time) => forward(market, time));
        const strike = 100 * Math.exp(away * vol * Math.sqrt(maturity));
        const trade = {
          ...market,
          vol: model.surface,
          maturity,
          strike,
          type: side > 0 ? "call" : "put",
        };
        const { vanilla, cash } = model.option(maturity, strike, side);
        const discount = Math.exp(-rate * maturity);
        await expectPrice({ ...trade, product: "european" }, discount * vanilla, 2e-5, {}, 1e-3);
        await expectPrice(
          { ...trade, product: "binary", fixings: 1 },
          discount * cash,
          2e-6,
          {},
          1e-4,
        );
      },
    ),
    { seed: 14, numRuns: 10 },
  ));

test("the fit is to the market's own forwards, with cash dividends", async () => {
  const market = { spot: 100, rate: 0.03, cashdividends: { times: [0.3, 0.8], amounts: [3, 4] } };
  for (const [maturity, strike] of [
    [0.25, 95],
    [1, 110],
  ]) {
    const trade = { ...market, product: "european", maturity, strike };
    const model = displaced(0.5, 0.15, (time) => forward(market, time));
    const truth = lognormalPrice({ ...trade, fixings: 1, vol: model.volAt(maturity, strike) });
    await expectPrice({ ...trade, vol: model.surface }, truth, 2e-5, {}, 1e-3);
  }
});

test("a script that is a book of vanillas and digitals needs no paths", async () => {
  const { surface, option } = displaced(1, 0.12);
  const script = ["IF S > 90 AND S < 115 THEN PAY 2", "IF last THEN PAY MIN(MAX(S, 85), 120)"];
  const ranges = [0.5, 1].map((time) => option(time, 90, 1).cash - option(time, 115, 1).cash);
  const truth = 2 * total(ranges) + 85 + option(1, 85, 1).vanilla - option(1, 120, 1).vanilla;
  const trade = {
    product: "payoff",
    spot: 100,
    rate: 0,
    vol: surface,
    maturity: 1,
    fixings: 2,
    script,
  };
  await expectPrice(trade, truth, 2e-5, { points: 16 }, 1e-3);
});

describe("a flat surface gives Black–Scholes", () => {
  const asian = { ...MARKET, product: "asian", average: "geometric", fixings: 6 };

  test("to all its digits", () =>
    expectPrice({ ...asian, vol: surfaceOf(() => 0.3) }, lognormalPrice(asian), 1e-12));

  test("and so does one that is all but flat, by the general method", async () => {
    const vol = surfaceOf((_, strike) => 0.3 + 1e-9 * strike);
    expect((await price({ ...asian, vol })).dimension).toBeGreaterThan(asian.fixings);
    await expectPrice({ ...asian, vol }, lognormalPrice(asian), 5e-3);
    const call = { ...MARKET, product: "european", strike: 120, maturity: 0.7 };
    await expectPrice({ ...call, vol }, lognormalPrice({ ...call, fixings: 1 }), 1e-5, {}, 1e-4);
  });
});

test("a steep skew is fitted closely, with holes, and with a week beside five years", async () => {
  const expiries = [1 / 52, 1 / 12, 0.5, 5];
  const isQuoted = (expiry, strike) =>
    Math.abs(Math.log(strike / 100)) < 2 * ssvi(expiry, strike) * Math.sqrt(expiry);
  const strikes = [...STRIKES, 97, 99, 101, 103];
  const vol = surfaceOf(
    (expiry, strike) => (isQuoted(expiry, strike) && strike !== 97 ? ssvi(expiry, strike) : 0),
    expiries,
    strikes,
  );
  const misses = [];
  for (const expiry of expiries)
    for (const strike of strikes.filter((each) => isQuoted(expiry, each)))
      misses.push(Math.abs((await fittedVol(vol, expiry, strike)) - ssvi(expiry, strike)));
  expect(total(misses) / misses.length).toBeLessThan(2e-4);
  expect(Math.max(...misses)).toBeLessThan(2e-3);
  expect(await warningsOn(vol)).toBe("");
});

test("whatever the quotes, the fit's prices allow no arbitrage", () =>
  fc.assert(
    fc.asyncProperty(fc.nat(), between(0.005, 0.08), async (seed, size) => {
      const vol = withNoise(
        surfaceOf(ssvi, [0.25, 0.3, 1], [70, 80, 90, 95, 100, 105, 110, 120]),
        size,
        seed,
      );
      let earlier = range(13).map(() => 0);
      for (const maturity of [0.2, 0.28, 0.6]) {
        const calls = [];
        for (const k of range(13))
          calls.push((await price({ ...CALL, vol, maturity, strike: 70 + 5 * k })).price);
        const spreads = calls.slice(1).map((call, k) => calls[k] - call);
        const gains = [
          ...spreads.slice(1).map((spread, k) => spread - spreads[k]),
          ...spreads.map((spread) => Math.max(-spread, spread - 5)),
          ...calls.map((call, k) => earlier[k] - call),
        ];
        expect(Math.max(...gains)).toBeLessThan(1e-6);
        earlier = calls;
      }
    }),
    { seed: 14, numRuns: 4 },
  ));

test("one wild quote is named, and hardly pulls its neighbours", async () => {
  const vol = surfaceOf(
    (expiry, strike) => ssvi(expiry, strike) + (expiry === 0.5 && strike === 95 ? 0.1 : 0),
  );
  expect(await warningsOn(vol)).toMatch(
    /arbitrage across strikes.*expiry 0\.5, strike 95: 3\d\.\d+%, fitted as 2/,
  );
  expect(Math.abs((await fittedVol(vol, 0.5, 105)) - ssvi(0.5, 105))).toBeLessThan(0.004);
  expect(Math.abs((await fittedVol(vol, 1, 95)) - ssvi(1, 95))).toBeLessThan(0.001);
});

test("past its quotes the fit stays calm", async () => {
  const vol = withNoise(surfaceOf(ssvi, [0.5, 1], [80, 90, 100, 110, 120]), 0.002, 1);
  const wings = [
    await fittedVol(vol, 1, 50),
    await fittedVol(vol, 1, 160),
    await fittedVol(vol, 4, 100),
  ];
  expect(Math.min(...wings)).toBeGreaterThan(0.1);
  expect(Math.max(...wings)).toBeLessThan(0.45);
});

describe("a Greek holds the vol of each strike", () => {
  const trade = { ...CALL, rate: 0.02, strike: 110 };

  test("so a vanilla's are Black–Scholes's at its quote", async () => {
    const found = await greeksOf({ ...trade, vol: SKEW });
    const known = bumpedGreeks(lognormalPrice, { ...trade, fixings: 1, vol: ssvi(1, 110) });
    for (const label of ["delta", "gamma", "vega", "rho", "theta"]) {
      const size = Math.abs(known[label]);
      expectNear(found[label], known[label], size / 500, size / 100);
    }
  });

  test("and stays steady when the quotes are noisy", async () => {
    const vol = withNoise(surfaceOf(ssvi, [0.5, 1]), 0.002, 2);
    for (const spot of [99, 100.4]) {
      const { delta, gamma } = await greeksOf({ ...trade, spot, vol });
      const known = bumpedGreeks(lognormalPrice, { ...trade, spot, fixings: 1, vol: ssvi(1, 110) });
      expectNear(delta, known.delta, 1e-3, 0.01);
      expectNear(gamma, known.gamma, 1e-3, known.gamma / 20);
    }
  });
});

test("a quanto takes the quoted vol at the forward", async () => {
  const { price: paid } = await price({ ...CALL, strike: 0, vol: SKEW, fxvol: 0.1, fxcorr: 0.5 });
  expect(paid).toBeCloseTo(100 * Math.exp(-0.05 * ssvi(1, 100)), 9);
});

test("trades on one market ask for one fit, and are planned with it in hand", async () => {
  const specs = [];
  const counting = { ...crew, prepare: (spec) => (specs.push(spec), crew.prepare(spec)) };
  const trades = [CALL, { ...CALL, product: "asian", fixings: 2, maturity: 0.5, strike: 90 }];
  for (const trade of trades)
    await answer(
      { kind: "price", trade: { ...trade, vol: SKEW }, method: { points: 64 } },
      counting,
    );
  expect(new Set(specs.filter(({ kind }) => kind === "fit").map(keyOf)).size).toBe(1);
  const planned = specs.filter(({ kind }) => kind === "price");
  expect(planned.map(({ trade }) => trade.vol[0].fit.slices.length)).toEqual(
    planned.map(() => EXPIRIES.length),
  );
});

test("a price too far out for the grid has an error that covers it", async () => {
  const found = await price({
    ...CALL,
    strike: 1500,
    vol: surfaceOf((_, strike) => 0.3 + 1e-9 * strike),
  });
  expectNear(found, black(100, 1500, 0.09, 1).vanilla, 1e-10, 0);
});

test.each([
  [surfaceOf((expiry) => (expiry < 1 ? 0.4 : 0.2), [0.5, 1]), {}, /arbitrage across expiries/],
  [SKEW, { maturity: 5 }, /ends at 2\. Its last local vol is carried on/],
  [surfaceOf(ssvi, [1], [80, 100, 120]), { spot: 140 }, /spot, 140, is not among them/],
])("a doubtful surface warns: %#", async (vol, more, words) =>
  expect(await warningsOn(vol, more)).toMatch(words),
);

test.each([
  [{ ...SKEW, strikes: STRIKES.map((strike) => strike / 100) }, {}, /strikes.*shares of the spot/],
  [SKEW, { spot: 4468 }, /strikes.*percents of the spot/],
  [surfaceOf(() => 25), {}, /vol at expiry 0\.1, strike 40 is 25, which means 2500%/],
  [surfaceOf(() => 0), {}, /no quotes/],
  [{ ...SKEW, expiries: [1, 2] }, {}, /2 expiries, 16 strikes and 5 × 16 vols/],
  [
    { kind: "surface", expiries: [1, 1], strikes: [90, 90], vols: [0.2, 0.3] },
    {},
    /two vols at expiry 1, strike 90/,
  ],
  [
    surfaceOf(
      ssvi,
      range(61).map((k) => (k + 1) / 50),
      [100],
    ),
    {},
    /limit is 5,?000 quotes and 60 expiries/,
  ],
])("a bad surface is refused by name: %#", (vol, more, words) =>
  expect(price({ ...CALL, vol, ...more })).rejects.toMatchObject(refused(words)),
);
