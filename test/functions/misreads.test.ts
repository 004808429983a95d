/** Market data that has the shape of other market data, and times that lose their hours. */
import fc from "fast-check";
import { evaluateFormula } from "../../functions/formula";
import { invoke } from "../../functions/invoke";
import { lognormalPrice } from "../pricing/reference/closed-forms";
import { submit } from "../support/inline";
import { asian, cells, column, flipped, ranges, refusal, row, warnings } from "./sheet";

const TODAY = 46377;
const RUNS = { seed: 1, numRuns: 100 };
const between = (low, high) =>
  fc.integer({ min: 0, max: 1000 }).map((k) => low + ((high - low) * k) / 1000);

/** The reader's and the core's warnings, with nothing simulated. */
async function doubts(name, ...args) {
  let found;
  const onWarnings = (all) => (found = all.join(" "));
  await invoke(name, ranges([...args, "output=trade"]), { settings: {}, submit, onWarnings });
  return found;
}

/** The same, or the error. */
const flags = (name, ...args) => doubts(name, ...args).catch((error) => error.message);

/** The table of an array constant. */
const table = (text) =>
  text
    .split(";")
    .map((line) => line.split(",").map((cell) => (isNaN(parseFloat(cell) - cell) ? cell : +cell)));

describe("two rates side by side", () => {
  const spot = table("SPX,SX5E;100,100");
  const inEach = (range) => [
    ["rate", [{ spot, rate: range }]],
    ["discount", [{ spot }, "discount", range]],
  ];

  test.each([
    "SPX,SX5E;0.04,0.02",
    "SX5E rate,SPX rate;0.4,0.02",
    "Domestic,Foreign;0.04,0.02",
    "USD (%),EUR (%);4,2",
    "USD (%),EUR (%);1,2;3,2.5;4,3",
    "USD,EUR;0.04,0.02;0.042,0.022;0.045,0.025",
    "TRY,USD;0.3,0.04;0.5,0.04;0.7,0.04",
    "USD DF,EUR DF;0.96,0.98",
    "4%,2%",
    "-0.005,0.02",
    "0.04,0.02,0.03",
    "A,B,C;0.04,0.02,0.03",
  ])("%s are refused, either way round", (text) => {
    for (const [name, call] of [table(text), flipped(table(text))].flatMap(inEach))
      expect(refusal(() => asian(...call))).toMatch(
        new RegExp(`^${name} .*rate serves all assets`),
      );
  });

  test.each([
    "0.04,0.02",
    "0,0.02",
    "0.4,0.04",
    "Rate,0.04,0.02",
    "Rates in %,;4,2",
    "Funding,Repo;0.04,0.02",
    "BoJ,Fed %;0.5,4;0.75,4.25",
    "0.01,0.02;0.02,0.022;0.03,0.025",
  ])("%s may be a curve, and get a warning", (text) => {
    for (const [name, call] of inEach(table(text)))
      expect(warnings(...call)).toMatch(new RegExp(`^${name} is read as a curve.*not a rate`));
  });

  test("and the curve is priced as before", async () => {
    const [[price]] = await cells("=QMC.EUROPEAN(100,100,{0.04,0.02},20%,1)");
    const trade = { spot: 100, strike: 100, rate: 0.02, vol: 0.2, maturity: 1 };
    expect(price).toBeCloseTo(lognormalPrice(trade), 10);
  });

  test.each([
    ["Years,Rate;0.04,0.02", 1],
    ["1,0.04", 1],
    ["0.25,0.04", 1],
    ["2W,0.04", 1],
    [`${7 / 365},0.04`, 1],
    ["0.1,0.04", 0.1],
    ["0.02,0.04;0.08,0.041", 0.05],
    ["Laufzeit,Zins;0.5,0.04;1,0.041;2,0.042", 5],
    ["tau,r;0.5,0.04;1,0.045", 1],
    ["Tenor (USD),EUR rate;0.5,0.04;1,0.045", 1],
    ["USD curve,Bid;0.25,0.04;0.75,0.041", 1],
    ["Rates in %,;0.5,4;1,4.1;2,4.2", 5],
  ])("%s is a curve beyond doubt", (text, maturity) =>
    expect(warnings({ rate: table(text), maturity })).toBe(""),
  );

  test("no pair of quoted rates passes in silence", () => {
    const rate = fc.integer({ min: -100, max: 2400 }).map((bp) => bp / 1e4);
    return fc.assert(
      fc.asyncProperty(rate, rate, fc.boolean(), async (first, second, across) => {
        const rates = (across ? row : column)(first, second);
        // A 0 under a rate is a blank cell.
        fc.pre(across || second !== 0);
        expect(await flags("EUROPEAN", 1.1, 1.1, rates, 0.1, 1)).toMatch(/^rate/);
      }),
      RUNS,
    );
  });

  test("an ordinary curve in bare years gets no warning", () => {
    const times = fc.subarray([1 / 52, 1 / 12, 0.25, 0.5, 0.75, 1, 2, 5, 10], { minLength: 1 });
    fc.assert(
      fc.property(times, between(0.001, 0.1), between(0.1, 10), (pillars, level, maturity) => {
        const rate = pillars.map((time) => [time, level + time / 1000]);
        expect(warnings({ rate, maturity })).toBe("");
      }),
      RUNS,
    );
  });
});

describe("forward points", () => {
  const on = (spot, vol, forwards) =>
    flags("EUROPEAN", spot, spot, 0.04, vol, "1W", "forwards", forwards);
  const HESTON = "Heston(v0=0.005, kappa=1.5, theta=0.005, xi=0.2, rho=-0.2)";

  test.each([
    [1.15, 0.07, "Tenor,FXFWD;1W,4.1;2W,8.3;1M,18.2"],
    [1.15, 0.07, "Spot,1.15;1W,4.1;2W,8.3"],
    [1.15, 0.07, "ON,0.6;TN,0.6;SN,0.6;1W,4.1"],
    [1.15, 0.07, "1W,0.00041;2W,0.00083"],
    [1.15, 0.4, "1W,4.1;2W,8.3"],
    [1.15, HESTON, "Tenor,Mid;2W,8.3"],
    [150, 0.1, "3M,-140;6M,-275"],
    [150, 0.1, "3M,140;6M,275"],
    [150, 0.1, "2M,120;3M,170"],
    [150, 0.1, "Tenor,Swap;3M,140"],
    [150, 0.1, "Tenor,Mid pts;3M,140"],
    [150, 0.1, "Tenor,Points;3M,150"],
    [150, 0.1, "Tenor,Pips;3M,150"],
  ])("on a spot of %s and a vol of %s, %s are flagged", async (spot, vol, text) => {
    for (const forwards of [table(text), flipped(table(text))])
      expect(await on(spot, vol, forwards)).toMatch(/^forwards.*points/);
  });

  test("a title that says points is refused where the numbers agree", async () =>
    expect(await on(150, 0.1, table("USDJPY points,;Tenor,Mid;3M,140;6M,275"))).toMatch(
      /^forwards is headed "USDJPY points", but it takes outright prices/,
    ));

  test("the asset that has them is named", async () => {
    const forwards = table("1W,1.3001,4.1;2W,1.3002,8.3;1M,1.3005,18.2");
    expect(
      await doubts("BASKET", row(1.3, 1.15), 1.2, 0.04, 0.07, "1M", "corr=0", "forwards", forwards),
    ).toMatch(/^forwards holds 4\.1 .* for asset 2, on a spot of 1\.15\. .*points/);
  });

  test.each([
    ["gas before winter", 2, 0.6, "Tenor,Swap;1M,2.1;3M,2.6;6M,4.2"],
    ["a gas swap", 3, 0.5, "Tenor,Swap;6M,3.7"],
    ["power", 40, 0.8, "1M,60;2M,110;3M,150"],
    ["oil in a glut", 12, 0.9, "1M,20;2M,26;6M,32"],
    ["oil in a squeeze", 120, 0.3, "1M,108;3M,96;1Y,80"],
    ["a currency with a high rate", 35, 0.15, "3Y,90;5Y,150"],
    ["a peg that is doubted", 350, 0.03, "6M,420;1Y,520"],
    ["an index", 5800, 0.15, "Tenor,Index points;3M,5850;6M,5900"],
  ])("the outrights of %s get no warning", async (_, spot, vol, text) =>
    expect(await on(spot, vol, table(text))).toBe(""),
  );

  const months = fc.subarray([0.25, 0.5, 1, 2, 3, 6, 12, 24], { minLength: 2 });
  const curve = (tenors, priceAt) => [
    ["Years", "Mid"],
    ...tenors.map((tenor) => [tenor / 12, priceAt(tenor / 12)]),
  ];

  test("are flagged for any pair of currencies and any gap in rates", () => {
    const pair = fc.constantFrom([0.65, 1e4], [1.15, 1e4], [7.2, 1e4], [150, 100], [95, 100]);
    return fc.assert(
      fc.asyncProperty(pair, months, between(-0.06, 0.06), async ([spot, pips], tenors, gap) => {
        const points = curve(tenors, (time) => pips * spot * Math.expm1(gap * time));
        expect(await on(spot, 0.1, points)).toMatch(/points/);
      }),
      RUNS,
    );
  });

  test("and the outrights of any steady carry are not", () =>
    fc.assert(
      fc.asyncProperty(
        months,
        between(-0.5, 0.45),
        between(0.02, 1),
        async (tenors, carry, vol) => {
          const outrights = curve(tenors, (time) => 70 * Math.exp(carry * time));
          expect(await on(70, vol, outrights)).toBe("");
        },
      ),
      RUNS,
    ));
});

describe("values by date, where each asset has one", () => {
  const inEach = (range) => [
    ["vol", [{ vol: range }, "corr=0.5"]],
    ["dividend", [{}, "corr=0.5", "dividend", range]],
    ["dividend", [{}, "corr=0.5", "foreign rate", range]],
    ["fxvol", [{ vol: row(0.2, 0.3) }, "corr=0.5; fxcorr=0.3", "fxvol", range]],
    ["fxcorr", [{ vol: row(0.2, 0.3) }, "corr=0.5; fxvol=0.1", "fxcorr", range]],
  ];
  const bothWays = (text) => [table(text), flipped(table(text))].flatMap(inEach);

  test.each([
    "Date,Mid;2027-03-19,0.02;2027-06-18,0.025",
    "3M,0.02;6M,0.025",
    "Years,Mid;0.25,0.02",
    "Date,Mid;46400,0.02",
    "1Y,0.02",
  ])("%s is refused by name", (text) => {
    for (const [name, call] of bothWays(text))
      expect(refusal(() => asian(...call))).toMatch(new RegExp(`^${name} .*(by|each) asset`));
  });

  test.each([
    "Q1 2027,0.02;Q2 2027,0.025",
    "Mar,0.02;September,0.025",
    "Year 1,0.02;Year 2,0.025",
    "3M mid,0.02;6M mid,0.025",
    "Tenor,Mid;Front,0.02;Back,0.025",
    "Term structure;0.02;0.025",
  ])("%s on one spot gets a warning by name", (text) => {
    for (const [name, call] of bothWays(text))
      expect(warnings(...call)).toMatch(new RegExp(`${name} is labelled .*not as values by date`));
  });

  test("a bare column is named beside the missing corr", async () => {
    const found = await doubts("ASIAN", 100, 100, 0.04, 0.2, 1, 4, "dividend", column(0.02, 0.03));
    expect(found).toMatch(/dividend is read as one value for each asset, not by date/);
    expect(found).not.toMatch(/VOLCURVE/);
  });

  test("a date beside a spot is no second asset", () =>
    expect(refusal(() => asian({ spot: table("Date,BTC;46370,60000") }))).toMatch(
      /^spot has an entry headed "Date"/,
    ));

  test.each([
    ["Mar,100;Jun,101", "Mar,0.2;Jun,0.25"],
    ["100,101", "Mar,0.2;Jun,0.25"],
    ["100", "T,0.2;MAT,0.25"],
    ["100", "MAR,0.2;AAPL,0.25"],
    ["100", "q1,0.2;q2,0.25"],
    ["A,B;100,90", "Date,B,A;46370,0.25,0.2"],
  ])("spots %s with vols %s are two assets", (spots, vols) => {
    const call = [{ spot: table(spots), vol: table(vols) }, "corr=0.5"];
    expect(asian(...call).trade.vol).toEqual([0.2, 0.25]);
    expect(warnings(...call)).toBe("");
  });
});

describe("a time of day", () => {
  test.each([
    [46101 + 1 / 3, 46100.875],
    ["46101.33333", "46100,875"],
    ["2026-03-20 08:00", "2026-03-19 21:00"],
    ["20-Mar-2026 8:00 AM", "Thu 19-Mar-2026 9:00:00 PM"],
    ["2026-03-20T08:00:00Z", "2026-03-19T16:00-05:00"],
  ])("in %s and %s is dropped, and the warning gives the true term", (maturity, valuation) => {
    const found = warnings({ maturity }, "valuation", valuation);
    expect(found).toMatch(/time of day.*1 day away, not 11 hours: it gains 13 hours/);
    expect(Number(/here (.*)\.$/.exec(found)[1])).toBeCloseTo(11 / 24 / 365, 7);
  });

  test("the price is still that of whole days, with the warning beside it", async () => {
    let found;
    const [[price]] = await evaluateFormula(
      '=QMC.EUROPEAN(60000,60500,0,70%,46101.3333,"type=put","valuation",46100.875)',
      { settings: {}, submit, onWarnings: (all) => (found = all) },
    );
    const put = { spot: 60000, strike: 60500, rate: 0, vol: 0.7, type: "put" };
    expect(price).toBeCloseTo(lognormalPrice({ ...put, maturity: 1 / 365 }), 7);
    expect(found).toEqual([expect.stringContaining("time of day")]);
  });

  test.each([
    [{ maturity: TODAY + 0.75 }, TODAY + 0.5, [], /0 days away, not 6 hours: it loses 6 hours/],
    [{ maturity: TODAY }, TODAY + 0.5, [], /a maturity of today leaves no time/],
    [{ maturity: TODAY + 5 }, TODAY + 0.5, [], /in valuation .* 5 days away, not 4\.5 days/],
    [{ fixings: row(TODAY + 1.5, TODAY + 2) }, TODAY, [], /in fixings .* not 1\.5 days/],
    [{ maturity: "1D" }, TODAY, ["payment", TODAY + 3.5], /in payment .* loses 12 hours/],
    [{ maturity: TODAY + 2.5 }, TODAY, ["daycount=act/360"], /360: here 0\.00694444/],
  ])("matters in %j, valued at %s", (terms, valuation, options, message) =>
    expect(warnings(terms, "valuation", valuation, ...options)).toMatch(message),
  );

  test.each([
    ["(d - 46377) / 365", "2026-12-22 16:00", TODAY, /in let d .* 1 day away, not 1\.67 days/],
    [
      "PAY 1 AT d[i]",
      row(TODAY + 2.5, TODAY + 3),
      TODAY,
      /in let d .* one of its dates .* 2\.5 days/,
    ],
    ["(d - 46377) / 365", "2026-12-22 16:00", null, /in let d is dropped from "2026-12-22 16:00"/],
    ["(d - 46377) / 365", TODAY + 1.5, TODAY, /^$/],
    ["PAY 1 AT d", "2027-12-22 16:00", TODAY, /^$/],
    ["PAY 1 AT d", TODAY + 2, TODAY + 0.5, /^$/],
  ])("in %s, with d as %j and valued at %s", async (script, d, valuation, message) => {
    const options = ["let d", d, ...(valuation ? ["valuation", valuation] : [])];
    expect(await doubts("PAYOFF", 100, 0.04, 0.2, "1D", 2, script, ...options)).toMatch(message);
  });

  test("is named where it puts a date on the wrong side of maturity", () => {
    const now = ["valuation", TODAY + 0.875];
    const fixings = row(TODAY + 0.95, TODAY + 1.3);
    expect(refusal(() => asian({ maturity: 0.002, fixings }, ...now))).toMatch(/time of day/);
    expect(refusal(() => asian({ maturity: 0.003 }, ...now, "payment", TODAY + 1.99))).toMatch(
      /time of day/,
    );
  });

  test("does not matter on a long trade, on tenors, or where both dates have the same", () =>
    fc.assert(
      fc.property(between(0, 0.999), fc.integer({ min: 210, max: 900 }), (time, days) => {
        const now = ["valuation", TODAY + time];
        const fixings = [Array.from({ length: days }, (_, day) => TODAY + day + 1)];
        expect(warnings({ maturity: TODAY + days, fixings }, ...now)).toBe("");
        expect(warnings({ maturity: "1D" }, ...now, "payment", TODAY + 3)).toBe("");
        expect(warnings({ maturity: TODAY + 1 + time }, ...now)).toBe("");
      }),
      { ...RUNS, numRuns: 30 },
    ));

  test("never moves the term by over 1% in silence", () =>
    fc.assert(
      fc.property(between(0, 0.99), between(1, 120), (time, term) => {
        const call = [{ maturity: TODAY + time + term }, "valuation", TODAY + time];
        const moved = Math.abs((365 * asian(...call).trade.maturity) / term - 1);
        expect(warnings(...call).includes("time of day")).toBe(moved > 0.01);
      }),
      RUNS,
    ));
});
