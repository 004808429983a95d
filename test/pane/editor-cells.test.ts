/** Opening a cell's script in the editor, and writing it back. */
import { requestOf } from "../../functions/invoke";
import { callWrittenIn } from "../../taskpane/diagnose/written-call";
import { draftOf } from "../../taskpane/editor/call-fields";
import { FIRST_DESK, withChange, withOpened } from "../../taskpane/editor/desk";
import { openSelection } from "../../taskpane/editor/from-selection";
import { withScript } from "../../taskpane/editor/home";
import { rewrite } from "../../taskpane/editor/home-cells";
import { BLANKS, column, ranges, row } from "../functions/sheet";
import { requestOfDraft, Sheet } from "./editor-support";

let mockSheet: Sheet;
let mockSelected: string;
jest.mock("../../taskpane/excel", () => ({
  ...jest.requireActual("../../taskpane/excel"),
  readRanges: (...args: [unknown, string]) => mockSheet.readRanges(...args),
  sheetNames: async () => ["Bob's, sheet"],
  readSelectedAddress: async () => mockSelected,
  writeCells: async (_, cells) => cells.forEach(({ cell, entry }) => mockSheet.enter(cell, entry)),
}));

/** Opens Z1, which holds the formula. */
async function open(formula: string, contents = {}, logged?) {
  mockSheet = new Sheet({ ...contents, Z1: [formula, 1] });
  const cell = { address: "'Bob''s, sheet'!Z1", formula, value: 1 };
  return openSelection(cell, logged ?? (await callWrittenIn(cell, mockSheet.readRanges)));
}

const priced = (script: string) => `=QMC.PAYOFF(100,3%,25%,1,4,${script})`;
const write = (home, script) => rewrite(home, withScript(home, script));
const held = (address) => mockSheet.read(address).flat();

describe.each(BLANKS)("where a blank cell is %p, the fields ask what the cell does", (_) => {
  const script = "IF ON(day) THEN PAY SUMPRODUCT(w, S / initial)";
  const lets = "let day=1Y; let w=1; let initial=100";
  const one = [100, 0.03, 0.25, 1, 4, "MAX(S - K, 0)"];

  test.each([
    ["numbers", [...one, "let K=95; dividend=2%; discount=0; components=100%; lss={2,2}"]],
    [
      "a table of options",
      [
        ...one,
        [
          ["let K", 95],
          ["corr", _],
          ["seed", 7],
          ["payment", "13M"],
        ],
      ],
    ],
    [
      "a model",
      [...one.with(2, "Heston(v0=0.04, kappa=1, theta=0.04, xi=0.5, rho=-0.7)"), "let K", 0],
    ],
    ["text lists", [row(100, 50), "3%", "25%", "1Y", 4, script, `${lets}; let w={1, 0}; corr=0,5`]],
    [
      "labels, headers and blanks",
      [
        [
          ["Share", "Spot"],
          ["A, B", 100],
          ["C", 50],
          [_, _],
        ],
        [
          ["Tenor", "DF"],
          ["1Y", 0.97],
          ["2Y", 0.93],
          [_, _],
        ],
        [
          ["C", 0.3],
          ["A, B", 0.2],
        ],
        46745,
        column("Fixings", 46562, 46745, _, _),
        script,
        "valuation",
        46380,
        "corr",
        [
          [1, 0.5],
          [0.5, 1],
        ],
        "let",
        [
          ["day", 46562, _],
          ["w", 1, 2],
          ["other", "text", _],
        ],
        "let initial",
        [
          ["C", 55],
          ["A, B", 110],
        ],
      ],
    ],
    ["past fixings", [100, 0, 0.25, 1, row(-0.5, -0.25, 0, 1), "S", "past", column(90, 95, _)]],
  ])("of %s", (_name, given) => {
    const args = ranges(given);
    const draft = draftOf({ name: "PAYOFF", args }, 0, args[5][0][0]);
    expect(requestOfDraft(draft)).toEqual(requestOf("PAYOFF", args, {}));
  });

  test("and show dates and rates as they are typed, without the blanks", () => {
    const args = ranges([
      100,
      0.035,
      0.25,
      46745,
      column(46562, 46745, _),
      "S",
      "valuation",
      46380,
    ]);
    expect(draftOf({ name: "PAYOFF", args }, 0, "S").terms).toMatchObject({
      rate: "3.5%",
      fixings: "2027-06-24, 2027-12-24",
      valuation: "2026-12-24",
    });
  });
});

describe("a script in cells", () => {
  const LINES = { A1: "x = S", A2: "  PAY x" };

  test.each([
    priced("$A$1:$A$3"),
    priced("'Bob''s, sheet'!A1:A3"),
    '=QMC.GREEKS("payoff",{100},3%,QMC.VOLCURVE({1,2},{0.2,0.3}),1,4,A1:A3,"output=delta")',
    '=QMC.RISK("PAYOFF",100,3%,25%,1,4,A1:A3,"units=desk")',
    '=QMC.SOLVE("spot",100,"PAYOFF",100,3%,25%,1,4, a1:a3 )'.toUpperCase(),
  ])("is found from %s", async (formula) => {
    const { draft, home } = await open(formula, LINES);
    expect([draft.script, home.sheet]).toEqual(["x = S\n  PAY x", "Bob's, sheet"]);
    expect(home.cells.map(({ cell }) => cell)).toEqual(["A1", "A2", "A3"]);
  });

  test("stays text whatever a line starts with, and a shorter one clears the rest", async () => {
    const { home } = await open(priced("A1:A5"), { ...LINES, A5: "STOP" });
    await write(home, "=x = S\n+x\n-x\n'x");
    expect(held("A1:A5")).toEqual(["=x = S", "+x", "-x", "'x", ""]);
  });

  test("that outgrows its range ends in the last cell, and can be undone", async () => {
    const { home } = await open(priced("A1:A2"), { ...LINES, A3: "Total" });
    const longer = withScript(home, "x = S\ny = x\n\nPAY y");
    await rewrite(home, longer);
    expect(held("A1:A3")).toEqual(["x = S", "y = x\n\nPAY y", "Total"]);
    await rewrite(longer, home);
    expect(held("A1:A3")).toEqual(["x = S", "  PAY x", "Total"]);
  });

  test("leaves the notes beside it, and may run along a row", async () => {
    const noted = await open(priced("A1:B2"), { A1: "// first", B1: "x = S", B2: "PAY x" });
    await write(noted.home, "PAY S");
    expect(held("A1:B2")).toEqual(["// first", "PAY S", "", ""]);
    await write(
      (await open(priced("A1:C1"), { A1: "x = S", B1: "PAY x" })).home,
      "x = S\ny = x\ny",
    );
    expect(held("A1:C1")).toEqual(["x = S", "y = x", "y"]);
  });

  test("keeps a line that a formula gives", async () => {
    const { home } = await open(priced("A1:A3"), { ...LINES, A1: ['="x = "&B1', "x = 5"] });
    await expect(async () => write(home, "x = 6\nPAY x")).rejects.toThrow("A1 is calculated");
    await write(home, "x = 5\nPAY 2 * x");
    expect(mockSheet.read("A1:A2", "formulas").flat()).toEqual(['="x = "&B1', "PAY 2 * x"]);
  });

  test("is not written over a change made since it was opened", async () => {
    const { home } = await open(priced("A1:A3"), LINES);
    mockSheet.enter("A3", "STOP");
    await expect(write(home, "PAY 1")).rejects.toThrow("A3 has changed");
    expect(held("A1:A3")).toEqual(["x = S", "  PAY x", "STOP"]);
    await expect(write({ ...home, sheet: "Old" }, "PAY 1")).rejects.toThrow("renamed or deleted");
  });

  test("opens from its own cells, but not from a whole column", async () => {
    mockSheet = new Sheet(LINES);
    const active = { address: "Sheet1!A1", formula: "", value: "x = S" };
    mockSelected = "Sheet1!A1:A2";
    expect((await openSelection(active)).draft.script).toBe("x = S\n  PAY x");
    mockSelected = "Sheet1!A:A";
    await expect(openSelection(active)).rejects.toThrow("5,000 cells");
  });
});

describe("a script in its formula", () => {
  test("is replaced there, and nothing else is", async () => {
    const { home, draft } = await open(priced('"MAX(S - K, 0)","let K=95"'));
    expect(draft).toMatchObject({ script: "MAX(S - K, 0)", lets: { k: "95" } });
    const next = withScript(home, 'x = S // "a", b)\n-x');
    await rewrite(home, next);
    const [[formula]] = mockSheet.read("Z1", "formulas");
    expect(formula).toBe(priced('"x = S // ""a"", b)\n-x","let K=95"'));
    await write(next, "K");
    expect(mockSheet.read("Z1", "formulas")).toEqual([[priced('"K","let K=95"')]]);
    expect((await open(formula as string)).draft.script).toBe('x = S // "a", b)\n-x');
  });

  test("is held to Excel's limits", async () => {
    const { home } = await open(priced('"S"'));
    const lines = Array(30).fill("PAY MAX(S, 1); x = 1");
    const [{ entry }] = withScript(home, lines.join("\n")).cells;
    expect(entry).toBe(priced(`{"${lines.join('";"')}"}`));
    expect((await open(String(entry))).draft.script).toBe(lines.join("\n"));
    expect(() => withScript(home, `x = 1\nS${" + 1".repeat(64)}`)).toThrow(
      "Line 2 is past the 255",
    );
    expect(() => withScript(home, "PAY S + 100\n".repeat(700))).toThrow("8,192");
  });
});

test.each([
  priced("Terms"),
  priced('"MAX(S - "&B1&", 0)"'),
  `${priced('"S"')}-${priced('"S"').slice(1)}`,
])("the script of %s opens, and has no cells to be written to", async (formula) => {
  const call = { name: "PAYOFF", args: ranges([100, 0.03, 0.25, 1, 4, "S"]) };
  expect(await open(formula, {}, call)).toMatchObject({ draft: { script: "S" }, home: undefined });
});

test("a cell whose market is wrong still opens", async () => {
  const { draft } = await open('=QMC.PAYOFF("n/a",3%,25%,1,4,"S * K","let K=2")');
  expect(draft).toMatchObject({ terms: { spot: "n/a" }, lets: { k: "2" } });
});

test.each([
  ["=QMC.ASIAN(100,100,4%,30%,1,4)", "calls QMC.ASIAN with no script"],
  ['=QMC.GREEKS("ASIAN",100,100,4%,30%,1,4)', "calls QMC.GREEKS with no script"],
  [priced("Terms"), "has not calculated"],
  ["=1+2", "holds no script"],
])("%s is refused", (formula, message) => expect(open(formula)).rejects.toThrow(message));

test("opening a cell again keeps the edits made to it, and only those", async () => {
  const opened = await open(priced('"S"'));
  const twice = withOpened(withOpened(FIRST_DESK, opened), opened);
  const edited = withChange(twice, twice.current, ({ draft }) => ({
    draft: { ...draft, script: "2 * S" },
  }));
  const cells = withOpened(edited, opened).works.slice(FIRST_DESK.works.length);
  expect(cells.map(({ draft }) => draft.script)).toEqual(["2 * S", "S"]);
});
