/** Trades whose value, or whose error, rests on paths that plain sampling seldom draws. */
import fc from "fast-check";
import { errorWarnings } from "../../src/estimators/doubts";
import { priceEstimate } from "../../src/estimators/estimate";
import { pilotMeans } from "../../src/estimators/pilot";
import { weighted } from "../../src/estimators/sampled";
import { estimateOf, halfWidth } from "../../src/estimators/statistics";
import { sumOver } from "../../src/estimators/sums";
import { Tile } from "../../src/kernels/tile";
import { crew, engine, machine, price, submit } from "../support/inline";
import { Phi } from "./reference/calculus";
import { lognormalPrice, stulz } from "./reference/closed-forms";
import { fourierPrice } from "./reference/fourier";
import { bumpedGreeks } from "./reference/greeks";
import { quadraturePrice } from "./reference/quadrature";
import { expectNear, expectPrice, FEW, greeksOf, HESTON, KNOCKS, MARKET } from "./support";

const SKEWED = { kind: "nig", alpha: 15, beta: -5, delta: 0.5 };
const DOWN_IN = { ...MARKET, product: "barrier", fixings: 4, knock: "down-in", barrier: 50 };
const DISCOUNT = Math.exp(-MARKET.rate);

function scripted(fixings, script, more = {}) {
  const { spot, rate, vol, maturity } = MARKET;
  return { product: "payoff", spot, rate, vol, maturity, fixings, script, ...more };
}

/** It pays 100 if any one period's price falls to `level` times the last. */
function crash(fixings, level) {
  const script = `IF S / before < ${level} THEN hit = 1\nbefore = S\n100 * hit`;
  const chance = Phi((Math.log(level) + 0.005 / fixings) / (0.3 / Math.sqrt(fixings)));
  const truth = -100 * DISCOUNT * Math.expm1(fixings * Math.log1p(-chance));
  return { trade: scripted(fixings, script, { let: { before: 100 } }), truth };
}

const planOf = (trade, method = {}) => engine.prepare({ kind: "price", trade, method });

/** One plan, run as 200 sets of 16 replicates. None warns, and at least 180 hold the truth. */
async function expectCovered(trade, truth, points, mostError) {
  const plan = planOf(trade, { points });
  const many = { ...plan, method: { ...plan.method, replicates: 3200 } };
  const [all] = (await sumOver(crew, many, { kind: "price" }, [0, points])).rows;
  const runs = Array.from({ length: 200 }, (_, k) => all.slice(16 * k, 16 * k + 16));
  const found = runs.map((totals) => priceEstimate(plan, totals, points));
  expect(runs.flatMap((totals) => errorWarnings(plan, totals))).toEqual([]);
  expect(Math.max(...found.map(({ se }) => se))).toBeLessThan(mostError);
  const held = found.filter(({ value, se }) => Math.abs(value - truth) <= halfWidth(se, 16));
  expect(held.length).toBeGreaterThanOrEqual(180);
}

test("any mixture leaves a mean as it was, and a certain amount exact", () => {
  const part = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((x) => x / 100);
  const pair = (min, max) =>
    fc.tuple(part(min, max), part(min, max)).map((both) => Float64Array.from(both));
  const normal = fc.record({ means: pair(-3, 3), spreads: pair(1, 2) });
  const plain = { means: new Float64Array(2), spreads: Float64Array.of(1, 1) };
  fc.assert(
    fc.property(normal, normal, pair(-1, 1), (a, b, slopes) => {
      const components = [a, b, plain].map((each, k) => ({ ...each, share: k ? 1 / 4 : 1 / 2 }));
      const rows = (inputs) =>
        Tile.stack([
          inputs.dot(Float64Array.of(...slopes, 0.5)).exp(),
          inputs.program.constant(0.1),
        ]);
      const integrand = weighted({ components, usual: new Float64Array(3) }, rows);
      const [means, certain] = pilotMeans(machine, integrand, 3, 1024, 16);
      expectNear(estimateOf(means), Math.exp((slopes[0] ** 2 + slopes[1] ** 2 + 0.25) / 2), 0.1);
      expect([...new Set(certain)]).toEqual([0.1]);
    }),
    { seed: 1, numRuns: 30 },
  );
});

describe("the interval holds the true price", () => {
  const best = { ...MARKET, product: "basket", basket: "max", strike: 380, spot: [100, 100] };
  const put = { ...MARKET, product: "asian", type: "put", vol: SKEWED };
  test.each([
    [DOWN_IN, quadraturePrice, 1e-7],
    [{ ...DOWN_IN, barrier: 40, type: "put", strike: 30, rebate: 3 }, quadraturePrice, 3e-4],
    [{ ...MARKET, product: "lookback", fixings: 6, strike: 320 }, quadraturePrice, 1e-4],
    [{ ...best, vol: [0.3, 0.29], corr: 0.2 }, stulz, 1e-5],
    [{ ...put, fixings: 4, strike: 55 }, quadraturePrice, 1e-4],
    [{ ...put, fixings: 4 }, quadraturePrice, 2e-4],
  ])("of %j", (trade, reference, mostError) =>
    expectCovered(trade, reference(trade), 128, mostError),
  );

  test("of a strangle, whose two regions lie apart", () => {
    const script = "g = EXP(AVERAGE(HISTORY(LN(S))))\nMAX(g - 220, 0) + IF(S < 28, 28 - S, 0)";
    const call = { ...MARKET, product: "asian", average: "geometric", fixings: 4, strike: 220 };
    const truth =
      lognormalPrice(call) + lognormalPrice({ ...MARKET, fixings: 1, type: "put", strike: 28 });
    return expectCovered(scripted(4, script), truth, 128, truth / 10);
  });

  test("of a crash in any of twelve months", () => {
    const { trade, truth } = crash(12, 0.68);
    return expectCovered(trade, truth, 128, truth / 10);
  });

  test("of a call with a rare bonus beside it", () => {
    const script = "MAX(S - 100, 0) * IF(MIN(HISTORY(S)) <= 50, 1000001, 1)";
    const truth = lognormalPrice({ ...MARKET, fixings: 1 }) + 1e6 * quadraturePrice(DOWN_IN);
    return expectCovered(scripted(4, script), truth, 128, 0.1);
  });
});

test("far barriers of every knock agree with quadrature", () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...KNOCKS),
      fc.constantFrom("call", "put"),
      fc.integer({ min: 2, max: 6 }),
      fc.integer({ min: 50, max: 80 }),
      fc.constantFrom(0, 2),
      async (knock, type, fixings, distance, rebate) => {
        const barrier = 100 * Math.exp(((knock.startsWith("up") ? 1 : -1) * distance) / 100);
        const trade = { ...DOWN_IN, knock, type, fixings, barrier, rebate };
        const truth = quadraturePrice(trade);
        await expectPrice(trade, truth, truth / 20, {}, 1e-12);
      },
    ),
    { seed: 1, numRuns: 25 },
  ));

test("a far put under Heston agrees with its Fourier price, though a script hides what it is", async () => {
  const script = "IF(MIN(HISTORY(S)) < 8, MAX(8 - S, 0), 0)";
  const truth = fourierPrice({ ...MARKET, vol: HESTON, type: "put", strike: 8 });
  await expectPrice(scripted(2, script, { vol: HESTON }), truth, truth / 10);
});

test("Greeks, cash flows, convergence and mirrored points are shifted too", async () => {
  const truth = quadraturePrice(DOWN_IN);
  const [found, known] = [await greeksOf(DOWN_IN), bumpedGreeks(quadraturePrice, DOWN_IN)];
  for (const label of ["price", "delta", "gamma", "vega"]) {
    const size = Math.abs(known[label]);
    expectNear(found[label], known[label], size / 20, size / 1000);
  }
  const { flows } = await submit({ kind: "cashflows", trade: DOWN_IN, method: FEW });
  expectNear(flows[0], truth, truth / 100, 0);
  const { rows } = await submit({ kind: "convergence", trade: DOWN_IN, method: FEW });
  for (const row of rows) expectNear(row, truth, truth / 5, 0);
  await expectPrice(DOWN_IN, truth, truth / 100, { antithetic: true }, 0);
});

test("the shift depends on the trade alone, and a textbook method has none", () => {
  const { shift } = planOf(DOWN_IN);
  expect(shift).toBeDefined();
  expect(planOf(DOWN_IN, { seed: 5, points: 16, replicates: 3 }).shift).toEqual(shift);
  for (const method of [{ path: "bridge" }, { sampler: "mc" }, { sampler: "lhs" }])
    expect(planOf(DOWN_IN, method).shift).toBeUndefined();
});

test.each([
  { ...MARKET, product: "asian", fixings: 12 },
  { ...MARKET, product: "lookback", fixings: 12, vol: SKEWED },
  { ...DOWN_IN, knock: "down-out", barrier: 90, fixings: 12 },
  { ...DOWN_IN, barrier: 75, type: "put", vol: HESTON },
])("an ordinary trade is neither shifted nor doubted: %j", async (trade) => {
  expect(planOf(trade).shift).toBeUndefined();
  expect((await price(trade, { points: 64 })).warnings).toEqual([]);
});

describe("where the event is not sampled", () => {
  const bridge = { ...FEW, path: "bridge" };

  test("equal replicates give a bound and a warning, for a price and for its Greeks", async () => {
    const { price: value, high, warnings } = await price(DOWN_IN, bridge);
    expect(value).toBe(0);
    expect(high).toBeGreaterThan(quadraturePrice(DOWN_IN));
    expect(warnings.join()).toMatch(/only a bound/);
    const { delta } = await greeksOf(DOWN_IN, bridge);
    expect(delta.se).toBeGreaterThan(Math.abs(bumpedGreeks(quadraturePrice, DOWN_IN).delta));
  });

  test("a few paths give a warning, which more points lift", async () => {
    const trade = { ...MARKET, product: "asian", fixings: 4, strike: 170 };
    const warning = async (points) => (await price(trade, { ...bridge, points })).warnings.join();
    expect(await warning(256)).toMatch(/too rare.*It takes about [\d,]+ points/);
    expect(await warning(2 ** 15)).toBe("");
  });

  test("tolerance does not stop on an error of nothing", async () => {
    const trade = { ...DOWN_IN, barrier: 55 };
    const found = await price(trade, { path: "bridge", points: 16, tolerance: 1e-4 });
    expect(found.points).toBeGreaterThan(4096);
    expect(Math.abs(found.price - quadraturePrice(trade))).toBeLessThan(1e-4);
  });

  test.each([
    [40, 0.78],
    [150, 0.88],
  ])("a crash on any of %d dates has more regions than a shift covers", async (fixings, level) => {
    const { trade, truth } = crash(fixings, level);
    const found = await price(trade, FEW);
    expect(found.warnings.join()).toMatch(/too rare/);
    expectNear(found, truth, 0.1);
  });

  test("an event that no pilot finds is bounded by what it would pay", async () => {
    const script = "IF ABS(S - 100 - i) > 0.01 THEN missed = 1\nIF(missed, 5, 1005)";
    const { se, warnings } = await price(scripted(4, script), FEW);
    expect(se).toBeGreaterThan(1000 / (16 * FEW.points));
    expect(warnings.join()).toMatch(/too rare/);
  });

  test("a flow that no path is paid has a bound, and one that is certain has no error", async () => {
    const script = [
      "IF i = 1 THEN PAY 3",
      "IF i = 3 AND MIN(HISTORY(S)) < 45 AND S > 110 THEN PAY 100",
      "IF last THEN PAY MAX(S - 100, 0)",
    ];
    const { flows } = await submit({ kind: "cashflows", trade: scripted(4, script), method: FEW });
    expect(flows[0].se).toBeLessThan(1e-13);
    expect(flows[0].stop).toEqual({ value: 0, se: 0 });
    expect(flows[1].se).toBeGreaterThan(100 / (16 * FEW.points));
  });
});

test("a price that smoothing makes exact keeps its digits, and only a certain one has no error", async () => {
  const script = "IF i = 1 THEN first = S\nMAX(S / first - 1, 0) + MAX(0.9 - S / first, 0)";
  const exact = await price(scripted(2, script), FEW);
  expect(exact.warnings).toEqual([]);
  expect(exact.se).toBeLessThan(1e-13);
  const european = { ...MARKET, product: "european" };
  expect((await price({ ...european, strike: 1e9 }, FEW)).se).toBeGreaterThan(0);
  expect((await price({ ...european, strike: 0, type: "put" }, FEW)).se).toBe(0);
});

test("a script that fails only on absurd paths is still priced", async () => {
  const found = await price(scripted(4, "LN(MIN(HISTORY(S)) - 15)"), FEW);
  expect(found.se).toBeLessThan(0.01);
});
