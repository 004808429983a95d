/** What smoothing gains on scripts: a built-in's accuracy, usable Greeks, honest errors and linear cost. */
import { engine, price, submit } from "../support/inline";
import { integral, phi, Phi } from "./reference/calculus";
import { bumpedGreeks } from "./reference/greeks";
import { combined, expectHonest, expectNear, greeksOf, HESTON, miss, NIG } from "./support";

const MARKET = { spot: 100, rate: 0.04, vol: 0.3, maturity: 1, fixings: 12 };
const THREE = { spot: [100, 95, 105], vol: [0.2, 0.3, 0.25], corr: 0.4 };
const scripted = (script, more = {}) => ({ product: "payoff", ...MARKET, script, ...more });

const PHRASINGS = [
  [
    { product: "asian", strike: 100 },
    [
      "MAX(AVERAGE(HISTORY(S)) - 100, 0)",
      "total = total + S\nIF last THEN PAY MAX(total - 100 * n, 0) / n",
      "mean = mean + (S - mean) / i\nIF last AND mean > 100 THEN PAY mean - 100",
      "a = SUM(HISTORY(S / n))\n(a >= 100) * (a - 100)",
      "MAX(AVERAGE(HISTORY(S)), 100) - 100",
      "100 * MAX(AVERAGE(HISTORY(S) / 100 - 1), 0)",
    ],
  ],
  [
    { product: "asian", strike: 100, type: "put", average: "geometric" },
    [
      "MAX(100 - GEOMEAN(HISTORY(S)), 0)",
      "logs = logs + LN(S)\n100 - MIN(EXP(logs / n), 100)",
      "MAX(100 - PRODUCT(HISTORY(S)) ^ (1 / n), 0)",
    ],
  ],
  [{ product: "asian", strike: "floating" }, ["MAX(S - AVERAGE(HISTORY(S)), 0)"]],
  [
    { product: "binary", strike: 105, cash: 7 },
    [
      "7 * (AVERAGE(HISTORY(S)) > 105)",
      "a = a + S / n\nIF last THEN IF a < 105 THEN STOP ELSE PAY 7",
    ],
  ],
  [
    { product: "barrier", strike: 100, barrier: 90 },
    [
      "IF(MIN(HISTORY(S)) > 90, MAX(S - 100, 0), 0)",
      "IF S <= 90 THEN STOP\nMAX(S - 100, 0)",
      "IF S <= 90 THEN out = 1\n(1 - out) * MAX(S - 100, 0)",
      "IF S <= 90 THEN hits = hits + 1\nIF(hits = 0, MAX(S - 100, 0), 0)",
      "IF i = 1 OR S < low THEN low = S\nIF last AND low > 90 AND S > 100 THEN PAY S - 100",
      "PRODUCT(HISTORY(S > 90)) * MAX(S - 100, 0)",
      "(SUM(HISTORY(S > 90)) = n) * MAX(S - 100, 0)",
      "AND(HISTORY(S) / 100 - 1 > -10%) * MAX(S - 100, 0)",
    ],
  ],
  [
    { product: "barrier", strike: 100, barrier: 80, type: "put", knock: "down-in", rebate: 2 },
    ["hit = OR(hit, S <= 80)\nIF(hit, MAX(100 - S, 0), 2)"],
  ],
  [
    { product: "lookback", strike: 110 },
    [
      "MAX(MAX(HISTORY(S)) - 110, 0)",
      "IF S > high THEN high = S\nMAX(high - 110, 0)",
      "best = MAX(best, S - 110)\nbest",
    ],
  ],
];

async function expectAsAccurate(builtIn, script, more) {
  const method = { points: 64, replicates: 100 };
  const [own, other] = [await price(builtIn, method), await price(scripted(script, more), method)];
  expectNear(other, own.price, 1.5 * own.se + 1e-12, 5 * own.se + 1e-11);
}

describe.each([
  ["Black–Scholes", 0.3],
  ["NIG", NIG],
  ["Heston", HESTON],
])("under %s, a script has the accuracy of the built-in that it restates", (_, vol) =>
  test.each(PHRASINGS.flatMap(([terms, scripts]) => scripts.map((script) => [script, terms])))(
    "%j",
    (script, terms) => expectAsAccurate({ ...MARKET, ...terms, vol }, script, { vol }),
  ),
);

test.each([
  ["MAX(S - 100, 0)", { product: "european", strike: 100 }, {}],
  ["MAX(MAX(S) - 100, 0)", { product: "basket", basket: "max", strike: 100 }, THREE],
  ["MAX(100 - S, 0)", { product: "basket", basket: "min", strike: 100, type: "put" }, THREE],
  ["MAX(AVERAGE(HISTORY(AVERAGE(S))) - 100, 0)", { product: "asian", strike: 100 }, THREE],
])("%j has the accuracy of %j", (script, terms, market) =>
  expectAsAccurate({ ...MARKET, ...terms, ...market }, script, market),
);

const AUTOCALL = "IF S >= 100 THEN PAY 100 + 2 * i; STOP\nIF last THEN PAY IF(S < 70, S, 100)";

/** By nested quadrature, with the last step in closed form. */
function autocallPrice({ spot, rate, vol, fixings }) {
  const from = (level, date) => {
    const step = fixings[date] - (fixings[date - 1] ?? 0);
    const spread = vol * Math.sqrt(step);
    const drift = (rate - vol ** 2 / 2) * step;
    const reaching = (barrier) => (Math.log(barrier / level) - drift) / spread;
    const called = (102 + 2 * date) * Phi(-reaching(100));
    const later = (z) => phi(z) * from(level * Math.exp(drift + spread * z), date + 1);
    const rest =
      date + 1 < fixings.length
        ? integral(later, -8, Math.min(reaching(100), 8), 1)
        : 100 * (Phi(reaching(100)) - Phi(reaching(70))) +
          level * Math.exp(rate * step) * Phi(reaching(70) - spread);
    return Math.exp(-rate * step) * (called + rest);
  };
  return from(spot, 0);
}

test.each([
  ["months", [0.5, 1, 1.5], 95],
  ["a day", [1 / 365, 0.5, 1], 99],
  ["a day", [1 / 365, 0.5, 1], 100.9],
])(
  "with a call date %s away, an autocallable has usable Greeks: %j, spot %d",
  async (_, fixings, spot) => {
    const trade = scripted(AUTOCALL, { spot, fixings, maturity: fixings[2] });
    const truths = bumpedGreeks(autocallPrice, trade, 0.05, 0.2);
    const found = await greeksOf(trade, { points: 4096 });
    const misses = ["price", "delta", "gamma", "vega", "rho", "theta"].flatMap(
      (label) => miss(found[label], truths[label], 0.02 * Math.abs(truths[label]), 1e-6) ?? [],
    );
    expect(misses).toEqual([]);
  },
);

const PHOENIX = [
  "worst = MIN(S / 100)",
  "owed = owed + 2",
  "IF worst >= 70% THEN PAY owed; owed = 0",
  "IF worst >= 100% THEN PAY 100; STOP",
  "IF last THEN PAY 100 * IF(worst < 60%, worst, 1)",
];
const TARN =
  "gain = MAX(S - 100, 0)\nIF sofar + gain >= 40 THEN STOP\nPAY gain\nsofar = sofar + gain";

test.each([
  ["a Phoenix note", PHOENIX, 4],
  ["a TARN", TARN, 4],
  [
    "a note that stops at its third coupon",
    "IF S > 100 THEN PAY 1; k = k + 1\nIF k = 3 THEN STOP",
    3,
  ],
  ["a note called by its average", "IF AVERAGE(HISTORY(S)) > 110 THEN PAY 10; STOP", 4],
  ["a call spread on an average", "a = AVERAGE(HISTORY(S))\nMEDIAN(0, a - 100, 10)", 20],
  ["a double barrier", "IF S < 80 OR S > 130 THEN STOP\nMAX(S - 100, 0)", 2],
])("%s is smoothed whole, and beats a bridge", async (_, script, gain) => {
  const trade = scripted(script);
  const { remainder } = engine.prepare({ kind: "price", trade, method: { control: "none" } });
  expect(remainder).toMatchObject({ sampled: false });
  const auto = await price(trade, { points: 1024 });
  const bridge = await price(trade, { points: 1024, path: "bridge", seed: 1 });
  expectNear(combined([1, auto], [-1, bridge]), 0, 2 * bridge.se);
  expect(auto.se).toBeLessThan(bridge.se / gain);
});

test("a payoff of returns is no less accurate than step by step", async () => {
  const trade = scripted("IF i > 1 THEN PAY LN(S / before) ^ 2\nbefore = S");
  const [auto, stepwise] = [await price(trade), await price(trade, { path: "standard" })];
  expect(auto.se).toBeLessThan(1.5 * stepwise.se);
});

test("a payoff too rare for a pilot keeps its smoothing", async () => {
  const trade = scripted("IF i > 1 AND S > 2 * before THEN PAY 1\nbefore = S", {
    fixings: 2,
    vol: 0.15,
  });
  const chance = Phi((-Math.log(2) + (0.04 - 0.15 ** 2 / 2) / 2) / (0.15 * Math.sqrt(0.5)));
  expectNear(await price(trade), Math.exp(-0.04) * chance, chance / 10, chance * 1e-9);
});

test.each([
  ["a Phoenix with memory", PHOENIX],
  ["a TARN", TARN],
  ["a history read at every fixing", "IF AVERAGE(HISTORY(S)) > 110 THEN PAY MAX(HISTORY(S)); STOP"],
])("the work of a smoothed path of %s is linear in the fixings", (_, script) => {
  const method = { path: "bridge", smoothing: "conditional" };
  const workAt = (fixings) =>
    engine.prepare({ kind: "price", trade: scripted(script, { fixings }), method }).work;
  expect(workAt(1000) / workAt(100)).toBeLessThan(10);
});

test.each([
  ["a Phoenix note", scripted(PHOENIX, { fixings: 6 })],
  ["a worst-of Phoenix", scripted(PHOENIX, { ...THREE, fixings: 3 })],
  ["a TARN", scripted(TARN, { fixings: 5 })],
])("the 95%% interval of %s holds on at least 180 of 200 seeds", (_, trade) =>
  expectHonest(trade, 128),
);

test("on a call date, delta is that of the side of the trigger that the spot is on", async () => {
  const terms = { fixings: [0, 0.5, 1] };
  const deltaAt = async (spot) =>
    (await submit({ kind: "greeks", trade: scripted(AUTOCALL, { ...terms, spot }), only: "delta" }))
      .greeks[0];
  expectNear(await deltaAt(100), 0, 1e-9);
  const live = scripted(
    "IF S >= 100 THEN PAY 102 + 2 * i; STOP\nIF last THEN PAY IF(S < 70, S, 100)",
    { fixings: 2, spot: 99.99 },
  );
  const { delta } = await greeksOf(live, { points: 4096 });
  expectNear(combined([1, await deltaAt(99.99)], [-1, delta]), 0, 1e-3);
});
