import fc from "fast-check";
import { price, submit } from "../support/inline";
import { lognormalPrice, margrabe } from "./reference/closed-forms";
import { continuousBarrier } from "./reference/continuous";
import { fourierPrice } from "./reference/fourier";
import { quadraturePrice } from "./reference/quadrature";
import { expectNear, FEW, HESTON, MARKET, NIG, refused } from "./support";

const solve = (trade, unknown, target, method = {}) =>
  submit({ kind: "solve", trade, unknown, target, method: { ...FEW, ...method } });

const expectValue = ({ value, se }, truth, maxSe, slack?) =>
  expectNear({ value, se }, truth, maxSe, slack);

const call = { ...MARKET, product: "european" };
const asian = { ...MARKET, product: "asian", fixings: 4 };
const knockOut = { ...MARKET, product: "barrier", fixings: 4, barrier: 80, knock: "down-out" };
const watched = { ...knockOut, fixings: "continuous" };
const double = { ...watched, barrier: [80, 130], knock: "double-out" };
const upAndOut = { ...watched, barrier: 130, knock: "up-out" };
const pair = { ...MARKET, product: "basket", spot: [100, 95], corr: 0.2 };
const market = { spot: 100, rate: 0.04, vol: 0.3, maturity: 1 };
const scripted = (script, names, more = {}) => ({
  ...market,
  product: "payoff",
  fixings: 1,
  script,
  let: names,
  ...more,
});

describe("an implied vol", () => {
  test.each([
    ["at the money", {}, 0.2],
    ["far out of the money", { strike: 200 }, 0.12],
    ["deep in the money", { strike: 70, maturity: 0.5 }, 0.25],
    ["a day from expiry", { strike: 102, maturity: 1 / 365 }, 0.15],
    ["of a put in a crash", { strike: 50, type: "put", maturity: 0.05 }, 1.4],
    ["from a start of 0", { vol: 0 }, 0.2],
  ])("%s is Black and Scholes's", async (_, terms, vol) => {
    const trade = { ...call, ...terms };
    expectValue(await solve(trade, "vol", lognormalPrice({ ...trade, vol })), vol, 1e-10, 1e-10);
  });

  test("comes back from the price of a random vanilla", () => {
    const between = (low, high) =>
      fc.integer({ min: 0, max: 1000 }).map((k) => low + ((high - low) * k) / 1000);
    const draws = fc.record({
      vol: between(0.03, 1.5),
      start: between(0.01, 3),
      maturity: between(0.01, 5),
      rate: between(-0.02, 0.1),
      away: between(-3, 3),
      type: fc.constantFrom("call", "put"),
    });
    return fc.assert(
      fc.asyncProperty(draws, async ({ start, away, ...terms }) => {
        const { vol, rate, maturity } = terms;
        const strike = 100 * Math.exp(rate * maturity + away * vol * Math.sqrt(maturity));
        const trade = { ...call, ...terms, strike };
        const found = await solve({ ...trade, vol: start }, "vol", lognormalPrice(trade));
        expectValue(found, vol, 1e-8);
      }),
      { seed: 1, numRuns: 40, endOnFailure: true },
    );
  });

  test("warns where the price hardly depends on it", async () => {
    const trade = { ...call, strike: 60, maturity: 0.25 };
    const found = await solve(trade, "vol", lognormalPrice({ ...trade, vol: 0.2 }));
    expectValue(found, 0.2, 1e-6, 1e-7);
    expect(found.warnings).toEqual([expect.stringMatching(/vol is poorly determined/)]);
  });
});

describe("the answer is the value behind an independent price", () => {
  test.each([
    ["a Heston strike", { ...call, vol: HESTON }, "strike", 135, fourierPrice, 1e-7],
    ["a NIG spot", { ...call, vol: NIG }, "spot", 80, fourierPrice, 1e-7],
    ["an Asian's vol", asian, "vol", 0.2, quadraturePrice, 1e-6],
    ["an Asian's far strike", asian, "strike", 220, quadraturePrice, 1e-2],
    ["a barrier", knockOut, "barrier", 92, quadraturePrice, 1e-2],
    ["a rare barrier", { ...knockOut, knock: "down-in" }, "barrier", 55, quadraturePrice, 0.1],
    ["a rebate", knockOut, "rebate", 3, quadraturePrice, 1e-2],
    ["a continuous barrier", watched, "barrier", 92, continuousBarrier, 1e-8],
    [
      "a barrier from a dead start",
      { ...watched, barrier: 110 },
      "barrier",
      92,
      continuousBarrier,
      1e-8,
    ],
    ["a spot beside its barrier", watched, "spot", 80.5, continuousBarrier, 1e-8],
    ["a rebate at the hit", { ...watched, rebateat: "hit" }, "rebate", 3, continuousBarrier, 1e-8],
    ["a spread's corr", { ...pair, strike: 0, weights: [1, -1] }, "corr", 0.9, margrabe, 1e-6],
  ])("%s", async (_, trade, unknown, value, reference, maxSe) => {
    const target = reference({ ...trade, [unknown]: value });
    expectValue(await solve(trade, unknown, target), value, maxSe, 1e-7 * value);
  });

  test.each([
    ["lower", [90, 130], 90],
    ["upper", [80, 170], 170],
  ])("a double barrier's %s level", async (unknown, barrier, level) => {
    const target = continuousBarrier({ ...double, barrier });
    expectValue(await solve(double, unknown, target), level, 1e-7, 1e-7);
  });

  test.each([
    ["Black–Scholes", 0.3, lognormalPrice, 1e-9],
    ["NIG", NIG, fourierPrice, 1e-4],
    ["Heston", HESTON, fourierPrice, 0.2],
  ])("the strike of a collar that costs nothing under %s", async (_, vol, reference, maxSe) => {
    const collar = scripted("MAX(90 - S, 0) - MAX(S - K, 0)", { K: 110 }, { vol });
    const { value, se } = await solve(collar, "K", 0);
    const put = reference({ ...call, vol, type: "put", strike: 90 });
    const reach = 5 * se + 1e-6;
    expect(se).toBeLessThan(maxSe);
    expect(reference({ ...call, vol, strike: value - reach })).toBeGreaterThan(put);
    expect(reference({ ...call, vol, strike: value + reach })).toBeLessThan(put);
  });
});

test("a Phoenix's par coupon is where the line through two of its prices meets par", async () => {
  const script = [
    "owed = owed + coupon",
    "IF S >= 70 THEN PAY owed; owed = 0",
    "IF S >= 100 THEN PAY 100; STOP",
    "IF last THEN PAY IF(S < 60, S, 100)",
  ];
  const note = (coupon) => scripted(script, { coupon }, { fixings: 4, maturity: 2 });
  const [bare, rich] = await Promise.all([0, 10].map((each) => price(note(each), { seed: 1 })));
  const found = await solve(note(1), "coupon", 100);
  expectValue(found, (10 * (100 - bare.price)) / (rich.price - bare.price), 0.01);

  const back = await price(note(found.value), FEW);
  expect(back.price).toBe(found.price);
  expect(Math.abs(back.price - 100)).toBeLessThanOrEqual(back.se);
});

test.each([
  [0.01, 0, 0.08],
  [0.07, 0, 0.08],
  [0.12, 0.08, 1],
  [2, 0.08, 1],
])("of two solutions, a start of %s finds the nearer", async (vol, low, high) => {
  const { value } = await solve({ ...upAndOut, vol }, "vol", 4.3);
  expect(continuousBarrier({ ...upAndOut, vol: value })).toBeCloseTo(4.3, 8);
  expect(value).toBeGreaterThan(low);
  expect(value).toBeLessThan(high);
});

test.each([
  ["an Asian's vol by auto", asian, "vol", 0.2, {}],
  ["a barrier by the bridge", knockOut, "barrier", 92, { path: "bridge" }],
])("the error of %s is honest over seeds", async (_, trade, unknown, truth, method) => {
  const target = quadraturePrice({ ...trade, [unknown]: truth });
  const errors = [];
  for (let seed = 0; seed < 60; seed++) {
    const { value, se } = await solve(trade, unknown, target, { ...method, points: 64, seed });
    expect(se).toBeLessThan(0.03 * truth);
    errors.push(Math.abs(value - truth) / se);
  }
  // Student's t with 15 degrees of freedom is within 2.13 in 95% of draws, and within 0.69 in half.
  expect(errors.filter((error) => error <= 2.13).length).toBeGreaterThanOrEqual(51);
  expect(errors.filter((error) => error <= 0.69).length).toBeLessThanOrEqual(45);
});

test("one replicate gives an answer and no error", async () => {
  const target = quadraturePrice({ ...asian, vol: 0.2 });
  const { value, se } = await solve(asian, "vol", target, { replicates: 1 });
  expect(value).toBeCloseTo(0.2, 5);
  expect(se).toBeNull();
});

test("a strike below 0 is found, with a warning", async () => {
  const found = await solve(call, "strike", 150);
  expectValue(found, -50 * Math.exp(0.04), 1e-9);
  expect(found.warnings).toContainEqual(expect.stringMatching(/^Only a strike below 0/));
});

test("a jump is quoted in the product's own prices, on the two sides of the target", () => {
  const script = ["IF S >= 70 THEN PAY ROUND(c, 1)", "IF last THEN PAY MIN(S, 100)"];
  const note = (c) => scripted(script, { c }, { fixings: 4 });
  const draws = fc.tuple(fc.integer({ min: 10, max: 40 }), fc.constantFrom(0.1, 0.5, 0.9));
  return fc.assert(
    fc.asyncProperty(draws, async ([tenths, share]) => {
      const [low, high] = await Promise.all(
        [0, 1].map((up) => price(note((tenths + up) / 10), FEW)),
      );
      const target = low.price + share * (high.price - low.price);
      const { message } = await solve(note(1), "c", target).catch((error) => error);
      const [from, to, at] = /from about (\S+) to (\S+), .* passes (\S+)\.$/
        .exec(message)
        .slice(1)
        .map(Number);
      expect(from).toBeCloseTo(low.price, 3);
      expect(to).toBeCloseTo(high.price, 3);
      expect(at).toBeCloseTo((tenths + 0.5) / 10, 5);
    }),
    { seed: 1, numRuns: 6, endOnFailure: true },
  );
});

test("a solution at a kink is not called flat", async () => {
  const found = await solve(
    scripted("10 + MAX(c - 1, 5 * (c - 1))", { c: 1 }, { rate: 0 }),
    "c",
    10,
  );
  expectValue(found, 1, 1e-9, 1e-9);
  expect(found.warnings).toEqual([expect.stringMatching(/slope in let c differs sharply/)]);
});

describe("is refused", () => {
  const tail = { ...asian, vol: HESTON, strike: 150, fixings: 8 };
  test.each([
    [
      "below the intrinsic value",
      [call, "vol", 2],
      /^target is 2, but no vol from 0 to 5 gives that price\. The prices reached run from 3\.92106 to 98\.7827\.$/,
    ],
    ["above a peak", [upAndOut, "vol", 9], /^target is 9, but no vol .* run from \S+ to 5\.\d+\.$/],
    [
      "below 0",
      [asian, "strike", -1],
      /^target is -1, but no strike .* run from 0 to 1\.3\d*e\+10\.$/,
    ],
    ["past a correlation of 1", [pair, "corr", 20], /^target is 20, but no corr from -1 to 1/],
    [
      "for a name that changes nothing",
      [scripted("S", { K: 1 }), "K", 1],
      /^target is 1, but no K from .* The price is 100 throughout\.$/,
    ],
    [
      "within a jump",
      [knockOut, "barrier", 1],
      /^target is 1, but the price jumps over it, from about \S+ to 0, as barrier passes 100\./,
    ],
    [
      "at a dead option's 0",
      [watched, "barrier", 0],
      /^target is 0, which does not determine barrier.* A blank cell counts as 0\.$/,
    ],
    [
      "at a 0 that only rounding reaches",
      [{ ...asian, fixings: 16 }, "strike", 0],
      /^target is 0, which does not determine strike/,
    ],
    [
      "at the price with no barrier",
      [watched, "barrier", lognormalPrice(call)],
      /^target is 13\.7533, which does not determine barrier/,
    ],
    [
      "in a tail that is smaller than its error",
      [tail, "spot", 1e-13, { points: 64 }],
      /^target is 1e-13, which does not determine spot.* More points may settle it\.$/,
    ],
    [
      "that the prices reach only within their error",
      [
        { ...knockOut, barrier: 130, knock: "up-out", type: "put" },
        "barrier",
        lognormalPrice({ ...call, type: "put" }),
      ],
      /^target is 9\.83221, (but the price is too uncertain near it to|which does not) determine barrier/,
    ],
    [
      "past where the script fails",
      [scripted("SQRT(S - K)", { K: 0 }), "K", 5],
      /^target is 5, but no K from \S+ to 0 gives .* run from 9\.69\d* to .* K = \S+ fails: script line 1: .*root of a negative/,
    ],
    [
      "past where the script fails, with the whole reason",
      [
        scripted("1234567 * SQRT(S / 100 - participation_strike / 100)", {
          participation_strike: 1,
        }),
        "participation_strike",
        0.123456,
      ],
      /participation_strike = \S+ fails: script line 1: .*negative number\. Guard it with IF\.$/,
    ],
    [
      "from a start that only the pilot can price",
      [scripted("SQRT(S - K)", { K: 38 }), "K", 5, { points: 4096 }],
      /^The starting value K = 38 fails: script line 1/,
    ],
    [
      "past a level that the trade refuses",
      [double, "lower", 20],
      /^target is 20, but no lower from \S+ to 130 .* lower = 130\.\d+ fails: .*not below the upper, 130\.$/,
    ],
    [
      "in a gap where the script fails",
      [scripted("c - 2 + 0 * S + LN(ABS(c - 2) - 0.001) / 1000000", { c: 1 }, { rate: 0 }), "c", 0],
      /^target is 0, but the price passes it between c = 1\.\d+ and 2\.\d+, where c = \S+ fails: script/,
    ],
    [
      "between two rounded coupons",
      [scripted("99 + ROUND(c, 4)", { c: 0.5 }, { rate: 0 }), "c", 100.00003],
      /^target is 100\.00003, but the price jumps over it, from about 100 to 100\.0001, as let c passes 1\.00005\.$/,
    ],
    [
      "just past prices that differ in their eighth digit",
      [scripted("100 + MIN(MAX(c, 0), 1) / 100000", { c: 1 }, { rate: 0 }), "c", 100.00002],
      /^target is 100\.00002, but no c .* run from 100 to 100\.00001\.$/,
    ],
    ["if it is not finite", [call, "vol", NaN], /^target/],
  ])("a target %s", (_, goal, message) =>
    expect(solve(...goal)).rejects.toMatchObject(refused(message)),
  );

  const matrix = [
    [1, 0.1, 0.2],
    [0.1, 1, 0.3],
    [0.2, 0.3, 1],
  ];
  test.each([
    [
      call,
      "rate",
      /^unknown is "rate", which this EUROPEAN does not have\. Use one of strike, vol, spot\.$/,
    ],
    [call, "corr", /which a trade on one asset does not have/],
    [watched, "lower", /which this BARRIER does not have\. Use one of strike, vol, barrier,/],
    [double, "level", /Use one of strike, vol, lower, upper, spot, rebate\.$/],
    [double, "barrier", /two levels here\. Write "lower" or "upper"/],
    [{ ...call, vol: HESTON }, "vol", /^unknown is vol, which is a model here/],
    [{ ...pair, vol: [0.2, 0.3] }, "vol", /^unknown is vol, which differs between the assets/],
    [pair, "spot", /^unknown is spot, which differs between the assets/],
    [{ ...pair, spot: [1, 2, 3], corr: matrix }, "corr", /^unknown is corr, which is a matrix/],
    [{ ...asian, product: "lookback", strike: "floating" }, "strike", /is floating here/],
    [scripted("S * K", { K: 1 }), "J", /Use one of vol, spot, K, or a name of the script/],
    [scripted("S * vol", { vol: 1 }), "vol", /both the market's and a let name\. Write "let vol"/],
    [scripted("S * w", { w: [1, 2] }, { fixings: 2 }), "w", /^unknown is let w, which is a list/],
  ])("unknown %#", (trade, unknown, message) =>
    expect(solve(trade, unknown, 5)).rejects.toMatchObject(refused(message)),
  );
});
