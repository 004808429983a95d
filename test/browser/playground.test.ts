/** The playground as a stand-in for Excel: what it passes to the add-in, and when. */
import { PAGES } from "../docs/pages";
import { cells } from "../functions/sheet";
import { describeInBrowser } from "./suite";

const QUICK = '"path=standard; points=256; replicates=2"';
const ENDLESS = '=QMC.ASIAN(100,100,4%,30%,1,250,"path=standard; points=4194304; replicates=64")';

/** These read the state that the functions bundle publishes in the add-in's page. */
const lastCall = (sheet, address) =>
  sheet.paneFrame().evaluate((cell) => JSON.stringify(qmcSession.calls.last(cell)?.args), address);
const untilActive = (sheet, addresses) =>
  sheet
    .paneFrame()
    .waitForFunction(
      (wanted) => String(qmcSession.activity.get().map((cell) => cell.address)) === wanted,
      String(addresses),
    );

describeInBrowser("the playground", (open) => {
  describe("in one workbook", () => {
    let sheet;
    beforeAll(async () => {
      sheet = await open();
    });

    test("arguments arrive as desktop Excel passes them", async () => {
      await sheet.write("A1", [["2027-03-15", "", true, '=QMC.POINTS(A1:C1,,{1,2;3,4},"5%")']]);
      await sheet.settled();
      const args = [
        [["2027-03-15", 0, true]],
        null,
        [
          [1, 2],
          [3, 4],
        ],
        [["5%"]],
      ];
      expect(await lastCall(sheet, "Sheet1!D1")).toBe(JSON.stringify(args));
    });

    test("a cell waits for the cells and calls it depends on, and follows them", async () => {
      await sheet.write("A3", [
        [0.3, "=QMC.VOLCURVE(1,A3)", `=QMC.EUROPEAN(100,100,4%,B3,1,${QUICK})`, "=2*C3"],
        ["", "", `=QMC.EUROPEAN(100,100,4%,QMC.VOLCURVE(1,A3),1,${QUICK})`, ""],
      ]);
      const [[price, double], [nested]] = await sheet.read("C3:D4");
      expect(nested).toBe(price);
      expect(double).toBeCloseTo(2 * price, 9);
      await sheet.write("A3", 0.4);
      expect(await sheet.read("C4")).toBeGreaterThan(price + 3);
    });

    test("a script in an array constant keeps its commas and semicolons, as the README's note has", async () => {
      const [, note] = /^(=QMC\.PAYOFF.*)$/m.exec(PAGES.get("README.md"));
      await sheet.write("K1", note);
      expect(await sheet.read("K1")).toBe((await cells(note))[0][0]);
      await sheet.write("K2", '=TEXTJOIN("|",FALSE,{"a, ""b""; c",1.5;"}",-2})');
      expect(await sheet.read("K2")).toBe('a, "b"; c|1.5|}|-2');
    });

    test("a result spills, and other formulas can read it", async () => {
      await sheet.write("F1", '=QMC.POINTS(2,2,"scramble=none")');
      await sheet.write("F4", "=SUM(F1:G2)");
      const points = await sheet.read("F1:G2");
      expect(await sheet.read("F4")).toBeCloseTo(
        points.flat().reduce((a, b) => a + b),
        9,
      );
      expect(points[1][0] - points[0][0]).toBeCloseTo(0.5, 6);
    });

    test("clearing or replacing a busy cell cancels its work", async () => {
      for (const replacement of ["", "=1+1"]) {
        await sheet.write("A6", ENDLESS);
        await untilActive(sheet, ["Sheet1!A6"]);
        expect(await sheet.ask("text", "A6")).toBe("#BUSY!");
        expect(await sheet.page.locator("#progress").innerText()).toBe("Calculating 1 cell…");
        await sheet.write("A6", replacement);
        await untilActive(sheet, []);
      }
      expect(await sheet.read("A6")).toBe(2);
    });

    test("in manual mode a price waits to be told", async () => {
      await sheet.setManual(true);
      await sheet.write("A8", [[100, `=QMC.EUROPEAN(A8,100,4%,30%,1,${QUICK})`]]);
      const before = await sheet.read("B8");
      await sheet.write("A8", 120);
      expect(await sheet.read("B8")).toBe(before);
      await sheet.page.getByRole("button", { name: "Calculate now" }).click();
      expect(await sheet.read("B8")).toBeGreaterThan(before + 10);
      await sheet.setManual(false);
    });

    test("Excel.run reads and writes a range over several syncs", async () => {
      await sheet.select("A10:B10");
      const read = await sheet.paneFrame().evaluate(() =>
        Excel.run(async (context) => {
          const range = context.workbook.getSelectedRange();
          await context.sync();
          range.values = [[0.125, "text"]];
          range.numberFormat = [["0.0%", "General"]];
          range.load("address,values,formulas");
          await context.sync();
          return JSON.stringify([range.address, range.values, range.formulas]);
        }),
      );
      const cells = [[0.125, "text"]];
      expect(read).toBe(JSON.stringify(["Sheet1!A10:B10", cells, cells]));
      expect(await sheet.ask("text", "A10")).toBe("12.5%");
    });

    test("what it does not support fails loudly", async () => {
      const refusal = await sheet.paneFrame().evaluate(() =>
        Excel.run(async (context) => {
          context.workbook.getActiveCell().merge();
        }).catch((error) => `${error.code}: ${error.message}`),
      );
      expect(refusal).toBe("ApiNotFound: The playground does not support Range.Merge.");
      expect(() => sheet.check()).toThrow("Range.Merge");
    });

    test("the workbook is kept across a reload, until it is reset", async () => {
      await sheet.write("A12", [[7, "=6*A12"]]);
      await sheet.reload();
      expect(await sheet.read("A12:B12")).toEqual([[7, 42]]);
      sheet.page.once("dialog", (dialog) => dialog.accept());
      const reloaded = sheet.page.waitForEvent("domcontentloaded");
      await sheet.page.locator("#reset").click();
      await reloaded;
      await sheet.ready();
      expect(await sheet.read("A12")).toBe("");
    });
  });

  test("a sheet out of view waits until it is needed; blanks can be null, as on the web", async () => {
    const cells = [[`=QMC.EUROPEAN(100,100,4%,30%,1,${QUICK})`]];
    const blocks = [{ row: 0, column: 0, rows: 1, columns: 1, cells, style: {} }];
    const json = ["In view", "Is needed", "Not needed"].map((sheet) => ({
      sheet,
      widths: {},
      blocks,
    }));
    const sheet = await open({
      examples: true,
      query: { blanks: "null" },
      prepare: (page) => page.route("**/examples.json", (route) => route.fulfill({ json })),
    });
    await sheet.activate("Sheet1");
    await sheet.write("A1", [[1, "", "=QMC.POINTS(A1:B1,1)"]]);
    await sheet.settled();
    expect(await lastCall(sheet, "Sheet1!C1")).toBe("[[[1,null]],[[1]]]");

    const [cell, unneeded] = ["'Is needed'!A1", "'Not needed'!A1"];
    expect(await lastCall(sheet, cell)).toBeUndefined();
    await sheet.write("A3", `=${cell}`);
    expect(String(await sheet.read("A3"))).toMatch(/^[^#]/);
    expect(await lastCall(sheet, cell)).toBeDefined();
    expect(await lastCall(sheet, unneeded)).toBeUndefined();
  });
});
