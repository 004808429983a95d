import { WarnedCells } from "../../functions/host/warned-cells";
import { StandingWarnings } from "../../taskpane/activity/standing-warnings";

const ONE = "=QMC.ASIAN(A1)";

/** A workbook of formulas by `Sheet!A1`, the log of its calls, and the pane's reading of both. */
function workbook(sheets = ["S"]) {
  const formulas = new Map();
  const log = new WarnedCells();
  const readRanges = jest.fn(async (references) =>
    references.map(({ sheet, address }) => {
      const [, column, first, last] = /^(\D+)(\d+):\1(\d+)$/.exec(address);
      const formula = (_, i) => [formulas.get(`${sheet}!${column}${+first + i}`) ?? ""];
      return Array.from({ length: last - first + 1 }, formula);
    }),
  );
  const standing = new StandingWarnings(log, { readRanges, sheetNames: async () => sheets });
  function enter(address, formula, ...calls) {
    formulas.set(address, formula);
    standing.workbookChanged();
    const ends = calls.map(([name]) => log.start(address, name));
    calls.forEach(([, ...warnings], index) => ends[index](warnings));
  }
  const listed = async () =>
    (await standing.list()).cells.map((c) => `${c.sheet}!${c.cell} ${c.warnings.join("+")}`);
  return { log, standing, readRanges, enter, listed };
}

test.each([
  ["is recalculated with another", ONE, [["ASIAN", "new"]], ["S!B2 new"]],
  ["is recalculated with none", ONE, [["ASIAN"]], []],
  ["is cleared", "", [], []],
  ["becomes text that names the function", "see QMC.ASIAN(A1)", [], []],
  ["calls another function", "=QMC.BASKET(A1)", [["BASKET"]], []],
  ["is edited around the call, and not yet calculated", "=2*QMC.ASIAN(A1)", [], ["S!B2 old"]],
  [
    "makes two calls",
    "=QMC.ASIAN(A1)-QMC.ASIAN(A2)",
    [["ASIAN", "first"], ["ASIAN"]],
    ["S!B2 first"],
  ],
  [
    "nests a call",
    "=QMC.ASIAN(QMC.MBS(1))",
    [
      ["MBS", "in"],
      ["ASIAN", "out"],
    ],
    ["S!B2 in+out"],
  ],
])("a cell with a warning that %s", async (_, formula, calls, expected) => {
  const { log, enter, listed } = workbook();
  enter("S!B2", ONE, ["ASIAN", "old"]);
  expect(await listed()).toEqual(["S!B2 old"]);
  enter("S!B2", formula, ...calls);
  expect(await listed()).toEqual(expected);
  expect(log.get().cells).toHaveLength(expected.length);
});

test("a cell stays listed while it recalculates, and its latest call wins however they end", async () => {
  const { log, enter, listed } = workbook();
  enter("S!B2", ONE, ["ASIAN", "old"]);
  const [slow, quick] = [log.start("S!B2", "ASIAN"), log.start("'[Book1]s'!$B$2", "ASIAN")];
  quick(["latest"]);
  expect(await listed()).toEqual(["S!B2 old"]);
  slow(["superseded"]);
  expect(await listed()).toEqual(["S!B2 latest"]);
});

test("a cell that is entered again as it is being forgotten keeps its new warning", async () => {
  const { log, enter, listed } = workbook();
  enter("S!B2", ONE, ["ASIAN", "old"]);
  const [stale] = log.get().cells;
  const end = log.start("S!B2", "ASIAN");
  log.forget(stale);
  end(["new"]);
  log.forget(stale);
  expect(await listed()).toEqual(["S!B2 new"]);
});

test("cells come in the workbook's order, and a sheet that has gone is named", async () => {
  const { standing, enter, listed } = workbook(["Z", "A"]);
  for (const address of ["A!A1", "Z!AA1", "Gone!A1", "Z!B10", "Z!B9"])
    enter(address, ONE, ["ASIAN", "w"]);
  expect(await listed()).toEqual(["Z!B9 w", "Z!B10 w", "Z!AA1 w", "A!A1 w"]);
  expect((await standing.list()).lost).toEqual(["Gone"]);
  standing.forgetSheets(["Gone"]);
  expect((await standing.list()).lost).toEqual([]);
});

test("the log is bounded and says so, and a column is read as one range, once", async () => {
  const { log, readRanges, enter, listed } = workbook();
  for (let row = 1; row <= 10_050; row++) enter(`S!A${row}`, ONE, ["ASIAN", "w"]);
  for (let round = 0; round < 100; round++) enter("S!A1", ONE, ["ASIAN", `w${round}`]);
  expect([log.get().overflowed, log.get().cells[0].calls.length]).toEqual([true, 32]);
  expect(await listed()).toHaveLength(10_000);
  expect((await listed())[0]).toBe("S!A1 w99");
  expect(readRanges.mock.calls).toEqual([[[{ sheet: "S", address: "A1:A10000" }], "formulas"]]);
});
