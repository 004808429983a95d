/** Tenors, the spellings of dates, the order of fixings, and tables matched to them by date. */
import fc from "fast-check";
import { isoDate } from "../../functions/cells/dates";
import { formatTenor, parseTenor } from "../../functions/cells/tenors";
import { asian, BLANKS, cells, column, flipped, refusal, row, warnings } from "./sheet";

/** Monday 21 December 2026. */
const TODAY = 46377;
const dated = (changes, ...options) => asian(changes, "valuation", TODAY, ...options).trade;

describe("tenors", () => {
  test.each([
    ["1W", 7 / 365, 7],
    ["90 days", 90 / 365, 90],
    ["6m", 0.5, 182],
    ["3 months", 0.25, 90],
    ["0.5Y", 0.5, 182],
    ["1Y6M", 1.5, 548],
    ["2 yrs", 2, 731],
    ["O/N", 1 / 365, 1],
  ])("%s is %d years, or %d days from the valuation date", (maturity, years, days) => {
    expect(asian({ maturity }).trade.maturity).toBe(years);
    expect(dated({ maturity }).maturity).toBe(days / 365);
  });

  test("a month from the 31st ends with the next month, and daycount sets the year", () => {
    expect(asian({ maturity: "1M" }, "valuation=2027-01-31").trade.maturity).toBe(28 / 365);
    expect(asian({ maturity: "180D" }, "daycount=act/360").trade.maturity).toBe(0.5);
  });

  test("go with times or with dates in a list, even as its first cell", () => {
    expect(asian({ fixings: column("Today", "3M", 0.5, "1Y") }).trade.fixings).toEqual([
      0, 0.25, 0.5, 1,
    ]);
    expect(dated({ fixings: row("73D", "2027-12-21") }).fixings).toEqual([0.2, 1]);
    expect(asian({ fixings: "1Y" }).trade.fixings).toEqual([1]);
  });

  test("stay in a VOLCURVE until a trade measures them", async () => {
    const [[vol]] = await cells('=QMC.VOLCURVE({"Months";3;18},{"Vol (%)";30;25})');
    expect(vol).toBe("VolCurve(times={3M, 18M}, vols={0.3, 0.25})");
    expect(asian({ vol }).trade.vol.times).toEqual([0.25, 1.5]);
    expect(dated({ vol }).vol.times).toEqual([90 / 365, 548 / 365]);
    await expect(cells("=QMC.VOLCURVE({30,365},{0.3,0.25})")).rejects.toThrow(/365 years.*"Days"/);
    await expect(cells('=QMC.VOLCURVE({"1Y","6M","2Y"},{0.3,0.25,0.3})')).rejects.toThrow(
      /out of order/,
    );
  });

  test("read back from their text", () => {
    const tenors = fc.record({ months: fc.nat(600), days: fc.nat(400) });
    fc.assert(
      fc.property(tenors, (tenor) => void expect(parseTenor(formatTenor(tenor))).toEqual(tenor)),
      { seed: 1 },
    );
  });
});

describe("a list of dates", () => {
  const utc = (serial) => new Date(isoDate(serial));
  const words = (locale, options) => (serial) =>
    utc(serial).toLocaleDateString(locale, { timeZone: "UTC", ...options });
  const SPELLINGS = [
    (serial) => Number(isoDate(serial).replaceAll("-", "")),
    (serial) => isoDate(serial).replaceAll("-", ""),
    (serial) => utc(serial).toUTCString().slice(0, 16),
    (serial) => `${isoDate(serial)} (${words("en-US", { weekday: "short" })(serial)})`,
    words("en-US", { dateStyle: "full" }),
    words("en-GB", { dateStyle: "full" }),
    words("en-US", {}),
    words("en-GB", {}),
    (serial) => words("en-GB", {})(serial).replaceAll("/", "."),
  ];

  test("reads the same in any spelling and in either order", () => {
    const days = fc.uniqueArray(fc.integer({ min: 1, max: 364 }), { maxLength: 6 });
    fc.assert(
      fc.property(days, fc.constantFrom(...SPELLINGS), fc.boolean(), (ahead, spell, reversed) => {
        // The last date, the 21st, settles which of day and month comes first.
        const serials = [...ahead.sort((a, b) => a - b), 365].map((day) => TODAY + day);
        const typed = (reversed ? serials.toReversed() : serials).map((serial) => spell(serial));
        expect(dated({ fixings: column(...typed) })).toEqual(
          dated({ fixings: column(...serials) }),
        );
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  test("dates that Excel may have swapped are warned of", () => {
    const fixings = row(46450, "25/05/2027");
    expect(warnings({ fixings }, "valuation", TODAY)).toMatch(
      /^fixings.*swapped the day and month/,
    );
    expect(warnings({ fixings: row(46461, "25/05/2027") }, "valuation", TODAY)).toBe("");
  });
});

test("times may run newest first", () => {
  expect(asian({ fixings: row(1, 0.5, 0.25) }).trade.fixings).toEqual([0.25, 0.5, 1]);
  expect(asian({ fixings: row(1, 0, -0.5) }, "past=99").trade.fixings).toEqual([-0.5, 0, 1]);
});

describe.each(BLANKS)("past with dates, and blanks as %p", (_) => {
  const fixings = column(TODAY - 20, TODAY - 10, TODAY, TODAY + 10);
  const pastOf = (past, changes = {}) => dated({ fixings, ...changes }, "past", past).past;

  test("is matched to the fixings, in any order and layout, at any level of prices", () => {
    const others = fc.subarray([-400, -21, -5, 3, 10]);
    const days = others.chain((more) =>
      fc.shuffledSubarray([-20, -10, ...more], { minLength: more.length + 2 }),
    );
    const spots = fc.constantFrom(1.1, 100, 5800, 46_000, 2e7);
    const flags = fc.tuple(fc.boolean(), fc.boolean(), fc.boolean(), fc.boolean());
    fc.assert(
      fc.property(days, spots, flags, (offsets, spot, [headed, asText, datesLast, flip]) => {
        const priceAt = (day) => spot * (1 + day / 1024);
        const rows = offsets.map((day) => [
          asText ? isoDate(TODAY + day) : TODAY + day,
          priceAt(day),
        ]);
        const table = [...(headed ? [["Date", "Close"]] : []), ...rows, [_, _]].map((pair) =>
          datesLast ? pair.toReversed() : pair,
        );
        expect(pastOf(flip ? flipped(table) : table, { spot })).toEqual([-20, -10].map(priceAt));
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  test("gives today's fixing if it has it, and ignores what other dates hold", () => {
    const table = [
      [TODAY - 20, 98],
      [TODAY - 15, "#N/A N/A"],
      [_, _],
      [TODAY - 10, 99],
      [TODAY + 10, _],
    ];
    expect(pastOf([...table, [TODAY, 101]])).toEqual([98, 99, 101]);
    expect(pastOf([...table, [TODAY, _]])).toEqual([98, 99]);
    expect(pastOf(table, { fixings: row(TODAY + 5, TODAY + 10) })).toBeUndefined();
  });

  test("has a column for each asset, found by name", () => {
    const table = [
      ["Date", "B", "X", "A"],
      [TODAY - 10, 89, _, 99],
      [TODAY - 20, 88, 1, 98],
    ];
    expect(
      pastOf(table, {
        spot: [
          ["A", "B"],
          [100, 90],
        ],
      }),
    ).toEqual([
      [98, 88],
      [99, 89],
    ]);
    expect(refusal(() => pastOf(table))).toMatch(/^past has dates and 3 columns/);
  });

  test("names a date that it lacks, or has twice", () => {
    const first = [TODAY - 20, 98];
    expect(
      refusal(() =>
        pastOf([
          ["Dez 11 2026", 99],
          ["Dez 1 2026", 98],
        ]),
      ),
    ).toMatch(/^past's date.*"Dez 11/);
    for (const table of [[first], [first, [TODAY - 10, _]], [first, [TODAY - 9, 99]]])
      expect(refusal(() => pastOf(table))).toMatch(/^past has no value.*2026-12-11/);
    expect(refusal(() => pastOf([first, [TODAY - 10, "#N/A N/A"]]))).toMatch(/^past on 2026-12-11/);
    expect(refusal(() => pastOf([first, [TODAY - 20, 97]]))).toMatch(
      /different values for 2026-12-01/,
    );
  });

  test("never reads a date as a price, nor a price as a date", () => {
    for (const spot of [1.1, 5800, 46_000])
      expect(refusal(() => pastOf(column(TODAY - 20, TODAY - 10), { spot }))).toMatch(
        /^past holds 46357.*date/,
      );
    expect(refusal(() => asian({}, "past", 20261201))).toMatch(/^past holds 20261201.*2026-12-01/);
    expect(pastOf(row(46_100, 46_200), { spot: 46_000 })).toEqual([46_100, 46_200]);
    const indices = [
      [46_100, 5810],
      [46_200, 5820],
    ];
    expect(pastOf(indices, { spot: row(46_000, 5800) })).toEqual(indices);
  });

  test("settles the order beside fixings that run newest first, as plain lists cannot", () => {
    const newest = { fixings: column(TODAY + 10, TODAY - 10, TODAY - 20, _) };
    const byDate = (...values) => values.map((value, k) => [newest.fixings[k][0], value]);
    const past = ["past", byDate(_, 99, 98)];
    expect(dated(newest, ...past, "fixingweights", byDate(3, 0, 1))).toMatchObject({
      past: [98, 99],
      fixingweights: [1, 0, 3],
    });
    for (const [key, list] of [
      ["past", row(99, 98)],
      ["fixingweights", row(3, 2, 1)],
      ["weights", row(3, 2, 1)],
    ])
      expect(refusal(() => dated(newest, ...past, key, list))).toMatch(
        `newest first, so ${key} could`,
      );
  });
});

describe("pastaverage", () => {
  const running = (spot, options) =>
    cells(`=QMC.ASIAN(${spot},100,4%,30%,1,{-0.2,-0.1,0,0.5,1},"points=256; ${options}")`);

  test.each([
    [100, "pastaverage=103", "past={100,106}"],
    [100, "average=geometric; pastaverage=104", "average=geometric; past={64,169}"],
    [
      100,
      "fixingweights={1,3,1,1,1}; pastaverage=103",
      "fixingweights={1,3,1,1,1}; past={100,104}",
    ],
    ["{100,90}", "pastaverage=96", "past={100,90;102,92}"],
    ["{200,90}", "weights={1,-1}; pastaverage={201,91}", "weights={1,-1}; past={200,90;202,92}"],
  ])("on %s, %s prices as %s", async (spot, average, past) => {
    const [[price]] = await running(spot, `path=pca; ${past}`);
    expect(await running(spot, `path=pca; ${average}`)).toEqual([
      [expect.closeTo(Number(price), 10)],
    ]);
  });

  test("is refused where it has no one meaning", async () => {
    await expect(running(100, "pastaverage=103; past={1,2}")).rejects.toThrow(/both given/);
    await expect(running("{200,90}", "weights={1,-1}; pastaverage=110")).rejects.toThrow(
      /each asset's/,
    );
    await expect(cells('=QMC.ASIAN(100,100,4%,30%,1,12,"pastaverage=103")')).rejects.toThrow(
      /^pastaverage.*no fixing is before/,
    );
  });
});

test.each([
  [() => asian({}, "valuation=today"), /^valuation is "today".*clock.*TODAY\(\)/],
  [() => asian({}, "valuation=1W"), /^valuation is "1W", which is not a date/],
  [() => asian({ maturity: 2, fixings: "Monthly" }), /^fixings is "Monthly".*count.*here 24/],
  [() => asian({ fixings: "3M" }), /^fixings is "3M".*one fixing or the gap.*0\.25.*here 4/],
  [() => asian({ fixings: row("6M", "18M") }), /^fixings holds the tenor 18M.*after maturity/],
  [() => asian({ fixings: row(1, 0.5, 0) }), /^fixings ends in zeros/],
  [() => asian({ maturity: "200Y" }), /^maturity is 200 years/],
  [() => dated({ maturity: "Fri 21 Dec 2027" }), /^maturity.*another day of the week/],
  [() => dated({ fixings: row("03/04/2027", "05/06/2027") }), /^fixings.*ambiguous/],
  [() => dated({ fixings: row("1/25/2027", "03/04/2027", "25/05/2027") }), /entry 2.*ambiguous/],
])("refusal %# names the cause", (action, message) => expect(refusal(action)).toMatch(message));
