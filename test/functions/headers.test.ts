/** What may stand above and beside a range's values, and the units that it states. */
import fc from "fast-check";
import { asian, BLANKS, cells, column, flipped, refusal, request, row, warnings } from "./sheet";

const two = { spot: row(100, 90) };
const TODAY = 46377;

describe("a value that failed is never a header", () => {
  test.each([
    ...["#N/A N/A", "#N/A Field Not Applicable", "#N/A Requesting Data...", "#ERROR", "#WERT!"],
    ...["Retrieving...", "Loading…", "Loading", "Please wait", "#PEND", "(Invalid Identifier)"],
    ...["The record could not be found", "Access Denied", "No data", "@NA", "NM", "Err:502"],
    ...["$$ER: E100,NO WORLDSCOPE DATA", "Not available", "l00", "HK$ 100", "approx. 100"],
  ])("%s", (text) => {
    for (const lay of [row, column]) {
      expect(refusal(() => asian({ spot: lay(text, 214.79, 41.54) }))).toMatch(/^spot/);
      expect(refusal(() => asian({ spot: lay("Spot", text, 41.54) }))).toMatch(/^spot/);
      expect(refusal(() => asian({ fixings: lay(text, 0.5, 1) }))).toMatch(/^fixings/);
      expect(refusal(() => asian({}, "past", lay(text, 99)))).toMatch(/^past/);
      expect(refusal(() => asian(two, "dividend", lay(text, 0.02)))).toMatch(/^dividend/);
    }
    expect(refusal(() => asian({ spot: [row("A", text)[0], ["B", 90]] }))).toMatch(/^spot/);
  });

  test.each([
    "Arp 3, 2027",
    "Fri 31 Apr 2027",
    "Marhc 2027",
    "Q1 2027",
    "O3/04/2027",
    "six months",
    "3M fixing",
  ])("%s is a date that does not parse", (text) => {
    for (const fixings of [column(text, TODAY + 300), column("Dates", text, TODAY + 300)])
      expect(refusal(() => asian({ fixings }, "valuation", TODAY))).toMatch(/^fixings \(entry/);
  });

  test("an unfamiliar phrase with nothing above it is warned of", () => {
    expect(warnings({ spot: column("Feed gone", 90) })).toMatch(/^spot starts with "Feed gone"/);
    expect(warnings({ fixings: row("Feed gone", 0.5, 1) })).toMatch(/^fixings starts with/);
    expect(warnings({}, "past", row("Feed gone", 99))).toMatch(/^past starts with/);
    expect(warnings({ spot: column("Spot in euros", 90) }, "past", row("Brent", 99))).toBe("");
  });

  test("unknown words under a header are a value", () =>
    expect(refusal(() => asian({ spot: column("Spot", "Feed gone", 90) }))).toMatch(/"Feed gone"/));

  test.each(["Close 21-Dec-2026", "# of fixings", "SX5E", "No.", "Spot (not adjusted)", "USD 3M"])(
    "%s is still a header",
    (text) => expect(asian({ spot: column(text, 100, 90) })).toEqual(asian(two)),
  );
});

describe.each(BLANKS)("titles, with blanks as %p", (_) => {
  test("any titles and blank rows may stand above a header", () => {
    const title = fc.constantFrom(_, "Market at the close", "2027 prices", "Desk 4 (London)");
    const bodies = [
      column("Spot", 100, 90),
      [["A", "B"], row(100, 90)[0]],
      [
        ["Name", "Spot"],
        ["A", 100],
        ["B", 90],
      ],
    ];
    fc.assert(
      fc.property(fc.array(title, { maxLength: 4 }), fc.constantFrom(...bodies), (titles, body) => {
        const above = titles.map((text) => body[0].map((__, j) => (j ? _ : text)));
        expect(asian({ spot: [...above, ...body] })).toEqual(asian(two));
      }),
      { seed: 1 },
    );
  });

  test("and above values that are labelled at their side", () => {
    for (const spot of [
      [
        ["Market data", _, _],
        ["Spot", 100, 90],
      ],
      [
        ["Desk 4", _],
        [_, _],
        ["A", 100],
        ["B", 90],
      ],
      row("Desk 4", _, "Spot", 100, 90),
    ])
      expect(asian({ spot })).toEqual(asian(two));
  });

  test("a title may give the curve's date", () => {
    const rate = [
      ["As of", TODAY],
      [_, _],
      ["Years", "Rate"],
      [1, 0.03],
      [2, 0.04],
    ];
    expect(asian({ rate }).trade.rate).toEqual({ times: [1, 2], rates: [0.03, 0.04] });
  });

  test("a blank under the header is a missing value", () =>
    expect(refusal(() => asian({ spot: column("Title", _, "Spot", _, 90) }))).toMatch(
      /^spot \(entry 1\) is blank/,
    ));
});

test.each(["A", "Dividend A", "BP"])("%s beside a 0 names an entry, and is no title", (name) => {
  const dividend = [
    [name, 0],
    ["B", 0.02],
    ["C", 0.01],
  ];
  expect(asian({ spot: row(1, 2, 3) }, "dividend", dividend).trade.dividend).toEqual([
    0, 0.02, 0.01,
  ]);
});

describe("units", () => {
  const curve = (header, ...rows) => asian({ rate: [header, ...rows] }).trade.rate;

  // Black–Scholes, with a discount factor of 0.9608 and with a rate of 4%.
  test.each([
    ['{"Years","Discount factor";0,1;0.5,0.9802;1,0.9608}', 9.92448362484],
    ['{"Years",0.5,1;"DF",0.9802,0.9608}', 9.92448362484],
    ['{"DF (%)","Months";98.02,6;96.08,12}', 9.92448362484],
    ['{"Discount curve","";0.5,0.9802;1,0.9608}', 9.92448362484],
    ['{"Years","Discount rate";0.5,0.05;1,0.04}', 9.92505371727],
    ['{"Days","Rate";30,0.05;90,0.045;365,0.04}', 9.92505371727],
    ['{"O/N",0.06;"3M",0.05;"6 months",0.045;"1Y",0.04}', 9.92505371727],
    ['{"3M","1Y";0.05,0.04}', 9.92505371727],
    ['{"Rate (bp)";400}', 9.92505371727],
  ])("a call on the curve %s", async (rate, price) =>
    expect((await cells(`=QMC.EUROPEAN(100,100,${rate},20%,1)`))[0][0]).toBeCloseTo(price, 9),
  );

  test("a curve in any units is the same curve, either way round", () => {
    const months = fc.uniqueArray(fc.integer({ min: 1, max: 600 }), { minLength: 2, maxLength: 5 });
    const times = fc.constantFrom<[string, (months: number) => unknown]>(
      ["Years", (m) => m / 12],
      ["Tenor (months)", (m) => m],
      ["DaysToMaturity", (m) => (m * 365) / 12],
      ["Tenor", (m) => `${m}M`],
    );
    const values = fc.constantFrom<[string, (rate: number, time: number) => unknown]>(
      ["Zero rate", (r) => r],
      ["Rate (%)", (r) => 100 * r],
      ["bp", (r) => 1e4 * r],
      ["DF", (r, t) => Math.exp(-r * t)],
    );
    const level = fc.double({ min: 0.003, max: 0.2, noNaN: true });
    fc.assert(
      fc.property(months, times, values, level, (pillars, time, value, r) => {
        pillars.sort((a, b) => a - b);
        const grid = [
          [time[0], value[0]],
          ...pillars.map((m) => [time[1](m), value[1](r, m / 12)]),
        ];
        for (const rate of [grid, flipped(grid)])
          expect(asian({ rate }).trade.rate).toEqual({
            times: pillars.map((m) => expect.closeTo(m / 12, 10)),
            rates: pillars.map(() => expect.closeTo(r, 10)),
          });
      }),
      { seed: 1 },
    );
  });

  test("text keeps its own unit, and a second row or a title may state the header's", () => {
    const expected = { times: [0.5, 1], rates: [0.041, 0.04] };
    expect(curve(["Months", "Rate %"], [6, 4.1], ["1Y", "4%"])).toEqual(expected);
    expect(curve(["Tenor", "Rate"], ["(months)", "(bp)"], [6, 410], [12, 400])).toEqual(expected);
    expect(curve(["Rates in %", null], ["T", "USD"], [0.5, 4.1], [1, 4])).toEqual(expected);
  });

  test.each(["3 months Libor", "Days/365", "Years (365 days)", "Month end", "M", "Day count"])(
    "%s states no other unit than years",
    (header) =>
      expect(curve([header, "Rate +25 bp"], [0.5, 0.03], [1, 0.04]).times).toEqual([0.5, 1]),
  );

  test("every time and rate obeys its header", () => {
    const typed = {
      rate: column("Rate (bp)", 400),
      vol: row("Vol, %", 30),
      maturity: column("Days to expiry", 365),
      fixings: column("Months", 6, 12),
    };
    expect(asian(typed, "dividend", column("Yield (%)", 2))).toEqual(
      asian({ fixings: row(0.5, 1) }, "dividend=2%"),
    );
    expect(asian(two, "weights", row("Weight (%)", 40, 60), "corr", row("Corr (%)", 50))).toEqual(
      asian(two, "weights={0.4,0.6}; corr=0.5"),
    );
    const pool = (rate, months) => request("MBS", rate, 0.02, months, row(0.01, 0, 10, 0));
    expect(pool(row("bp", 70), row("Years", 30))).toEqual(pool(0.007, 360));
    expect(pool(0.007, "30Y")).toEqual(pool(0.007, 360));
  });

  test("a count, a date and the company BP keep their meaning", () => {
    expect(asian({ fixings: column("Months", 4), vol: row("BP", 0.3) })).toEqual(asian());
    expect(asian({ maturity: column("Days", TODAY + 365) }, "valuation", TODAY)).toEqual(asian());
  });

  test("under %, a number that could be read either way is warned of", () => {
    const headed = (value) => ({ rate: column("Rate (%)", value) });
    expect([0.04, 0.55, 4].map((value) => asian(headed(value)).trade.rate)).toEqual([
      0.04, 0.0055, 0.04,
    ]);
    expect(warnings(headed(0.04))).toMatch(/^rate.*read as 4%, not 0\.04%/);
    expect(warnings(headed(0.55))).toMatch(/^rate.*read as 0\.55%, not 55%/);
    expect(warnings({ ...headed(4), vol: column("Vol (%)", 0.3) })).toBe("");
  });

  test("pillars that look like months, and rates of another kind, are kept and warned of", () => {
    const rate = [
      [1, 0.03],
      [3, 0.04],
      [6, 0.04],
      [12, 0.05],
    ];
    expect(asian({ rate }).trade.rate.times).toEqual([1, 3, 6, 12]);
    expect(warnings({ rate })).toMatch(/^rate has pillars from 1 to 12.*years.*"Months"/);
    expect(warnings({ rate: [["Years", "Rate"], ...rate] })).toBe("");
    expect(warnings({ rate: [["Years", "Par rate"], ...rate] })).toMatch(/"Par rate".*zero rates/);
  });

  test("an instrument's name does not turn a curve round", () => {
    const expected = { times: [0.5, 1], rates: [0.03, 0.04] };
    expect(curve(["Period", "T-bill"], [0.5, 0.03], [1, 0.04])).toEqual(expected);
    expect(curve(["Term deposit", 0.5, 0.03], ["Swap", 1, 0.04])).toEqual(expected);
  });

  test("high rates are not taken for discount factors", () => {
    expect(curve([0.25, 0.47], [0.5, 0.45], [1, 0.42]).rates).toEqual([0.47, 0.45, 0.42]);
    expect(curve(["Years", "Rate"], [0.5, 0.98], [1, 0.96]).rates).toEqual([0.98, 0.96]);
  });

  test.each([
    [
      [
        [0, 1],
        [0.5, 0.9802],
        [1, 0.9608],
      ],
      /^rate.*discount factors.*"DF"/,
    ],
    [
      [
        ["T", "EUR"],
        [1, 1.004],
        [2, 1.007],
      ],
      /^rate.*discount factors/,
    ],
    [
      [
        [10, 0.67],
        [30, 0.3],
      ],
      /^rate.*discount factors/,
    ],
    [
      [
        [30, 0.05],
        [365, 0.04],
      ],
      /^rate has pillars out to 365 years.*"Days"/,
    ],
    [
      [
        ["Year", "Rate"],
        [2027, 0.05],
        [2028, 0.04],
      ],
      /^rate has pillars out to 2028 years/,
    ],
    [
      [
        ["Business days", "Rate"],
        [21, 0.05],
        [252, 0.04],
      ],
      /^rate.*business days/,
    ],
    [
      [
        ["T", "DF"],
        [0, 0.99],
        [1, 0.96],
      ],
      /^rate's discount factor 1 is 0\.99\. Today's is 1/,
    ],
    [
      [
        ["T", "DF"],
        [0.5, 98],
        [1, 96],
      ],
      /^rate's discount factor 1 is 98/,
    ],
    [
      [
        ["Yield curve", null],
        [0.5, 0.98],
        [1, 0.96],
      ],
      /^rate.*discount factors/,
    ],
    [
      [
        ["T", "Zero curve"],
        [0.5, 0.98],
        [1, 0.96],
      ],
      /^rate.*discount factors/,
    ],
    [column("DF", 0.96), /^rate is a discount factor with no time/],
  ])("the curve %j is refused with the mend", (rate, message) =>
    expect(refusal(() => asian({ rate }))).toMatch(message),
  );
});
