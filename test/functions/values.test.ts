import fc from "fast-check";
import { isoDate, parseDate } from "../../functions/cells/dates";
import { parseCount, parseNumber } from "../../functions/cells/numbers";
import { asian, BLANKS, column, refusal, request, row } from "./sheet";

describe("numbers as text", () => {
  test.each([
    ["4%", 0.04],
    ["4.1%", 0.041],
    ["4,0 %", 0.04],
    ["4,125%", 0.04125],
    ["0,3", 0.3],
    ["0,300", 0.3],
    [" 100 ", 100],
    ["\u00a0100\u202f", 100],
    ["1\u00a0234,5", 1234.5],
    ["1,234.5", 1234.5],
    ["1.234,5", 1234.5],
    ["1'234'567", 1234567],
    ["1,234,567", 1234567],
    ["1.234", 1.234],
    ["\u22120.5%", -0.005],
    ["\u20132", -2],
    ["1E-6", 1e-6],
    ["25 bp", 0.0025],
    ["$100", 100],
    [".5", 0.5],
    ["１００", 100],
  ])("%j is %d", (text, value) => expect(parseNumber("x", text)).toBe(value));

  test.each([
    "abc",
    "1 2",
    "1,2,3",
    "1.2.3",
    "0x10",
    "1e999",
    "Infinity",
    "--1",
    "10²",
    "4%%",
    "1/2",
  ])("%j is refused by name", (text) =>
    expect(refusal(() => parseNumber("strike", text))).toMatch(/^strike is .*not a number/),
  );

  test("a comma before three digits is ambiguous, except in a count", () => {
    expect(refusal(() => asian({ strike: "4,096" }))).toMatch(/strike.*ambiguous.*4\.096 or 4096/);
    for (const text of ["4,096", "2^12", "4 096", "4096.0"])
      expect(parseCount("n", text)).toBe(4096);
    expect(refusal(() => parseCount("points", "4.000"))).toMatch(/points.*without the point/);
  });

  test("every double reads back exactly", () => {
    const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
    fc.assert(
      fc.property(finite, (x) => parseNumber("x", String(x)) === x),
      { seed: 1, numRuns: 2000 },
    );
  });

  test("every argument takes them", () => {
    const typed = {
      spot: "100",
      strike: " 100 ",
      rate: "4,0 %",
      vol: "0,3",
      maturity: "1",
      fixings: "2^2",
    };
    expect(asian(typed)).toEqual(asian());
  });
});

describe("dates as text", () => {
  // In Excel, DATE(2027,3,15) is 46461.
  test.each([
    "2027-03-15",
    "2027/3/15",
    "2027-03-15T00:00:00Z",
    "2027-03-15 17:30",
    "15-Mar-2027",
    "15-Mar-27",
    "15 March 2027",
    "15MAR2027",
    "Mar 15, 2027",
    "15/03/2027",
    "3/15/2027",
    "15.03.2027",
  ])("%s", (text) => expect(parseDate("maturity", text)).toBe(46461));

  test.each(["03/04/2027", "15/03/27"])("%s is ambiguous", (maturity) =>
    expect(refusal(() => asian({ maturity }, "valuation", 46377))).toMatch(/^maturity.*ambiguous/),
  );

  test.each(["2027-02-29", "31-Apr-2027", "2027-13-01", "15-Mrz-2027", "1950-01-01", "0027-03-15"])(
    "%s is no date",
    (text) =>
      expect(refusal(() => parseDate("maturity", text))).toMatch(/^maturity.*calendar date/),
  );

  test("every serial number reads back", () => {
    const serials = fc.integer({ min: 20_000, max: 2_958_465 });
    fc.assert(
      fc.property(serials, (serial) => parseDate("x", isoDate(serial)) === serial),
      { seed: 1 },
    );
  });
});

describe("what else a cell can hold", () => {
  test("a formatted number is its number", () => {
    const vol = { type: "FormattedNumber", basicValue: 0.3, numberFormat: "0%" };
    expect(asian({ vol, spot: row(100, { type: "Empty", basicValue: "" }) })).toEqual(asian());
  });

  test.each([
    [{ type: "Error", basicValue: "#DIV/0!", errorType: "Div0" }, "#DIV/0!"],
    [{ code: "#N/A", message: "" }, "#N/A"],
    ["#REF!", "#REF!"],
  ])("the error %j is named with its place, even where a header could stand", (error, code) =>
    expect(refusal(() => asian({ spot: column(error, 100) }))).toBe(
      `spot holds the error ${code} in row 1, column 1.`,
    ),
  );

  test.each([true, NaN, Infinity, {}, null, ""])("%p is no strike", (strike) =>
    expect(refusal(() => asian({ strike }))).toMatch(/^strike /),
  );

  test.each(BLANKS)("one value may come with its header and blanks (%p)", (_) => {
    expect(asian({ strike: column("Strike", 100, _), maturity: row("T", 1, _) })).toEqual(asian());
    expect(asian({ strike: column("Strike", " Floating ", _) }).trade.strike).toBe("floating");
    expect(asian({ strike: column("floating", _) }).trade.strike).toBe("floating");
    expect(refusal(() => request("BARRIER", 100, 100, 0, 0.3, 1, 4, _))).toMatch(/^barrier.*blank/);
  });

  test("several strikes are refused, not cut to the first", () =>
    expect(refusal(() => asian({ strike: column(90, 100) }))).toMatch(/^strike.*2 × 1.*one value/));
});
