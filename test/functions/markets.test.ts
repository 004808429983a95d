/** Forwards, cash dividends, discounting, quantos and payment, as cells give them. */
import fc from "fast-check";
import { asian, BLANKS, cells, flipped, refusal, request, warnings } from "./sheet";

const TODAY = "valuation=2026-12-21";
const [JUNE, DECEMBER] = [46559, 46742];
const PAIR = {
  spot: [
    ["WTI", "Brent"],
    [100, 104],
  ],
};

/** Rows as an array constant has them: `"6M,101; 1Y,98"`. */
const table = (text) =>
  text
    .split(";")
    .map((row) =>
      row.split(",").map((cell) => (cell.trim() && +cell === +cell ? +cell : cell.trim() || null)),
    );

const read = (key, range, changes = {}, ...options) =>
  asian(changes, key, range, ...options).trade[key];

const european = (options) => `=QMC.EUROPEAN(100,100,4%,30%,1,${options})`;
const valueOf = async (formula) => (await cells(formula))[0][0];

describe.each([
  ["forwards", "prices", 101, 98],
  ["cashdividends", "amounts", 2, 2.5],
])("%s", (key, field, a, b) => {
  const halfYearly = { times: [0.5, 1], [field]: [a, b] };

  test.each([
    `0.5,${a}; 1,${b}`,
    `Years,Value; 1,${b}; 0.5,${a}`,
    `6M,${a}; 1Y,${b}`,
    `6M,1Y; ${a},${b}`,
    `${a},6 months; ${b},12 months`,
    `Tenor,Value; 1Y,${b}; 6M,${a}`,
    `Months,Value; 6,${a}; 12,${b}`,
    `Value,Years; ${a},0.5; ${b},1`,
    `Years,0.5,1; Value,${a},${b}`,
    `Market data,; ,; Tenor,Value; 6M,${a}; 1Y,${b}`,
  ])("reads %s", (text) => {
    expect(read(key, table(text))).toEqual(halfYearly);
    expect(warnings({}, key, table(text))).toBe("");
  });

  test.each(BLANKS)("ignores spare cells that arrive as %p", (blank) => {
    const range = [
      [0.5, a, blank],
      [1, b, blank],
      [blank, blank, blank],
    ];
    expect(read(key, range)).toEqual(halfYearly);
  });

  test.each([
    `${JUNE},${a}; ${DECEMBER},${b}`,
    `${JUNE},${DECEMBER}; ${a},${b}`,
    `${a},${JUNE}; ${b},${DECEMBER}`,
    `2027-12-21,${b}; 2027-06-21,${a}`,
    `21/06/2027,${a}; 20271221,${b}`,
    `6M,${a}; 1Y,${b}`,
    `Contract,Date,Value; CLM7,${JUNE},${a}; CLZ7,${DECEMBER},${b}`,
  ])("reads the dates of %s", (text) =>
    expect(read(key, table(text), {}, TODAY)).toEqual({ ...halfYearly, times: [182 / 365, 1] }),
  );

  test("reads a table in option text", () =>
    expect(asian({}, `${key}={6M,${a};1Y,${b}}; type=put`).trade[key]).toEqual(halfYearly));

  test("matches columns to assets by name, either way round, and ignores others", () => {
    const range = table(`Tenor,Brent,Gas,WTI; 6M,${b},3,${a}`);
    for (const each of [range, flipped(range)])
      expect(read(key, each, PAIR)).toEqual({ times: [0.5], [field]: [[a, b]] });
  });

  test("reads any table of plain numbers with a row for each time", () => {
    const value = fc.integer({ min: 80, max: 125 }).map((share) => (a * share) / 100);
    const tables = fc
      .tuple(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 5 }))
      .chain(([assets, count]) => {
        const some = (item, length) => fc.array(item, { minLength: length, maxLength: length });
        return some(some(value, assets), count);
      });
    const isRead = (rows) => {
      const times = rows.map((_, k) => (k + 1) / 4);
      const range = rows.map((row, k) => [times[k], ...row]);
      const found = read(key, range, { spot: [rows[0].map(() => 100)] });
      expect(found).toEqual({ times, [field]: rows[0].length > 1 ? rows : rows.flat() });
    };
    fc.assert(fc.property(tables, isRead), { seed: 7, numRuns: 200 });
  });

  test.each([
    [`${a}`, {}],
    [`${a}; ${b}`, {}],
    [`CLM7,${a}; CLZ7,${b}`, {}],
    [`Tenor,Bid,Ask; 6M,${a},${b}`, {}],
    [`0.25,${a}; 0.5,${b}`, PAIR],
    [`0.25,${a}; 0.5,${b}; 0.75,${a}`, PAIR],
  ])("refuses the shape of %s", (text, changes) =>
    expect(refusal(() => read(key, table(text), changes))).toMatch(`${key} is a range of`),
  );

  test.each([
    [`6M,#N/A N/A; 1Y,${b}`, `${key} at 6M is "#N/A N/A"`],
    [`6M,${a}; 1Y,-1`, `${key} at 1Y is -1`],
    [`6M,${a}; 2027-13-45,${b}`, `${key}' time (entry 2)`],
    [`${JUNE},${a}`, "dates need a valuation date"],
    [`90,${a}; 270,${b}`, '"Days"'],
  ])("refuses %s", (text, message) =>
    expect(refusal(() => read(key, table(text)))).toMatch(message),
  );

  test("warns once of times that look like days", () =>
    expect(warnings({}, key, table(`12,${a}; 24,${b}`)).split(key)).toHaveLength(2));
});

test("forwards may start with the spot", () =>
  expect(read("forwards", table("Spot,100; 6M,101"))).toEqual({
    times: [0, 0.5],
    prices: [100, 101],
  }));

test("past ex-dates are kept, and a blank beside another asset's amount is no dividend", () => {
  const range = table(`Ex-date,WTI,Brent; ${JUNE},,2; 2026-12-20,1,`);
  expect(read("cashdividends", range, PAIR, TODAY)).toEqual({
    times: [-1 / 365, 182 / 365],
    amounts: [
      [1, 0],
      [0, 2],
    ],
  });
});

test.each([
  ["forwards", "101,98", {}, /^forwards starts with 101, which looks like a price/],
  ["forwards", "1.11,1; 1.12,2; 1.13,3", { spot: 1.1 }, /^forwards starts with 1.11/],
  ["forwards", "6M,101,104; 1Y,98,", PAIR, /^forwards at 1Y for "Brent" is missing or blank/],
  ["forwards", "2026-12-01,101; 2027-06-21,98", {}, /2026-12-01, which is before valuation/],
  ["forwards", "1.107,0.25; 1.066,0.5", { spot: 1.1 }, /^forwards starts with 1.107/],
  ["forwards", "Tenor,Fwd points; 6M,12", {}, /takes outright prices/],
  ["cashdividends", "2,0.25; 2,0.75; 2,1.25", {}, /Put the times first/],
  ["cashdividends", "1,2.5; 0.5,2", {}, /may have its times down the first column or along/],
  ["forwards", "0.5,101; 1,0", {}, /^forwards at time 1 is blank or 0/],
  ["cashdividends", "2.5,0.25; 2,0.5; 1.5,0.75", {}, /has the time 2 after 2.5/],
  ["dividends", "0.25,2; 0.75,2", {}, /use cashdividends/],
  ["discount", "0", {}, /write "discount=0"/],
  ["discount", "1,0.96; 2,0.92", {}, /^discount .* looks like discount factors/],
  ["fxcorr", "0.1,0.2,0.3", PAIR, /^fxcorr has 3 values/],
  ["payment", "2D", {}, /^payment is 2D, which is before maturity.* counts from today/],
  ["payment", "2027-12-20", {}, /^payment is 2027-12-20, which is before maturity/],
])("%s as %s is refused", (key, text, changes, message) =>
  expect(refusal(() => read(key, table(text), changes, TODAY))).toMatch(message),
);

test.each([
  [1, 1.04, 1],
  [1.0027, 1.12, 1.1],
])("a time of %p beside a forward of %p is read on a spot of %p", (time, price, spot) =>
  expect(read("forwards", [[time, price]], { spot })).toEqual({ times: [time], prices: [price] }),
);

test.each([
  ["discount", "0%", 0],
  ["discount", "Tenor,bp; 1Y,250", { times: [1], rates: [0.025] }],
  ["discount", "Years,DF; 2,0.9", { times: [2], rates: [expect.closeTo(0.05268026, 8)] }],
  ["fxvol", "Brent,12%; WTI,8%", [0.08, 0.12]],
  ["fxcorr", "Brent,WTI; -0.3,0", [0, -0.3]],
  ["payment", "2027-12-23", 367 / 365],
  ["payment", "13M", 396 / 365],
])("%s reads %s", (key, text, value) => expect(read(key, table(text), PAIR, TODAY)).toEqual(value));

test.each(["foreign rate", "q"])("dividend is also spelt %s", (key) =>
  expect(asian({}, `${key}=3%`)).toEqual(asian({}, "dividend=3%")),
);

test.each(BLANKS)("a key beside a blank that arrives as %p is left out", (blank) => {
  const range = ["forwards", "cashdividends", "payment"].map((key) => [key, blank]);
  expect(asian({}, range)).toEqual(asian());
});

test.each([
  ['"forwards",{0.5,10100}', /^forwards holds 10,?100 .* 20 times or more above/],
  ['"forwards",{"1W",103}', /^forwards ends at .* Add a later price/],
  ['"forwards",{"Tenor","% of spot";"1Y",101}', /^forwards is given in %/],
  ['"cashdividends",{0.5,0.02}', /looks like a yield/],
  ['"cashdividends",{"Tenor","Yield";"6M",2}', /is read as cash/],
  ['"cashdividends",{"6M",2;"6M",2}', /lists 2 twice/],
  ['"cashdividends",{"3M",0;"6M",2}', /no amount at 3M/],
  ['"cashdividends",{"Ex-date","Amount";0,0}', /headers and no rows/],
  ['"cashdividends",{0.25,0.75;2.5,2.5}', /times down the first column/],
  [`"${TODAY}","cashdividends",{"Pay date","Amount";${JUNE},2}`, /read as ex-dates/],
  ['"cashdividends",{2.5,0.25}', /starts at 2.5 years, after maturity/],
  ['"discount=0.96"', /^discount holds 0.96, .* discount factors/],
  ['"fxvol=1.5; fxcorr=0.3"', /^fxvol holds 1.5/],
  ['"fxvol=0; fxcorr=0.3"', /^fxvol is 0, so fxcorr changes nothing/],
  ['"payment=2"', /not days after maturity/],
])("%s gets a warning", async (options, warning) =>
  expect(await valueOf(european(`${options},"output=warning"`))).toMatch(warning),
);

test("output=trade shows each term", async () => {
  const terms = `"${TODAY}; discount=3%; fxvol=10%; fxcorr=-0.3; payment=2027-12-23; output=trade"`;
  const shown = async (options) => Object.fromEntries(await cells(european(`${terms},${options}`)));
  expect(await shown('"cashdividends",{"2026-12-21",1;"6M",2}')).toMatchObject({
    cashdividends:
      "2 at 2027-06-21 (0.49863 years); 1 ignored, with an ex-date of today or earlier",
    discount: "3% a year, continuously compounded",
    fxvol: "10% a year",
    fxcorr: expect.stringMatching(/^-0.3, /),
    payment: "2027-12-23 (1.00548 years)",
  });
  const quoted = await shown('"forwards",{"1Y",98}');
  expect(quoted.forwards).toBe("98 at 2027-12-21 (1 year)");
  expect(quoted).not.toHaveProperty("dividend");
});

describe("the market reaches", () => {
  const market = '"forwards",{"6M",104;"1Y",110},"discount=5%; payment=2Y; points=64"';
  const worth = 10 * Math.exp(-0.1);

  test.each([
    ["EUROPEAN", "100,100,4%,0,1"],
    ["BASKET", "100,100,4%,0,1"],
    ["ASIAN", "100,97,4%,0,1,2"],
    ["BINARY", '100,106,4%,0,1,2,"cash=10"'],
    ["BARRIER", '100,100,4%,0,1,"continuous",108,"knock=up-in"'],
    ["LOOKBACK", '100,"floating",4%,0,1,2'],
    ["PAYOFF", '100,4%,0,1,2,"S - 100"'],
    ["GREEKS", '"EUROPEAN",100,100,4%,0,1,"output=price"'],
  ])("%s", async (name, args) =>
    expect(await valueOf(`=QMC.${name}(${args},${market})`)).toBeCloseTo(worth, 9),
  );

  test("SOLVE", async () => {
    const formula = `=QMC.SOLVE("strike",${worth},"EUROPEAN",100,90,4%,0,1,${market})`;
    expect(await valueOf(formula)).toBeCloseTo(100, 7);
  });

  test("PATHS, which discounts nothing", async () => {
    const [path] = await cells('=QMC.PATHS(100,0,0,1,2,1,"cashdividends",{"9M",3})');
    expect(path).toEqual([expect.closeTo(100, 9), expect.closeTo(97, 9)]);
    const refused = refusal(() => request("PATHS", 100, 0, 0, 1, 2, 1, "discount=3%"));
    expect(refused).toMatch("discount does not apply to PATHS");
  });
});
