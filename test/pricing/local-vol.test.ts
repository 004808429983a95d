/** Paths under local vol, against a displaced diffusion, whose trades are Black–Scholes's on a shifted price. */
import fc from "fast-check";
import { PATHS } from "../../src/api/method";
import { price, submit } from "../support/inline";
import { range } from "./reference/calculus";
import { margrabe } from "./reference/closed-forms";
import { continuousBarrier, continuousLookback } from "./reference/continuous";
import { quadraturePrice } from "./reference/quadrature";
import { displaced, ssvi, surfaceOf } from "./reference/surfaces";
import {
  combined,
  expectNear,
  expectPrice,
  FEW,
  greeksOf,
  KNOCKS,
  refused,
  TYPES,
} from "./support";

const [SHIFT, VOL] = [100, 0.13];
const { surface } = displaced(SHIFT / 100, VOL);
const SKEW = surfaceOf(ssvi, [0.25, 0.5, 1]);
const MARKET = { spot: 100, rate: 0, vol: surface, maturity: 1 };
const ASIAN = { ...MARKET, product: "asian", strike: 100, fixings: 4 };
/** What the fit itself may be off by. */
const FIT = 5e-4;

/** The same trade on the price plus the shift, which is lognormal. */
function lognormal(trade) {
  const moved = (level) => (typeof level === "number" ? level + SHIFT : level);
  const { spot, strike, barrier } = trade;
  const levels = barrier && {
    barrier: Array.isArray(barrier) ? barrier.map(moved) : moved(barrier),
  };
  return { ...trade, ...levels, vol: VOL, spot: moved(spot), strike: moved(strike) };
}

test("Asians, binaries, barriers and lookbacks agree with quadrature, smoothed and not", () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom("asian", "binary", "barrier", "lookback"),
      fc.record({
        type: fc.constantFrom(...TYPES),
        strike: fc.integer({ min: 85, max: 115 }),
        fixings: fc.integer({ min: 2, max: 5 }),
      }),
      fc.constantFrom(...KNOCKS),
      fc.constantFrom("none", "conditional"),
      async (product, terms, knock, smoothing) => {
        const own = {
          barrier: { knock, barrier: knock.startsWith("up") ? 125 : 82 },
          binary: { cash: 10 },
        };
        const trade = { ...MARKET, product, ...terms, ...own[product] };
        await expectPrice(trade, quadraturePrice(lognormal(trade)), 0.04, { smoothing }, FIT);
      },
    ),
    { seed: 14, numRuns: 24 },
  ));

test.each([
  ...PATHS.map((path) => ({ path })),
  { path: "pca", smoothing: "conditional", control: "vanilla" },
  { path: "bridge", control: "forward" },
  { antithetic: true },
  { steps: 8 },
  { tolerance: 2e-3 },
])("%j gives the same price", (method) =>
  expectPrice(ASIAN, quadraturePrice(lognormal(ASIAN)), 0.03, method, FIT),
);

test("continuous watching and averaging", async () => {
  const fixings = "continuous";
  for (const barrier of [85, [75, 130]]) {
    const trade = {
      ...ASIAN,
      product: "barrier",
      fixings,
      barrier,
      knock: barrier === 85 ? "down-out" : "double-out",
    };
    await expectPrice(trade, continuousBarrier(lognormal(trade)), 0.04, {}, FIT);
  }
  const lookback = { ...ASIAN, product: "lookback", fixings };
  // The closed form divides by the rate.
  await expectPrice(
    lookback,
    continuousLookback({ ...lognormal(lookback), rate: 1e-7 }),
    0.04,
    {},
    FIT,
  );
  const average = { ...ASIAN, fixings };
  await expectPrice(average, (await price(lognormal(average), FEW)).price, 0.01, {}, FIT);
});

test.each([0.6, -0.4])("a surface beside a plain vol, at a correlation of %d", async (corr) => {
  const spread = { product: "basket", rate: 0, maturity: 0.8, weights: [1, -1], corr };
  const truth = margrabe({ ...spread, spot: [100 + SHIFT, 190], vol: [VOL, 0.2], strike: 0 });
  await expectPrice(
    { ...spread, spot: [100, 190], vol: [surface, 0.2], strike: -SHIFT },
    truth,
    0.01,
    {},
    FIT,
  );
});

describe("a worst-of Phoenix note", () => {
  const note = (shift, vol) => ({
    product: "payoff",
    spot: [100 + shift, 100 + shift],
    rate: 0,
    vol,
    corr: 0.5,
    maturity: 2,
    fixings: 4,
    script: [
      `worst = MIN(S) - ${shift}`,
      "owed = owed + 4",
      "IF worst >= 70 THEN PAY owed; owed = 0",
      "IF worst >= 100 THEN PAY 100; STOP",
      "IF last THEN PAY IF(worst < 60, worst, 100)",
    ],
  });

  test.each(["none", "conditional"])(
    "has its price and its cash flows under smoothing=%s",
    async (smoothing) => {
      const [found, known] = await Promise.all(
        [note(0, surface), note(SHIFT, VOL)].map((trade) =>
          submit({ kind: "cashflows", trade, method: { points: 2048, smoothing } }),
        ),
      );
      expectNear(combined([1, found.price], [-1, known.price]), 0, 0.12);
      found.flows.forEach((flow, k) =>
        expectNear(combined([1, flow], [-1, known.flows[k]]), 0, 0.3),
      );
    },
  );
});

test("smoothing cuts a jump's error, and vanillas cut what one date explains", async () => {
  const binary = { ...ASIAN, product: "binary", fixings: 12 };
  const errorOf = async (trade, method) =>
    (await price(trade, { points: 2048, replicates: 32, steps: 2, ...method })).se;
  expect(await errorOf(binary, {})).toBeLessThan(
    (await errorOf(binary, { smoothing: "none" })) / 3,
  );
  const script = "IF S < 90 THEN PAY 5\nIF last THEN PAY MAX(AVERAGE(HISTORY(S)) - 100, 0)";
  const note = { ...MARKET, product: "payoff", vol: SKEW, fixings: 6, script };
  expect((await price(note, FEW)).method.control).toBe("vanilla");
  expect(await errorOf(note, {})).toBeLessThan((await errorOf(note, { control: "none" })) / 2);
});

describe("on a steep skew, simulated vanillas against the fit's own prices", () => {
  const put = { ...MARKET, product: "european", vol: SKEW, type: "put", strike: 90 };

  test("the scheme's bias falls faster than the step", async () => {
    const truth = (await price(put)).price;
    const biasAt = async (steps) =>
      Math.abs((await price(put, { path: "bridge", points: 2 ** 15, steps })).price - truth);
    expect(await biasAt(8)).toBeLessThan((await biasAt(2)) / 5);
  });

  test.each(["none", "conditional"])(
    "the interval holds them under smoothing=%s",
    async (smoothing) => {
      let held = 0;
      for (const seed of range(60)) {
        const terms = { strike: 80 + (seed % 10) * 4, maturity: [0.2, 0.6, 1][seed % 3] };
        const trade = {
          ...put,
          ...terms,
          ...(seed % 4 === 0 && { product: "binary", fixings: 1 }),
        };
        const truth = (await price(trade)).price;
        const { low, high } = await price(trade, { points: 256, control: "none", smoothing, seed });
        expect(high - low).toBeLessThan(trade.product === "binary" ? 0.02 : 0.1);
        held += Number(low <= truth && truth <= high);
      }
      expect(held).toBeGreaterThanOrEqual(54);
    },
  );

  test.each([
    [70, "auto"],
    [70, "conditional"],
    [77, "conditional"],
  ])(
    "a knock-out put at %d that few paths reach has the put's price under smoothing=%s",
    async (strike, smoothing) => {
      const vol = {
        kind: "surface",
        expiries: [0.5],
        strikes: [80, 100, 120],
        vols: [[0.1, 0.2, 0.3]],
      };
      const far = { ...put, vol, maturity: 0.5, strike };
      const truth = await price(far);
      const knock = { product: "barrier", knock: "up-out", barrier: 200, fixings: 2 };
      const found = await price({ ...far, ...knock }, { points: 1024, smoothing });
      expectNear(combined([1, found], [-1, truth]), 0, truth.price / 10);
      expect(/left out/.test(found.warnings.join())).toBe(smoothing !== "auto");
    },
  );

  test("a note that has a rare loss beside its coupons keeps its smoothing", async () => {
    const vol = surfaceOf((_, strike) => 0.12 + 0.08 * Math.log(strike / 100) ** 2, [2]);
    const script =
      "IF MIN(S) >= 100 THEN PAY 100 + 2 * i; STOP\nIF(MIN(S) < 60, MIN(S), 100 + MAX(S) / 10)";
    const note = { ...MARKET, product: "payoff", spot: [100, 100], corr: 0.5, vol, maturity: 2 };
    const method = { points: 64, smoothing: "conditional" };
    expect((await price({ ...note, fixings: 4, script }, method)).method).toMatchObject(method);
  });

  test("a forward has no bias, however long the steps", () =>
    expectPrice({ ...put, type: "call", strike: 0 }, 100, 0.002, {
      path: "bridge",
      steps: 1,
      points: 2 ** 14,
    }));
});

test("an exotic's Greeks are the slopes of its price, with the surface fitted again", async () => {
  const trade = { ...ASIAN, vol: SKEW, rate: 0.02 };
  const raised = (by) => surfaceOf((expiry, strike) => ssvi(expiry, strike) + by, SKEW.expiries);
  const { delta, vega } = await greeksOf(trade);
  for (const [greek, moved, step] of [
    [delta, (by) => ({ spot: 100 + by }), 1.5],
    [vega, (by) => ({ vol: raised(by) }), 0.015],
  ] as const) {
    const [up, down] = await Promise.all(
      [step, -step].map((by) => price({ ...trade, ...moved(by) })),
    );
    const gap = combined([1, greek], [-0.5 / step, up], [0.5 / step, down]);
    expectNear(gap, 0, 0.015 * greek.value, 0.002 * greek.value);
  }
});

test("the method in a result gives the same bits when it is named", async () => {
  for (const trade of [
    ASIAN,
    { ...ASIAN, product: "binary" },
    { ...MARKET, product: "european", strike: 90 },
  ]) {
    const found = await price(trade, FEW);
    expect((await price(trade, found.method)).price).toBe(found.price);
  }
});

test.each([
  [ASIAN, { smoothing: "vpo" }, /vpo.*Use smoothing=conditional/],
  [{ ...ASIAN, vol: 0.3 }, { control: "vanilla" }, /applies under a vol surface/],
  [
    { ...ASIAN, product: "barrier", barrier: 80 },
    { control: "martingale" },
    /without a vol surface/,
  ],
])("a method that cannot apply says so: %#", (trade, method, words) =>
  expect(price(trade, method)).rejects.toMatchObject(refused(words)),
);
