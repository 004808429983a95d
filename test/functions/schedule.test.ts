import { asian, BLANKS, column, refusal, request, row } from "./sheet";

/** 21 December 2026. */
const TODAY = 46377;
const dated = (changes, ...options) => asian(changes, "valuation", TODAY, ...options).trade;

test("one whole number is a count, and anything else a list", () => {
  const fixingsOf = (fixings) => asian({ fixings }).trade.fixings;
  expect([12, "12", "1,000", column("Fixings", 12)].map(fixingsOf)).toEqual([12, 12, 1000, 12]);
  expect([0.5, "0,5", row(1, 2)].map(fixingsOf)).toEqual([[0.5], [0.5], [1, 2]]);
  expect(dated({ fixings: TODAY + 73 })).toMatchObject({ fixings: [0.2], dated: true });
});

describe.each(BLANKS)("with blanks as %p", (_) => {
  test("a leading 0 is today, and zeros after a later time are blanks", () => {
    expect(asian({ fixings: row(0, 0.5, 1, _, _) }).trade.fixings).toEqual([0, 0.5, 1]);
    expect(asian({ fixings: row(-0.1, 0, 0.5, _) }).trade.fixings).toEqual([-0.1, 0, 0.5]);
  });

  test("dates become times, past ones negative", () => {
    const fixings = column("Date", TODAY - 73, "2026-12-21", "04-Mar-2027", TODAY + 365, _);
    expect(dated({ maturity: "2027-12-21", fixings }, "past", column(99, _, _))).toMatchObject({
      maturity: 1,
      fixings: [-0.2, 0, 0.2, 1],
      dated: true,
      past: [99],
    });
  });

  test("a blank among dates is an error, even first", () => {
    expect(refusal(() => dated({ fixings: row(_, TODAY + 9) }))).toMatch(
      /^fixings \(entry 1\).*blank/,
    );
    expect(refusal(() => dated({ fixings: row(TODAY, _, TODAY + 9) }))).toMatch(/entry 2\).*blank/);
  });

  test("a blank valuation is none", () =>
    expect(refusal(() => asian({ maturity: 46742 }, "valuation", _))).toMatch(
      /^maturity.*valuation/,
    ));
});

test("times that run from the past may end today", () =>
  expect(asian({ fixings: row(-0.2, -0.1, 0) }).trade.fixings).toEqual([-0.2, -0.1, 0]));

test("daycount sets the year, and the time of day is ignored", () => {
  expect(dated({ maturity: TODAY + 180 }, "daycount=ACT/360").maturity).toBe(0.5);
  expect(asian({ maturity: TODAY + 365.2 }, "valuation", TODAY + 0.7)).toEqual(asian());
});

test("curves take dates", () => {
  const rate = [
    [TODAY + 73, 0.03],
    ["2027-12-21", 0.04],
  ];
  expect(dated({ rate }).rate).toEqual({ times: [0.2, 1], rates: [0.03, 0.04] });
});

test("weights by fixing count a dated trade's fixings once", () => {
  const fixings = row(TODAY - 1, TODAY + 1);
  expect(dated({ fixings }, "past=99; fixingweights={1,2}").fixingweights).toEqual([1, 2]);
});

test("PATHS and EXPLAINED take dates, but none that is past", () => {
  const grid = [TODAY + 365, row(TODAY + 73, TODAY + 365)];
  expect(request("EXPLAINED", 0.3, ...grid, "valuation", TODAY).fixings).toEqual([0.2, 1]);
  expect(refusal(() => request("PATHS", 100, 0, 0.3, ...grid, 8, "valuation", TODAY + 99))).toMatch(
    /^fixings starts in the past/,
  );
});

test.each([
  [() => asian({ maturity: 46742 }), /^maturity.*2027-12-21.*valuation/],
  [() => asian({ rate: row(46742, 0.04) }), /^rate.*valuation/],
  [() => asian({}, "valuation=1"), /^valuation is 1, which is not a date/],
  [() => dated({ maturity: TODAY - 1 }), /^maturity.*2026-12-20.*before valuation/],
  [() => dated({ maturity: 20271321 }), /^maturity is 20271321/],
  [() => dated({ maturity: 2027 - 3 - 15 }), /^maturity is 2009 years.*quotes/],
  [() => dated({ fixings: 25_000 }), /^fixings is 25000.*limit of 10,000/],
  [() => dated({ maturity: "1Q" }), /^maturity is "1Q".*years.*tenor.*date/],
  [() => dated({ fixings: row(TODAY + 366) }), /^fixings.*2027-12-22.*after maturity/],
  [() => dated({ fixings: row(TODAY + 2, TODAY + 1, TODAY + 3) }), /^fixings is out of order/],
  [() => dated({ fixings: row(0.5, TODAY + 300) }), /^fixings mixes dates with times/],
  [() => dated({ fixings: row("Mar-27", TODAY + 300) }), /^fixings \(entry 1\) is "Mar-27"/],
  [() => asian({ fixings: row(-0.1, 0, 0) }), /^fixings ends in zeros/],
])("refusal %# names the cause", (action, message) => expect(refusal(action)).toMatch(message));
