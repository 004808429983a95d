/** RISK against closed forms and against GREEKS, and the honesty of its errors. */
import { submit } from "../support/inline";
import { lognormalPrice, stulz } from "./reference/closed-forms";
import { moved, slopeOf } from "./reference/risk";
import { displaced, ssvi, surfaceOf } from "./reference/surfaces";
import { combined, expectNear, FEW, greeksOf, HESTON, MARKET, MBS, miss, refused } from "./support";
import { VOL_CURVE, VOL_DECAY, ZERO_CURVE } from "./support";

const riskOf = (trade, method = {}, more = {}) =>
  submit({ kind: "risk", trade, method: { ...FEW, ...method }, ...more });
const rowsOf = async (trade, method?) => (await riskOf(trade, method)).risks;
const named = (rows, ...inputs) => rows.filter(({ input }) => inputs.includes(input));
const totalOf = (rows) => combined(...rows.map((row) => [1, row]));

const MATRIX = [
  [1, 0.5, -0.2],
  [0.5, 1, 0.3],
  [-0.2, 0.3, 1],
];
const THREE = { spot: [100, 90, 110], vol: [0.3, 0.2, 0.25], corr: MATRIX };
const SKEW = surfaceOf(
  (expiry, strike) => ssvi(expiry, strike, 0.25),
  [0.5, 1],
  [70, 85, 100, 115, 135],
);
const VANILLA = { ...MARKET, product: "european" };
const DIGITAL = { ...MARKET, product: "binary", strike: 104, maturity: 0.8, fixings: 1 };
const PHOENIX = {
  product: "payoff",
  spot: 100,
  rate: 0.03,
  vol: 0.25,
  maturity: 1,
  fixings: 4,
  script: [
    "worst = MIN(S / 100)",
    "owed = owed + 2",
    "IF worst >= 80% THEN PAY owed; owed = 0",
    "IF worst >= 100% THEN PAY 100; STOP",
    "IF last THEN PAY 100 * IF(worst < 70%, worst, 1)",
  ],
};

const STEPS = { ...PHOENIX, fixings: 1, script: "MIN(INT(S / 130), 2)" };
const asDigitals = (trade) =>
  [130, 260].reduce(
    (sum, strike) => sum + lognormalPrice({ ...trade, product: "binary", strike }),
    0,
  );

/** Each row is within five of its errors of the closed form's slope, and its error within a share of the largest. */
async function expectSlopes(trade, priceOf, share, method = {}) {
  const rows = await rowsOf(trade, method);
  const stepOf = ({ input }) => (/spot|forwards|cash/.test(input) ? 0.02 : 2e-4);
  const truths = rows.map((row) => slopeOf(priceOf, trade, row, stepOf(row)));
  const misses = rows.flatMap((row, k) => {
    const kin = truths.filter((_, at) => rows[at].input === row.input).map(Math.abs);
    const fault = miss(row, truths[k], share * Math.max(...kin), 1e-8);
    return fault ? `${JSON.stringify(row)}: ${fault}` : [];
  });
  expect(misses).toEqual([]);
  return rows;
}

describe("against closed forms", () => {
  const CURVES = {
    rate: ZERO_CURVE,
    discount: { times: [0.5, 1.5], rates: [0.02, 0.03] },
    dividend: 0.01,
    cashdividends: { times: [0.35, 0.7], amounts: [1, 1.5] },
    fxvol: 0.1,
    fxcorr: -0.4,
  };
  const GEOMETRIC = { ...MARKET, product: "asian", average: "geometric", fixings: 6 };

  test.each([
    ["a vanilla on curves", { ...VANILLA, ...CURVES, vol: VOL_CURVE }, 2e-6],
    ["a digital under a decaying vol", { ...DIGITAL, vol: VOL_DECAY }, 2e-5],
    [
      "an average on forwards",
      { ...GEOMETRIC, forwards: { times: [0.3, 0.6, 2], prices: [101, 99, 104] } },
      1e-3,
    ],
    ["three assets", { ...GEOMETRIC, ...THREE }, 2e-3],
    [
      "three assets with one correlation and one vol",
      { ...GEOMETRIC, ...THREE, vol: 0.3, corr: 0.4 },
      2e-3,
    ],
    [
      "three assets whose vols move apart",
      { ...GEOMETRIC, ...THREE, fixings: 2, vol: [VOL_CURVE, 0.2, VOL_DECAY] },
      4e-3,
    ],
  ])("%s", (_, trade, share) => expectSlopes(trade, lognormalPrice, share));

  test("the best of two", () =>
    expectSlopes(
      { ...MARKET, product: "basket", basket: "max", spot: [100, 95], vol: [0.3, 0.2], corr: 0.3 },
      stulz,
      5e-3,
    ));

  test.each([{ smoothing: "none" }, { path: "pca" }, { sampler: "mc", points: 4096 }])(
    "a digital's jump counts under %j, which does not smooth it",
    (method) => expectSlopes({ ...DIGITAL, vol: 0.3, strike: 125 }, lognormalPrice, 0.06, method),
  );

  test("a jump that nothing smooths still counts, with a warning", async () => {
    await expectSlopes(STEPS, asDigitals, 0.05, { points: 2048 });
    expect((await riskOf(STEPS)).warnings.join()).toMatch(/jump that is not smoothed/);
  });

  test("on a surface, its quotes come from random bumps", async () => {
    const { risks, warnings } = await riskOf(
      { ...STEPS, vol: SKEW },
      { points: 16_384 },
      { only: "vol" },
    );
    const [low, high] = await Promise.all(
      [130, 260].map(async (strike) =>
        named(await rowsOf({ ...STEPS, product: "binary", strike, vol: SKEW }), "vol"),
      ),
    );
    const truths = low.map(({ value }, k) => value + high[k].value);
    const largest = Math.max(...truths.map(Math.abs));
    risks.forEach((row, k) => expectNear(row, truths[k], 0.12 * largest));
    expect(warnings.join()).toMatch(/that smoothing does not reach/);
  });

  test("a test that the direction runs along is not taken for smooth", async () => {
    const { product, rate } = PHOENIX;
    const market = { spot: [100, 100], vol: [0.3, 0.3], corr: 0.5, rate, maturity: 1 };
    const script = "10 * (S[1] > S[2]) + 50 * MAX(SQRT(S[1] * S[2]) - 100, 0)";
    const geometric = (trade, weights, product, strike) =>
      lognormalPrice({ ...trade, product, strike, weights, average: "geometric" });
    const priceOf = (trade) =>
      10 * geometric(trade, [1, -1], "binary", 1) + 50 * geometric(trade, [0.5, 0.5], "asian", 100);
    await expectSlopes({ product, ...market, fixings: 1, script }, priceOf, 0.01, { points: 4096 });
  });
});

describe("on a surface", () => {
  test("a quoted vanilla's vega lies on its own quote, even where the surface is flat", async () => {
    const flat = surfaceOf(() => 0.3, [0.5, 1, 2], [80, 100, 120]);
    const vega = slopeOf(lognormalPrice, VANILLA, { input: "vol" }, 1e-4);
    const quotes = named(await rowsOf({ ...VANILLA, vol: flat }), "vol");
    expect(quotes).toHaveLength(9);
    for (const { time, strike, value } of quotes)
      expect(Math.abs(value / vega - Number(time === 1 && strike === 100))).toBeLessThan(0.01);
  });

  test("each quote of a digital is the slope of a price that is fitted again", async () => {
    const trade = { ...DIGITAL, vol: SKEW };
    const priceOf = async (each) => (await submit({ kind: "price", trade: each })).price;
    for (const row of await rowsOf(trade)) {
      const step = row.input === "spot" ? 5e-3 : 5e-5;
      const [down, up] = await Promise.all(
        [-step, step].map((by) => priceOf(moved(trade, [[row, by]]))),
      );
      expectNear(row, (up - down) / (2 * step), 2e-3);
    }
  });

  test("paths give a digital the rows that the forward equation does", async () => {
    const trade = { ...DIGITAL, vol: SKEW };
    const [exact, simulated] = [
      await rowsOf(trade),
      await rowsOf(trade, { control: "none", points: 4096 }),
    ];
    simulated.forEach((row, k) =>
      expectNear(row, exact[k].value, row.input === "spot" ? 5e-4 : 0.3),
    );
  });

  test("a digital's delta holds the vol of each strike, as a displaced diffusion's quotes say", async () => {
    const { option, surface, volAt } = displaced(1, 0.12);
    const trade = { ...DIGITAL, rate: 0, strike: 100, maturity: 1, vol: surface };
    const call = (spot, strike) =>
      lognormalPrice({ ...VANILLA, rate: 0, spot, strike, vol: volAt(1, strike) });
    const digital = (spot) => (call(spot, 99.9) - call(spot, 100.1)) / 0.2;
    expect(digital(100)).toBeCloseTo(option(1, 100, 1).cash, 5);
    const [delta] = await rowsOf(trade);
    expectNear(delta, (digital(100.1) - digital(99.9)) / 0.2, 1e-5, 2e-5);
  });
});

describe("buckets add up to the Greeks", () => {
  const FORWARDS = { times: [0.3, 0.7, 1.5], prices: [102, 101, 106] };
  test.each([
    [
      "an Asian on curves",
      {
        ...MARKET,
        product: "asian",
        fixings: 8,
        rate: ZERO_CURVE,
        discount: ZERO_CURVE,
        vol: VOL_CURVE,
      },
      1e-3,
    ],
    [
      "a barrier on forwards",
      {
        ...MARKET,
        product: "barrier",
        fixings: 6,
        barrier: 85,
        forwards: FORWARDS,
        vol: VOL_DECAY,
      },
      0.01,
    ],
    [
      "a Phoenix on two assets",
      { ...PHOENIX, spot: [100, 97], vol: [VOL_CURVE, 0.2], corr: 0.5, rate: ZERO_CURVE },
      0.05,
    ],
    ["a Phoenix on a surface", { ...PHOENIX, vol: SKEW, rate: ZERO_CURVE }, 0.7],
    ["an Asian on a surface", { ...MARKET, product: "asian", fixings: 4, vol: SKEW }, 0.15],
  ])("%s", async (_, trade, share) => {
    const [rows, greeks] = [
      await rowsOf(trade, { points: 2048 }),
      await greeksOf(trade, { points: 1024 }),
    ];
    const expectSum = (label, total) =>
      expectNear(
        combined([1, total], [-1, greeks[label]]),
        0,
        share * Math.abs(greeks[label].value),
      );
    expectSum("rho", totalOf(named(rows, "rate", "discount")));
    [trade.spot].flat().forEach((spot, k, { length }) => {
      const own = rows.filter(({ asset }) => asset === k + 1);
      const suffix = length > 1 ? ` ${k + 1}` : "";
      const forwards = named(own, "forwards").map((row, at) => [FORWARDS.prices[at] / spot, row]);
      expectSum(`delta${suffix}`, combined([1, named(own, "spot")[0]], ...forwards));
      expectSum(`vega${suffix}`, totalOf(named(own, "vol", "start", "end")));
    });
  });

  test("GREEKS on three assets, by its reverse pass, agrees with its differences", async () => {
    const trade = {
      ...MARKET,
      product: "asian",
      fixings: 4,
      ...THREE,
      vol: [VOL_CURVE, 0.2, VOL_DECAY],
    };
    const reversed = await greeksOf(trade);
    const bumped = await greeksOf(trade, { path: "lt", smoothing: "conditional", points: 2048 });
    expect(Object.keys(reversed)).toEqual(Object.keys(bumped));
    for (const [label, greek] of Object.entries<{ value: number }>(bumped))
      expectNear(combined([1, reversed[label]], [-1, greek]), 0, 5e-3 * Math.abs(greek.value));
    const only = async (only) =>
      (await submit({ kind: "greeks", trade, only, method: FEW })).greeks;
    for (const label of ["price", "delta 2", "gamma 3", "theta"])
      expect(await only(label)).toEqual([reversed[label]]);
  });
});

describe("where a path's slope would mislead, rho and delta are still those of GREEKS", () => {
  const WATCHED = {
    ...MARKET,
    product: "barrier",
    fixings: "continuous",
    barrier: 120,
    knock: "up-out",
  };
  const TWO = { ...MARKET, spot: [100, 100], vol: [0.2, 0.201], corr: 0.5 };
  const lastDay = { times: [1], amounts: [5] };
  test.each([
    ["a watched barrier under Heston", { ...WATCHED, vol: HESTON }, { steps: 8 }, 3],
    [
      "one whose variance ends early",
      { ...WATCHED, vol: { kind: "curve", times: [0.25, 1], vols: [0.4, 0.2] } },
      {},
      0.5,
    ],
    [
      "one on a surface, with a dividend on its last day",
      {
        ...WATCHED,
        vol: SKEW,
        barrier: 85,
        knock: "down-out",
        type: "put",
        cashdividends: lastDay,
      },
      { steps: 16 },
      1.5,
    ],
    [
      "the worse of two that are one",
      { ...TWO, product: "basket", basket: "min", vol: 0.2, corr: 1 },
      {},
      0.01,
    ],
    [
      "a digital on two whose vols nearly agree",
      { ...TWO, product: "binary", fixings: 1, strike: 0, weights: [1, -1] },
      { path: "pca" },
      0.01,
    ],
    ["the root of a call", { ...PHOENIX, fixings: 1, script: "SQRT(MAX(S - 100, 0))" }, {}, 0.05],
  ])("%s", async (_, trade, method, maxSe) => {
    const rows = await rowsOf(trade, method);
    const greek = async (only) =>
      (await submit({ kind: "greeks", trade, only, method: { ...FEW, ...method } })).greeks[0];
    expectNear(combined([1, named(rows, "rate")[0]], [-1, await greek("rho")]), 0, maxSe);
    const delta = await greek("delta");
    expect(rows[0].value / delta.value).toBeCloseTo(1, 1);
  });
});

describe("at the edges", () => {
  test("a number that the trade never reaches is exactly 0", async () => {
    const vol = { kind: "curve", times: [1, 3], vols: [0.3, 0.3] };
    const rows = await rowsOf({ ...VANILLA, vol, rate: { times: [1, 5], rates: [0.04, 0.05] } });
    expect(rows.filter(({ time }) => time > 1).map(({ value, se }) => [value, se])).toEqual([
      [0, 0],
      [0, 0],
    ]);
  });

  test("a trade that has knocked out keeps only the discounting of its rebate", async () => {
    const rows = await rowsOf({
      ...MARKET,
      product: "barrier",
      fixings: 4,
      barrier: 110,
      rebate: 2,
      vol: SKEW,
    });
    expect(rows.filter(({ value }) => value)).toEqual(named(rows, "rate"));
    expect(named(rows, "rate")[0].value).toBeCloseTo(-2 * Math.exp(-0.04), 8);
  });

  test("a correlation of 1 is moved down only, and one that cannot move is named", async () => {
    const trade = {
      ...MARKET,
      product: "asian",
      average: "geometric",
      fixings: 2,
      ...THREE,
      corr: 1,
    };
    const [corr] = named(await rowsOf(trade), "corr");
    const at = (corr) => lognormalPrice({ ...trade, corr });
    expectNear(corr, (at(1) - at(1 - 1e-6)) / 1e-6, 0.05, 1e-4);
    const { risks, warnings } = await riskOf({
      ...trade,
      corr: MATRIX.map((row) => row.map(() => 1)),
    });
    expect(named(risks, "corr").map(({ value }) => value)).toEqual([null, null, null]);
    expect(warnings.join()).toMatch(/corr of assets 1 and 2 can move neither up nor down.*2 other/);
  });

  test("of two assets that are one, neither correlation with a third can move alone", async () => {
    const corr = [
      [1, 1, 0.5],
      [1, 1, 0.5],
      [0.5, 0.5, 1],
    ];
    const rows = named(await rowsOf({ ...MARKET, product: "basket", ...THREE, corr }), "corr");
    expect(rows.map(({ value }) => value && Math.sign(value))).toEqual([1, null, null]);
  });

  test.each([
    ["risk", { ...PHOENIX, vol: HESTON }],
    ["risk", { ...PHOENIX, vol: SKEW }],
    ["greeks", { ...MARKET, product: "asian", fixings: 2, ...THREE }],
    ["greeks", { ...MARKET, product: "basket", spot: [100, 95], vol: [SKEW, 0.2], corr: 0.3 }],
  ])("the method that %s reports gives the same result again", async (kind, trade) => {
    const result = await submit({ kind, trade, method: { points: 64, replicates: 4 } });
    expect(await submit({ kind, trade, method: result.method })).toEqual(result);
  });

  test("one input alone has the values that it has in the table", async () => {
    const trade = { ...PHOENIX, ...THREE };
    expect((await riskOf(trade, {}, { only: "vol" })).risks).toEqual(
      named(await rowsOf(trade), "vol"),
    );
  });

  test("a control that the pass cannot use is left out, with a warning", async () => {
    const { method, warnings } = await riskOf(
      { ...MARKET, product: "asian", fixings: 4 },
      { control: "geometric" },
    );
    expect([method.control, warnings.join()]).toEqual([
      "none",
      expect.stringMatching(/control=geometric/),
    ]);
  });

  test("MBS and an input that was not given are refused by name", async () => {
    await expect(riskOf(MBS)).rejects.toMatchObject(refused(/MBS, use GREEKS/));
    await expect(riskOf({ ...VANILLA, vol: HESTON }, {}, { only: "vol" })).rejects.toMatchObject(
      refused(/"vol".*spot, rate, v0, kappa, theta, xi, rho/),
    );
  });
});

/** Student's t for 16 replicates, at 95%. */
const REACH = 2.131;

test.each([
  ["an average digital", { ...DIGITAL, vol: VOL_CURVE, fixings: 4 }, {}, { points: 32_768 }],
  ["an autocallable", PHOENIX, {}, { points: 32_768 }],
  [
    "a digital that is not smoothed",
    { ...DIGITAL, vol: 0.3, strike: 120 },
    { smoothing: "none" },
    {},
  ],
  ["a simulated digital on a surface", { ...DIGITAL, vol: SKEW }, { control: "none" }, {}],
  [
    "an autocallable on a surface",
    { ...PHOENIX, vol: SKEW },
    { control: "none" },
    { points: 32_768, steps: 24 },
  ],
])(
  "each row's 95%% interval holds the truth on 180 of 200 seeds or more: %s",
  async (_, trade, method, exactly) => {
    const truths = await rowsOf(trade, { ...exactly, seed: 200 });
    const [held, squares, widest] = [0, 1, 2].map(() => truths.map(() => 0));
    for (let seed = 0; seed < 200; seed++) {
      (await rowsOf(trade, { ...method, points: 128, seed })).forEach(({ value, se }, k) => {
        held[k] += Number(
          Math.abs(value - truths[k].value) <= REACH * Math.hypot(se, truths[k].se),
        );
        squares[k] += (value - truths[k].value) ** 2;
        widest[k] = Math.max(widest[k], se);
      });
    }
    expect(Math.min(...held)).toBeGreaterThanOrEqual(180);
    expect(Math.min(...held)).toBeLessThan(200);
    // A noisy gap can make one seed's error many times what its row really misses by, but no more than this.
    widest.forEach((se, k) => expect(se).toBeLessThanOrEqual(25 * Math.sqrt(squares[k] / 200)));
  },
);
