import { button, fact, sees, showView } from "./pane-support";
import { describeInBrowser } from "./suite";

const QUICK = '"path=standard; points=256; replicates=2"';
const barrier = (spot) => `=QMC.BARRIER(${spot},100,4%,30%,1,4,90,"knock=down-out",${QUICK})`;

describeInBrowser("what a cell's price does not show", (open) => {
  let sheet;
  beforeAll(async () => {
    sheet = await open();
  });
  const links = () => sheet.pane.getByRole("button", { name: /^Go to/ });

  test("Diagnose gives the warnings and the trade as it was read, before the price", async () => {
    const times = `{${Array.from({ length: 20 }, (_, i) => (i + 1) / 20)}}`;
    const trade = `=QMC.BARRIER(80,100,4%,30%,1,${times},90,"knock=down-out",${QUICK}`;
    await sheet.write("H1", [
      [`${trade})`, `${trade},"output=warning")`, `${trade},"output=trade")`],
    ]);
    const warning = await sheet.read("I1");
    const rows = Object.fromEntries(await sheet.read("J1:K12"));
    await sheet.select("H1");
    await showView(sheet, "Diagnose");
    for (const label of ["product", "spot", "rate", "vol", "barrier", "knock"])
      expect(await fact(sheet, label)).toBe(rows[label]);
    const [start, rest] = (await fact(sheet, "fixings")).split("…");
    expect([start.length > 100, rows.fixings.startsWith(start), rest]).toEqual([
      true,
      true,
      " Show all",
    ]);
    await button(sheet, "Show all of fixings").click();
    expect(await fact(sheet, "fixings")).toBe(`${rows.fixings} Show less`);

    expect(Number(await fact(sheet, "Price"))).toBe(0);
    const text = await sheet.pane.getByRole("tabpanel").innerText();
    const order = [warning, rows.rate, "Std. error"].map((part) => text.indexOf(part));
    expect(warning).toMatch(/barrier/);
    expect([order[0] > 0, order]).toEqual([true, order.toSorted((a, b) => a - b)]);
    await sheet.write("H1", [["", "", ""]]);
    await sees(sheet, "Select a cell with a QMC formula");
  });

  test("Activity follows the cells that have a warning, and goes to them", async () => {
    await sheet.write("A1", [[80], [80]]);
    await sheet.write("B1", [
      [barrier("A1")],
      [barrier(100)],
      [`${barrier("A2")}-${barrier(101).slice(1)}`],
    ]);
    await sheet.write("C60", Array(40).fill([barrier(70)]));
    await sheet.pane.getByRole("img", { name: "has warnings" }).first().waitFor();
    await showView(sheet, "Activity");
    await sees(sheet, "42 cells have a warning");
    await sees(sheet, /barrier/);
    await button(sheet, "28 more cells").click();
    expect(await links().count()).toBe(42);
    await button(sheet, "Go to Sheet1!C99").click();
    await sheet.page.waitForFunction(() => window.playground.selected() === "C99");

    await sheet.write("C60", Array(40).fill([""]));
    await sees(sheet, "2 cells have a warning");
    await sheet.write("A1", 100);
    await sees(sheet, "1 cell has a warning");
    expect(await links().allInnerTexts()).toEqual(["Sheet1!B3"]);

    await sheet.ask("rename", "Bob's book");
    await sees(sheet, "renamed or deleted: Sheet1");
    await button(sheet, "Recalculate the workbook").click();
    await button(sheet, "Go to Bob's book!B3").click();
    await sheet.page.waitForFunction(() => window.playground.selected() === "B3");
    await sheet.write("B3", 5);
    await sees(sheet, "No warning so far");
    expect(await sheet.pane.getByText(/renamed/).count()).toBe(0);
    expect(await sheet.pane.getByRole("img", { name: "has warnings" }).count()).toBe(0);
  });
});
