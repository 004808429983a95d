import { markShownBy, readEntry } from "../../playground/sheet/typed-text";

describe("the playground reads what is typed", () => {
  test.each([
    ["24,5%", "24.5%"],
    ["0,5%", "0.5%"],
    ["-0,25 %", "-0.25%"],
    ["\u22120,25\u00a0%", "-0.25%"],
    ["4,125%", "4.125%"],
    ["0,125", "0.125"],
    [",5", ".5"],
    ["5,", "5"],
    ["100,25", "100.25"],
    ["1234,567", "1234.567"],
    ["1,5e-3", "1.5e-3"],
    ["(2,5)", "(2.5)"],
    ["1.234,56 €", "1234.56€"],
    ["1\u202f234,5", "1234.5"],
    ["1'234.5", "1234.5"],
    ["1 234", "1234"],
    ["1.234.567", "1234567"],
    ["=24,5%", "=24.5%"],
    ["=(1+0,05)*A1", "=(1+0.05)*A1"],
    ["=SUM(A1;0,05;B2", "=SUM(A1,0.05,B2)"],
    ["=IF('a;b,c'!A1>1,5E-3;\"x; 1,5\";)", "=IF('a;b,c'!A1>1.5E-3,\"x; 1,5\",)"],
    ["=QMC.BASKET({100\\95,5;1\\2};100;4%;0,3;1)", "=QMC.BASKET({100,95.5;1,2},100,4%,0.3,1)"],
  ])("%s as %s", (typed, text) => expect(readEntry(typed)).toEqual({ text }));

  test.each([
    ...["24.5%", "1.234", "1,234.56", "$1,234,567", "100", "21.12.2026", "2026-12-21", "a, b"],
    ...["=SUM(1,5)", "=SUM({1,2;3,4})", '=QMC.POINTS(1,2,"a=1; b=0,5")', "=SUM((A1,B1),2)"],
  ])("%s as it is", (text) => expect(readEntry(text)).toEqual({ text }));

  test.each([
    ["1,234", "1.234 or 1234"],
    ["1,2,3", "not one number"],
    ["12,34.5%", "not one number"],
    ["1'2", "not one number"],
    ["=QMC.ASIAN(100,100,4%,30%,1;12)", "mixes two styles"],
    ["=SUM(A1,5;2)", "mixes two styles"],
    ["=SUM({100,95};1)", "one number or two"],
    ["=MAX(1,2)*0,5", "decimal marks or separators"],
  ])("%s as text, as %s", (text, why) =>
    expect(readEntry(text)).toEqual({ text, refusal: expect.stringContaining(why) }),
  );

  test.each([
    ["1,234", ["24,5"], "1.234"],
    ["1,234", ["0.25"], "1,234"],
    ["1,234", ["0.25", "24,5"], undefined],
    ["1,234", ["5,678", "100"], undefined],
    ["1.234", ["24,5"], undefined],
    ["1.234", ["2.345"], "1.234"],
  ])("%s, pasted with %j, as %s", (text, others, expected) => {
    const entry = readEntry(text, { shown: markShownBy([text, ...others]) });
    expect(entry.refusal ? undefined : entry.text).toBe(expected);
  });
});
