/** The editor's reading of a script and its fields, its diagram, and the sheet that it inserts. */
import { requestOf } from "../../functions/invoke";
import { FUNCTION_NAMES } from "../../src/script/names";
import { KEYWORDS } from "../../src/script/parser";
import { callWrittenIn } from "../../taskpane/diagnose/written-call";
import { diagramOf } from "../../taskpane/editor/diagram";
import { faultOf, spanOf } from "../../taskpane/editor/faults";
import { letsOf } from "../../taskpane/editor/inputs";
import { LIBRARY } from "../../taskpane/editor/library";
import { readDraft } from "../../taskpane/editor/reading";
import { tradeSheet } from "../../taskpane/editor/trade-sheet";
import { marksOf, ownNames, suggestionsAt } from "../../taskpane/editor/words";
import { submit } from "../support/inline";
import { draftOf, requestOfDraft, Sheet } from "./editor-support";

const entry = (start: string) => LIBRARY.find(({ title }) => title.startsWith(start));

describe("highlighting", () => {
  const marked = (script: string) => {
    const line = script.split("\n").at(-1);
    const marks = marksOf(line, ownNames(script));
    return marks.map(({ kind, from, to }) => `${kind} ${line.slice(from, to)}`).join(", ");
  };

  test.each([
    ["if s >= 70% then pay k", "keyword if, builtin s, number 70%, keyword then, keyword pay"],
    ["Max(x, 1e-3) // PAY 1", "function Max, number 1e-3, comment // PAY 1"],
    ["PAY MAXX(S", "keyword PAY, builtin S"],
    ["stop = 2; max = 3\nstop * MAX(max, t)", "function MAX, builtin t"],
  ])("of %j", (script, expected) => expect(marked(script)).toBe(expected));

  test("knows the words that the parser takes for its own", () => {
    const script = [
      "IF NOT last AND i > 1 OR t > 1 THEN\nPAY S AT t\nELSEIF last THEN\nSTOP\nELSE\nEND IF",
      "IF last THEN\nENDIF",
    ].join("\n");
    expect(readDraft(draftOf(script), {}).faults).toEqual([]);
    expect(new Set(script.match(/[A-Z]{2,}/g))).toEqual(new Set(KEYWORDS));
  });
});

describe("completion", () => {
  const labels = (script: string) =>
    suggestionsAt(script, script.length)?.suggestions.map(({ label }) => label);

  test("offers the language and a half-written script's names, but not the word being typed", () => {
    const offered = labels("Worst = MIN(S / initial)\nIF (wor");
    expect(offered).toEqual(
      expect.arrayContaining([...FUNCTION_NAMES, "Worst", "initial", "S", "END IF"]),
    );
    expect(offered).not.toContain("wor");
    expect(new Set(offered).size).toBe(offered.length);
    expect(suggestionsAt("PAY stdev.", 10).from).toBe(4);
  });

  test.each(["PAY 1 // the co", "// co", "PAY 12"])("offers nothing after %j", (script) =>
    expect(labels(script)).toBeUndefined(),
  );
});

test.each([
  [entry("Phoenix").script, "initial given, coupon given, owed carried"],
  [entry("Step-down").script, "initial given, calls given, trigger given, hit carried, k carried"],
  ["IF S > B THEN x = 1 ELSE x = 2\nx * TRUE", "B given"],
  ["IF last THEN x = S; PAY SUM(HISTORY(x))", "x carried"],
  ["constructor * S", "constructor given"],
  ["MAX(S - K, other", "K given"],
])("the fields of %j", (script, expected) => {
  const names = letsOf(draftOf(script, {}, { k: "95" }));
  expect(names.map(({ name, role }) => `${name} ${role}`).join(", ")).toBe(expected);
});

describe("fields", () => {
  const trade = (terms, k = "95") =>
    requestOfDraft(draftOf("MAX(MIN(S) - MAX(K), 0)", terms, { k })).trade;
  const TODAY = { valuation: "2026-12-24" };

  test.each([
    ["vol", 0.25, [" 25 % ", "0,25", "=25%", "２５％", "25%,"]],
    ["rate", 0.035, ["3.5%", "3,5%", "350bp"]],
    ["rate", { times: [0.5, 1], rates: [0.03, 0.04] }, ["{0.5,3%;1Y,4%}", "0.5, 3%; 1, 4%"]],
    ["spot", [100, 50], ["100, 50", "100; 50", "100\t50", "{100;50}"]],
    ["spot", 4850.5, ["4,850.5", "4 850,5", "4850,5"]],
    ["maturity", 1, ["1Y", "12 months", "2027-12-24", "Dec 24, 2027"]],
    ["fixings", [90 / 365, 1], ["3M,1Y", "24 Mar 2027, 24 Dec 2027", "2027-03-24 2027-12-24"]],
    [
      "vol",
      { kind: "heston", v0: 0.04, kappa: 1.5, theta: 0.04, xi: 0.5, rho: -0.7 },
      ["=QMC.HESTON(4%,1.5,4%,0.5,-0.7)", "heston(0.04, 1.5, 0.04, 0.5, -0.7)"],
    ],
  ])("%s is %j however it is typed", (key, value, texts) => {
    for (const text of texts) expect(trade({ ...TODAY, [key]: text })[key]).toEqual(value);
  });

  test("a list keeps the zeros at its end, with no doubt about blank cells", () => {
    const { trade } = readDraft(draftOf("SUM(K) * S", {}, { k: "1, 0, 0" }), {});
    expect([trade.request.trade.let, trade.warnings]).toEqual([{ K: [1, 0, 0] }, []]);
  });

  test.each([
    [{ spot: "" }, "95", "spot", /missing/],
    [{ spot: "100,50" }, "95", "spot", /ambiguous/],
    [{ corr: "0.5", spot: "100, 50" }, "100,50", "let K", /ambiguous/],
    [{ rate: "{1, 3%; 2}" }, "95", "rate", /differ in length/],
    [{ vol: "25" }, "95", "vol", /2500%/],
    [{ vol: "HESTON(1" }, "95", "vol", /model that cannot be read/],
    [{ maturity: "2027-12-20" }, "95", "maturity", /Fill in Valuation\.$/],
    [{ options: "pionts=64" }, "95", "options", /Did you mean points/],
    [{ options: "past" }, "95", "options", /past has no value/],
    [{ options: "output=se" }, "95", "options", /Leave it out/],
    [{}, "abc", "let K", /takes a number/],
    [{}, " ", "script", /^Line 1: "K" is never given or set\. Set it, or fill in its field below/],
  ])("a fault in %j with K=%j is shown at %s", async (terms, k, field, message) => {
    const draft = draftOf("MAX(MIN(S) - K, 0)", terms, { k });
    const { trade, faults } = readDraft(draft, {});
    const fault =
      faults[0] ?? faultOf((await submit(trade.request).catch((e) => e)).message, draft);
    expect(fault).toMatchObject({ field, message: expect.stringMatching(message) });
  });
});

test.each([
  ["gain = S - 1\n\n  PAY gian + gain // gian", 3, "gian"],
  ["PAY 1\nIF S == 1 THEN STOP", 2, "=="],
  ["PAY MAX(S, 1 // open", 1, "PAY MAX(S, 1"],
  ["PAY (S) + 1)", 1, "PAY (S) + 1)"],
  ["PAY 1\nIF last THEN\nPAY 2", 2, "IF last THEN"],
])("the error in %j is marked on line %i at %j", (script, line, marked) => {
  const [fault] = readDraft(draftOf(script), {}).faults;
  const text = script.split("\n")[line - 1];
  const { from, to } = spanOf(fault.message, text);
  expect([fault.line, text.slice(from, to)]).toEqual([line, marked]);
});

describe("the diagram", () => {
  const drawn = (draft, halfway?) => diagramOf({ trade: requestOfDraft(draft).trade, halfway });
  const at = (points, ...xs) => xs.map((x) => new Map(points).get(x));

  test("of a call is its hockey stick, whatever the rate and the model", () => {
    const terms = { rate: "10%", vol: "HESTON(0.04, 1.5, 0.04, 0.5, -0.7)", fixings: "4" };
    const { straight } = drawn(draftOf("MAX(S - 95, 0)", terms));
    expect(straight.length).toBeGreaterThan(100);
    for (const [x, paid] of straight) expect(paid).toBeCloseTo(Math.max(x - 95, 0), 9);
  });

  test("of a Phoenix note adds the coupons that its path earns", () => {
    // Falling to 40, the price is at least 70 for 6 quarters. Falling to 60, for 9.
    const { straight } = drawn(entry("Phoenix"));
    expect(at(straight, 40, 60, 99, 100, 150)).toEqual([52, 118, 124, 102, 102]);
  });

  test("shows a knock-in on the path that dips, in % of several spots", () => {
    const { today, straight, bent } = drawn(entry("Barrier reverse"), 0.55);
    expect([today, bent.time]).toEqual([100, 0.5]);
    expect([at(straight, 50, 80, 120), at(bent.points, 50, 80, 120)]).toEqual([
      [59, 109, 109],
      [59, 89, 109],
    ]);
  });

  test("has one best performer at a time, although the assets move together", () => {
    // The three years lock in 110%, 120% and 130%.
    expect(at(drawn(entry("Himalaya")).straight, 100, 130)).toEqual([0, 20]);
  });

  test("reaches a far level, and leaves out the paths on which the script fails", () => {
    expect(drawn(draftOf("IF(S > 300, 1, 0)")).straight.at(-1)[1]).toBe(1);
    expect(drawn(draftOf("LN(S - 90)")).straight[0]).toEqual([91, expect.closeTo(0, 9)]);
  });

  test("has no second path with one fixing", () => {
    expect(drawn(draftOf("S"), 0.5).bent).toBeUndefined();
  });
});

describe("an inserted sheet", () => {
  const months = Array.from({ length: 24 }, (_, k) => `${k + 1}M`).join(", ");
  const awkward = {
    title: "signs, tables and long lists",
    ...draftOf(
      "= x = SUM(w * S) * on_\n\n// 1/2\n-x + Rate + ON(day) + flag + zero",
      {
        spot: "100, 50, 20",
        corr: "{1, 0.5, 0; 0.5, 1, 0; 0, 0, 1}",
        rate: "{1Y, 3%; 2Y, 4%}",
        maturity: "2Y",
        fixings: months,
        valuation: "2026-12-24",
        discount: "0",
        options: "points=64; path=pca",
      },
      { w: "1, 0, 0", on_: "-1", rate: "2%", day: "2027-06-24", flag: "yes", zero: "0" },
    ),
  };

  test.each([...LIBRARY, awkward])("of $title asks what the editor did", async (draft) => {
    const { trade } = readDraft(draft, {});
    const sheet = new Sheet();
    for (const { row, column, cells = [] } of tradeSheet("", draft.script, trade).blocks)
      cells.forEach((line, i) =>
        line.forEach((cell, j) =>
          sheet.enter(String.fromCharCode(65 + column + j) + (row + i + 1), cell),
        ),
      );
    const formulas = [...sheet.cells.values()].filter(({ formula, value }) => formula !== value);
    const requests = formulas.map(async ({ formula }) => {
      const call = await callWrittenIn(
        { address: "Payoff!B5", formula: String(formula) },
        sheet.readRanges,
      );
      return requestOf(call.name, call.args, {});
    });
    const kinds = ["price", "price", "cashflows", "cashflows"];
    expect(await Promise.all(requests)).toEqual(kinds.map((kind) => ({ ...trade.request, kind })));
  });

  test("is refused for a table that is too wide", () => {
    const draft = draftOf("S", {
      past: `{${Array(2).fill(Array(30).fill(1).join(", ")).join(";")}}`,
      spot: Array(30).fill(1).join(", "),
    });
    expect(() => tradeSheet("", "S", readDraft(draft, {}).trade)).toThrow("past has 30 columns");
  });
});
