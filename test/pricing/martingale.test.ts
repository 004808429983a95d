/** The martingale control: unbiased, honest, far steadier than a bridge, and found however it is phrased. */
import fc from "fast-check";
import { price, submit } from "../support/inline";
import { fourierPrice } from "./reference/fourier";
import { quadraturePrice } from "./reference/quadrature";
import {
  combinations,
  combined,
  expectHonest,
  expectNear,
  greeksOf,
  HESTON,
  KNOCKS,
  MARKET,
  NIG,
  refused,
  TYPES,
  VOL_CURVE,
  ZERO_CURVE,
} from "./support";

const NAMED = { control: "martingale", points: 256 };
const BARRIER = { ...MARKET, product: "barrier", barrier: 90, fixings: 26 };
const oneOf = fc.constantFrom;

const TERMS = fc.oneof(
  fc.record({
    product: oneOf("lookback"),
    strike: oneOf(90, 110, "floating"),
    past: oneOf([], [93, 108]),
  }),
  fc
    .record({ knock: oneOf(...KNOCKS), away: oneOf(0.01, 0.1, 0.25), rebate: oneOf(0.5, 3) })
    .map(({ knock, away, rebate }) => {
      const barrier = 100 * (knock.startsWith("down") ? 1 - away : 1 + away);
      return { product: "barrier", knock, barrier, rebate };
    }),
);

function trades(vol) {
  const market = fc.record({
    vol,
    type: oneOf(...TYPES),
    rate: oneOf(0.04, -0.02, ZERO_CURVE),
    fixings: oneOf(5, [0.1, 0.35, 0.5, 0.8], [0.5, 0.75, 1]),
  });
  return fc.tuple(market, TERMS).map(([own, terms]) => ({ ...MARKET, ...own, ...terms }));
}

test("with independent returns, it gives the quadrature's price to three decimals", () =>
  fc.assert(
    fc.asyncProperty(trades(oneOf(0.3, VOL_CURVE, NIG)), async (trade) =>
      expectNear(await price(trade, NAMED), quadraturePrice(trade), 1e-3, 1e-7),
    ),
    { seed: 1, numRuns: 30 },
  ));

test("under Heston, it gives the price of the same scheme without it", () => {
  const models = fc
    .record({ xi: oneOf(0, 0.5, 1.2), rho: oneOf(-1, -0.7, 0, 0.9), v0: oneOf(0, 0.06) })
    .map((parameters) => ({ ...HESTON, ...parameters }));
  const schemes = fc.record({ scheme: oneOf("qe", "euler"), steps: oneOf(1, 3) });
  return fc.assert(
    fc.asyncProperty(trades(models), schemes, async (trade, scheme) => {
      const own = await price(trade, { ...NAMED, ...scheme });
      const plain = await price(trade, { path: "bridge", points: 1024, seed: 1, ...scheme });
      expectNear(combined([1, own], [-1, plain]), 0, 0.25);
    }),
    { seed: 2, numRuns: 25 },
  );
});

test.each([NIG, HESTON])("a knock-in and its knock-out make the vanilla: %j", async (vol) => {
  const trade = { ...BARRIER, vol, fixings: 52 };
  const [out, into] = [
    await price(trade, NAMED),
    await price({ ...trade, knock: "down-in" }, NAMED),
  ];
  expectNear(combined([1, out], [1, into]), fourierPrice(trade), vol === NIG ? 3e-3 : 2e-2);
});

const WATCHED = [
  { knock: "up-out", barrier: 130 },
  { knock: "down-in", barrier: 80, type: "put" },
  { product: "lookback" },
  { product: "lookback", strike: "floating" },
];

test.each([
  ...combinations({ terms: WATCHED, vol: [0.3, NIG], gain: [15] }),
  ...combinations({ terms: WATCHED, vol: [HESTON], gain: [3] }),
])("auto takes it, and its error is a fraction of a bridge's: %j", async ({ terms, vol, gain }) => {
  const trade = { ...BARRIER, fixings: 52, vol, ...terms };
  const method = { points: 128, replicates: 32, steps: 1 };
  const own = await price(trade, method);
  expect(own.method).toMatchObject({ control: "martingale", smoothing: "none" });
  expect(gain * own.se).toBeLessThan((await price(trade, { ...method, path: "bridge" })).se);
  expect(await price(trade, own.method)).toEqual(own);
});

test.each([
  "IF S < 80 OR S > 130 THEN STOP\nMAX(S - 100, 0)",
  "IF S <= 85 THEN PAY 3; STOP\nIF last THEN PAY 10 * (S > 105)",
  "IF t > 0.5 AND S > 120 THEN hit = 1\nhit * MAX(110 - S, 0)",
  "IF S >= 112 - i THEN PAY 100 + i; STOP\nIF last THEN PAY IF(S < 70, S, 100)",
  "MAX(S - 1.1 * MIN(HISTORY(S)), 0) + 2",
  "IF t <= 0.5 THEN high = MAX(high, S)\nMAX(high - S, 0)",
])("it hedges %j", async (script) => {
  const trade = { ...BARRIER, product: "payoff", script, vol: NIG, fixings: 12 };
  const own = await price(trade, { points: 256 });
  const plain = await price(trade, { path: "bridge", points: 2048, seed: 1 });
  expect(own.method.control).toBe("martingale");
  expect(5 * own.se).toBeLessThan(plain.se);
  expectNear(combined([1, own], [-1, plain]), 0, 0.1);
});

test.each([
  ["an up-and-out call", { ...BARRIER, knock: "up-out", barrier: 130, fixings: 6, vol: NIG }],
  ["a lookback", { ...BARRIER, product: "lookback", fixings: 6 }],
])("the 95%% interval of %s holds on at least 180 of 200 seeds", (_, trade) =>
  expectHonest(trade, 128),
);

test.each([
  [BARRIER, { control: "none" }, { control: "none", smoothing: "conditional" }],
  [BARRIER, { smoothing: "conditional" }, { control: "none", smoothing: "conditional" }],
  [BARRIER, { smoothing: "none" }, { control: "martingale", smoothing: "none" }],
  [BARRIER, { path: "bridge" }, { control: "none", smoothing: "none" }],
  [{ ...BARRIER, knock: "down-in", barrier: 50 }, {}, { control: "none" }],
])("%j under %j is priced by %j", async (trade, choice, used) =>
  expect((await price(trade, { points: 16, ...choice })).method).toMatchObject(used),
);

test.each([
  [{ ...BARRIER, product: "asian" }, {}, /Use control=auto/],
  [{ ...BARRIER, product: "payoff", script: "IF S > 100 THEN PAY 1" }, {}, /Use control=auto/],
  [BARRIER, { smoothing: "vpo" }, /Use smoothing=none/],
])("it is refused on %j under %j", (trade, choice, advice) =>
  expect(price(trade, { ...NAMED, ...choice })).rejects.toMatchObject(refused(advice)),
);

test.each([0.3, NIG])("named in the Greeks, it leaves them as they are: %j", async (vol) => {
  const trade = { ...BARRIER, vol, fixings: 6 };
  const [own, usual] = [await greeksOf(trade, NAMED), await greeksOf(trade, { seed: 1 })];
  expect([own.price.se < usual.price.se, own.delta.se < 0.01]).toEqual([true, true]);
  for (const label of Object.keys(usual))
    expectNear(combined([1, own[label]], [-1, usual[label]]), 0, 1);
});

test("cash flows add up to the price, with it or without", async () => {
  const script = "IF S <= 85 THEN PAY 3; STOP\nMAX(S - 100, 0)";
  const trade = { ...BARRIER, product: "payoff", script, fixings: 8 };
  for (const method of [NAMED, { points: 256 }]) {
    const { price: whole, flows } = await submit({ kind: "cashflows", trade, method });
    expectNear(combined([-1, whole], ...flows.map((flow) => [1, flow])), 0, 0.2);
  }
});
