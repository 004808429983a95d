// Dates count days and t counts years. A mix is refused or doubted, and an amount is left alone.
import fc from "fast-check";
import { doubted, outcome, quiet, refused } from "./still";

const holds = (numRuns, ...parts) =>
  fc.assert(fc.asyncProperty(...(parts as [never, never])), { seed: 1, numRuns });

/** 21 December 2026. `d` is 182 days later, and `e` 273. */
const TODAY = 46_377;
const lets = { today: TODAY, d: TODAY + 182, e: TODAY + 273, half: 0.5, year: 1 };
const DATED = { valuation: TODAY, let: lets, tenors: ["half", "Year"] };
const ONCE = { ...DATED, rate: 0.1, fixings: [0.25] };
const worth = (days) => Math.exp((-0.1 * days) / 365);

describe("a date typed into a script", () => {
  test.each([
    ..."2027-06-15 2027-12-21 2027/6/15 15/06/2027 6/15/2027 15-6-2027 15/06/27 15.06.2027".split(
      " ",
    ),
    ..."2027.06.15 15-Jun-2027 15-Jun-27 15Jun2027 #6/15/2027# '2027-12-21' 20270615".split(" "),
    ...["2027 - 06 - 15", "15 June 2027", "Jun 15, 2027", "15th June", '"2027-12-21"'],
    ...["DATE(2027, 6, 15)", "EDATE(46377, 6)", "２０２７－０６－１５", "2027–06–15"],
  ])("%s is refused", async (date) =>
    expect(await outcome(`PAY 1\nIF t >= ${date} THEN PAY 5`)).toEqual(
      refused(/^script line 2: .*date/),
    ),
  );

  test.each([
    ["IF t >= 6/15/27 THEN PAY 1", 4],
    ["IF t >= 6/2027 THEN PAY 1", 4],
    ["IF t >= 2027 - 6 - 15 THEN PAY 1 ELSE PAY 2", 8],
    ["IF t >= 2027 THEN PAY 1 ELSE PAY 2", 8],
    ["2020-10-5", 2005],
  ])("%s keeps its value, with a warning", async (script, value) =>
    expect(await outcome(script)).toEqual(doubted(value, /date/)),
  );

  test.each([
    ["100 - 5 - 2", 93],
    ["100-5-2", 93],
    ["1/2/12", 1 / 24],
    ["PAY t > 1/2/12", 4],
    ["PAY t > 1/7/52", 4],
    ["30-5-25", 0],
    ["2000 - 10 - 5", 1985],
    ["2020-10-5*2", 2000],
    ["S*1/2/2000", 0.025],
    ["mar = 3; 15-mar-2", 10],
    ["1 // from 2027-06-15", 1],
  ])("%s is arithmetic", async (script, value) =>
    expect(await outcome(script)).toEqual(quiet(value)),
  );

  test("no day passes unremarked, in any order and with any mark", () =>
    holds(
      300,
      fc.date({ min: new Date("2020-01-01"), max: new Date("2049-12-31"), noInvalidDate: true }),
      fc.constantFrom("y m d", "d m y", "m d y", "d m Y", "m d Y"),
      fc.constantFrom("-", "/", "."),
      fc.boolean(),
      fc.constantFrom(
        "PAY t >= #",
        "x = #\nPAY t < x",
        "PAY 1 AT #",
        "PAY ON(#)",
        "PAY # > maturity",
      ),
      async (date, order, mark, padded, line) => {
        const [y, m, d] = date.toISOString().slice(0, 10).split("-");
        const parts = { y, Y: y.slice(2), m: padded ? m : +m, d: padded ? d : +d };
        const text = order.replace(/\w/g, (key) => parts[key]).replaceAll(" ", mark);
        const { error, doubts } = await outcome(line.replace("#", text));
        expect(error ?? doubts.join(" ")).toMatch(error ? /^script line/ : /date/);
      },
    ));
});

describe("a named date", () => {
  test.each([
    ["PAY 1 AT d + 2", worth(184)],
    ["PAY 1 AT e - 7 * i", worth(266)],
    ["PAY 1 AT d + (e - d) / 7", worth(195)],
    ["PAY 1 AT e - d + e", worth(364)],
    ["PAY 1 AT d + 365 * year", worth(547)],
    ["PAY 1 AT d + 365.25", worth(547)],
    ["PAY 1 AT d + half * 12 * 30", worth(362)],
    ["PAY 1 AT MAX(d, e)", worth(273)],
    ["PAY 1 AT t + half", worth(0.75 * 365)],
    ["PAY 1 AT t + (e - d) / 365", worth(91.25 + 91)],
    ["PAY 1 AT IF(last, d, t)", worth(182)],
    ["PAY ON({0.25, t}) AT d", worth(182)],
    ["x = d\nx = (x - today) / 365\nPAY x > t AT d", worth(182)],
  ])("%s counts days", async (script, value) =>
    expect(await outcome(script, ONCE)).toEqual(quiet(value)),
  );

  test.each([
    "t > (d - today) / 365",
    "today + 365 * t > d",
    "t * 365 > d - today",
    "t > d / 365 - today / 365",
  ])("%s is true from the second fixing", async (test) =>
    expect(await outcome(`PAY ${test}`, DATED)).toEqual(quiet(3)),
  );

  test.each([
    ..."d + half,d + year,year + d,d - t,d + 5 / 365,d + i * half,SUM(d; half),INT(d + 1 / 365)".split(
      ",",
    ),
    ...["maturity + d", "e - d", "t + (e - d)", "MAX(t, d)", "(d + 2 / 365) + 2"],
  ])("a payment at %s is refused", async (time) =>
    expect(await outcome(`PAY 1 AT ${time}`, ONCE)).toEqual(refused(/^script line 1: .*date/)),
  );

  test.each([
    "PAY t >= d + 2",
    "PAY maturity > d",
    "PAY half < d",
    "PAY t >= e - d",
    "PAY -d + t",
    "PAY ON(d + half)",
    "PAY ON({d, e} + 1 / 365)",
    "PAY t >= x\nIF S > 100 THEN x = d",
    "IF S > 100 THEN hit = t\nPAY hit > d",
  ])("%j is refused", async (script) =>
    expect(await outcome(script, DATED)).toEqual(refused(/^script line \d: .*date/)),
  );

  test.each([
    ["PAY 1 AT d + 0.5", worth(182)],
    ["PAY 1 AT d + 2 * year", worth(184)],
    ["PAY t * 365 < d AT d", worth(182)],
    ["PAY t < (d + e) / 2 AT d", worth(182)],
    ["PAY d + 1 / 365 < e AT d", worth(182)],
    ["PAY 20270701 - 20270630 AT d", 71 * worth(182)],
    ["PAY t < 50000 AT d", worth(182)],
  ])("%s may be meant, and gets a warning", async (script, value) =>
    expect(await outcome(script, ONCE)).toEqual(doubted(value, /date/)),
  );

  const carried = (start, steps) =>
    fc
      .array(fc.constantFrom(...steps), { maxLength: 4 })
      .map((some) => [`# = ${start}`, ...some].join("\n"));
  const COPIES = [
    "y# = #\n# = y#",
    "# = {#, #}[2]",
    "# = IF(S > 90, #, #)",
    "# = MIN(HISTORY(#))",
    "# = HISTORY(#)[1]",
    "# = LARGE({#, # + 1}, 2)",
    "# = # + i",
    "IF S > 105 THEN # = # + 1",
    "# = ROUND(#, 2)",
    "# = MEDIAN(#, # + 1, # - 1)",
    "# = # * (S > 50)",
  ];

  test("is never set against years, however each was carried there", () =>
    holds(
      200,
      carried("d", COPIES),
      fc.constantFrom("t", "maturity", "half").chain((time) => carried(time, COPIES)),
      fc.constantFrom("a >= b", "b < a", "a = b", "a - b", "b - a", "a + b", "MAX(a, b)"),
      async (date, time, mix) => {
        const script = [date.replaceAll("#", "a"), time.replaceAll("#", "b"), `PAY ${mix}`];
        expect(await outcome(script, DATED)).toEqual(refused(/the date 2027-06-21/));
      },
    ));

  test("takes a tenor of 0", async () =>
    expect(await outcome("PAY 1 AT d + half", { ...ONCE, let: { ...lets, half: 0 } })).toEqual(
      quiet(worth(182)),
    ));

  test("moves by whole days as the calendar does", () =>
    holds(50, fc.integer({ min: 92, max: 3000 }), fc.nat(400), async (ahead, lag) => {
      const more = { ...ONCE, let: { d: TODAY + ahead, lag } };
      expect(await outcome("x = d + lag\nPAY 1 AT x", more)).toEqual(quiet(worth(ahead + lag)));
    }));
});

describe("an amount of a date's size", () => {
  const sum = (pays) => [0.25, 0.5, 0.75, 1].reduce((total, t) => total + pays(t), 0);
  const AMOUNTS = [
    ["PAY x * (1 + 5% * t)", (x) => sum((t) => x * (1 + 0.05 * t))],
    ["PAY x + x * 5% * t", (x) => sum((t) => x * (1 + 0.05 * t))],
    ["PAY x + 8 * t + 0.2", (x) => sum((t) => x + 8 * t + 0.2)],
    ["PAY S > x - t * 500", () => 4],
    ["PAY x * t >= x / 2", () => 3],
    ["a = a + x * 5% / 365\nIF a > x THEN STOP\na", (x) => (4 * x * 0.05) / 365],
    ["PAY x + (x + 730 - x) / 365 * i", (x) => 4 * x + 20],
    ["PAY MAX(x + 1 - S, 0) * t AT t + 5 / 365", () => 2.5],
  ] as const;

  test("keeps its value, with no warning", () =>
    holds(
      200,
      fc.constantFrom(...AMOUNTS),
      fc.integer({ min: 20_000, max: 80_000 }),
      async ([script, value], x) => {
        const { price, doubts } = await outcome(script, { spot: x, let: { x } });
        expect([price, doubts]).toEqual([expect.closeTo(value(x), 6), []]);
      },
    ));

  test("is only doubted where years are added to it", async () => {
    expect(await outcome("x + t", { let: { x: 50_000 } })).toEqual(
      doubted(50_001, /may be the date/),
    );
    expect(await outcome("x - t", { spot: 40_000, let: { x: 38_127 } })).toEqual(
      doubted(38_126, /date/),
    );
  });

  test.each([
    ["26253 + t", 26_254],
    ["(43217 - 41213) + t", 2005],
    ["MIN(t, 32767)", 1],
    ["t < 65535", 1],
  ])("%s keeps its value, with a warning", async (script, value) =>
    expect(await outcome(script, DATED)).toEqual(doubted(value, /what may be/)),
  );

  test.each([
    ["1000 * 3% * t > 43217", 0],
    ["MIN(100 * t, 43217)", 100],
    ["38412 + 0.2 > 38411", 1],
    ["23456 + 5 * t < 65432", 1],
  ])("%s is no mix", async (script, value) =>
    expect(await outcome(script, DATED)).toEqual(quiet(value)),
  );

  test("is refused if it is stated to be a date", async () =>
    expect(await outcome("x + t", { let: { x: 50_000 }, dates: ["X"] })).toEqual(
      refused(/mixes the date 2036-11-21/),
    ));

  test("may stand for never", async () =>
    expect(await outcome("first = MIN(first, t)\nfirst", { let: { first: 99_999 } })).toEqual(
      quiet(0.25),
    ));
});
