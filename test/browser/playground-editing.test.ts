/** The playground under a user's hands: the keyboard, the clipboard and a second tab. */
import { describeInBrowser } from "./suite";

const near = (rows, digits) => rows.map((row) => row.map((x) => expect.closeTo(x, digits)));

describeInBrowser("editing in the playground", (open) => {
  let sheet;
  beforeAll(async () => {
    sheet = await open({ permissions: ["clipboard-read", "clipboard-write"] });
  });
  const notice = () => sheet.page.locator("#entry").innerText();

  /** Pastes at a cell what the clipboard holds, or else these parts by their types. */
  async function paste(address, parts?) {
    if (parts) {
      const write = (given) => navigator.clipboard.write([new ClipboardItem(given)]);
      await sheet.page.evaluate(write, parts);
    }
    await sheet.focus(address);
    await sheet.page.keyboard.press("ControlOrMeta+V");
    await sheet.changed(address, "");
  }

  async function copy(address) {
    await sheet.page.evaluate(() => navigator.clipboard.writeText(""));
    await sheet.focus(address);
    await sheet.page.keyboard.press("ControlOrMeta+C");
    for (;;) {
      const text = await sheet.page.evaluate(() => navigator.clipboard.readText());
      if (text) return text;
    }
  }

  test("a typed decimal comma is a decimal mark, and a doubtful one stays text", async () => {
    for (const [row, text] of ["24,5%", "0,5%", "=2*0,05", "1,234"].entries())
      await sheet.type(`A${row + 1}`, text);
    expect((await sheet.read("A1:A4")).flat()).toEqual([0.245, 0.005, 0.1, "1,234"]);
    expect(await sheet.ask("text", "A1")).toMatch(/^24\.50?%$/);
    expect(await notice()).toBe("1,234 was kept as text, because it could be 1.234 or 1234.");
    await sheet.write("B1", [
      ["=2*A4"],
      ["=A4/2"],
      ['="24,5%"*1'],
      ['=SUM({"0,5%",1})'],
      ['="5%"*2'],
    ]);
    expect((await sheet.read("B1:B5")).flat()).toEqual(["#VALUE!", "#VALUE!", "#VALUE!", 1, 0.1]);
    await sheet.type("A4", "1234");
    expect([await sheet.read("A4"), await notice()]).toEqual([1234, ""]);
  });

  test("a formula with semicolons prices, and one that mixes styles says so", async () => {
    await sheet.type("A6", '=QMC.EUROPEAN(100;100;0,05;20%;1;"type=call; seed=1")');
    // Black and Scholes's formula.
    expect(await sheet.read("A6")).toBeCloseTo(10.4505836, 2);
    await sheet.type("A7", "=SUM(1,2,3;4)");
    expect(await sheet.read("A7")).toBe("=SUM(1,2,3;4)");
    expect(await notice()).toContain("mixes two styles");
  });

  test("pasted decimal commas are read as text, as a web page's and as Excel's", async () => {
    await paste("C1", { "text/plain": "0,5%" });
    await paste("D1", { "text/plain": "24,5%", "text/html": "<b>24,5%</b>" });
    await paste("C2", { "text/plain": '24,5%\t1.234,5\r\n"1,234"\t1.234\r\n=SUM(1;0,5)\ta, b' });
    expect(await notice()).toContain("1.234 was kept as text");
    const cells = `<td style='mso-number-format:"0\\.0%"'>24,5%</td><td>1.234</td>`;
    const style = '<style>table {mso-displayed-decimal-separator:"\\,"}</style>';
    await paste("C5", { "text/html": `${style}<table><tr>${cells}</tr></table>` });
    expect(await sheet.read("C1:D5")).toEqual([
      [0.005, 0.245],
      [0.245, 1234.5],
      [1.234, "1.234"],
      [1.5, "a, b"],
      [0.245, 1234],
    ]);
  });

  test("the toolbar's Paste reads a decimal comma too", async () => {
    await sheet.page.evaluate(() => navigator.clipboard.writeText("24,5%"));
    await sheet.focus("C7");
    await sheet.page.getByText("Paste", { exact: true }).first().click();
    await sheet.page.getByText("Paste Value", { exact: true }).click();
    expect(await sheet.changed("C7", "")).toBe(0.245);
  });

  test("copying a spill keeps its cells, for another program and for this sheet", async () => {
    await sheet.write("F1", "=QMC.POINTS(3,2)");
    const points = await sheet.read("F1:G3");
    const copied = (await copy("F1:G3")).split(/\r?\n/).map((row) => row.split("\t").map(Number));
    expect(copied).toEqual(near(points, 6));
    await paste("F5");
    expect(await sheet.read("F5:G7")).toEqual(points);
    expect(await sheet.ask("formula", "F5")).toBe("=QMC.POINTS(3,2)");
    await copy("F2:G3");
    await paste("F9");
    expect(await sheet.read("F9:G10")).toEqual(near(points.slice(1), 11));
  });

  test("a tab does not save over another's work until it is told to", async () => {
    const conflict = (tab) => tab.page.getByText("Another tab has changed this workbook");
    const choose = (tab, name) => tab.page.getByRole("button", { name }).click();
    const saved = () => sheet.page.evaluate(() => localStorage.getItem("qmc-playground/workbook"));
    await sheet.write("A20", "shared");
    await sheet.page.waitForFunction(() =>
      localStorage["qmc-playground/workbook"]?.includes('"shared"'),
    );
    const other = await sheet.secondTab();
    await other.settled();
    expect(await conflict(sheet).isVisible()).toBe(false);
    await other.write("A21", "theirs");
    await conflict(sheet).waitFor();

    await sheet.write("A22", "mine");
    const leave = () => dispatchEvent(new Event("beforeunload", { cancelable: true }));
    expect(await sheet.page.evaluate(leave)).toBe(false);
    expect((await saved()).match(/"(theirs|mine)"/g)).toEqual(['"theirs"']);

    await choose(sheet, "Save this one over it");
    await conflict(other).waitFor();
    expect(await conflict(sheet).isVisible()).toBe(false);
    const reloaded = other.page.waitForEvent("domcontentloaded");
    await choose(other, "Load the other tab's workbook");
    await reloaded;
    await other.ready();
    expect((await other.read("A20:A22")).flat()).toEqual(["shared", "", "mine"]);
  });
});
