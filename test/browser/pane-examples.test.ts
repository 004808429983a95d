import { FIRST_ASIAN } from "../../taskpane/examples/first-asian";
import { WORST_OF } from "../../taskpane/examples/worst-of";
import { faults } from "./pane-faults";
import { button, fact, field, legend, openSection, reopen, sees, showView } from "./pane-support";
import { describeInBrowser } from "./suite";

describeInBrowser("the pane's Examples view", (open) => {
  let sheet;
  beforeAll(async () => {
    sheet = await open({ permissions: ["clipboard-read", "clipboard-write"] });
    await showView(sheet, "Examples");
  });

  test("inserts a formatted, live sheet, and a second copy overwrites nothing", async () => {
    const { title, sheet: name } = FIRST_ASIAN;
    await button(sheet, `Insert ${title}`).click();
    await sees(sheet, `Added the sheet “${name}”`);
    // From NumPy and SciPy: 7.7549117.
    expect(await sheet.read("B13")).toBeCloseTo(7.7549117, 5);
    expect(await sheet.ask("text", "B13")).toMatch(/^7\.\d{7}$/);
    await sheet.write("B10", 16);
    expect(await sheet.read("B13")).toBeCloseTo(8.111619, 5);

    await button(sheet, `Insert ${title}`).click();
    await sees(sheet, `Added the sheet “${name} (2)”`);
    expect(await sheet.read("B10")).toBe(250);
    await sheet.activate(name);
    expect(await sheet.read("B10")).toBe(16);
  });

  test("finds an idea, an option and a function, and copies an example that works", async () => {
    const search = sheet.pane.getByRole("searchbox");
    await search.fill("xyzzy");
    await sees(sheet, "Nothing matches.");
    await search.fill("spread");
    await sees(sheet, "weights={1,-1}");
    await search.fill("rebate");
    await openSection(sheet, "rebateat=");
    await sees(sheet, "It is an option of BARRIER.");
    await openSection(sheet, "QMC.BARRIER");
    await sees(sheet, "The barrier level, or the lower and the upper.");
    await sees(sheet, "It takes maturity or hit. The default is maturity.");
    expect(await faults(sheet)).toEqual([]);
    await button(sheet, "Copy the example").click();
    await sees(sheet, "Copied");
    await sheet.write("J1", await sheet.page.evaluate(() => navigator.clipboard.readText()));
    expect(await sheet.ask("formula", "J1")).toMatch(/^=QMC\.BARRIER\(/);
    expect(await sheet.read("J1")).toBeGreaterThan(0);
  });

  test("Diagnose draws the worst-of sheet's own figures, in the dark and in high contrast", async () => {
    await sheet.page.emulateMedia({ colorScheme: "dark" });
    await reopen(sheet, { version: 1, method: "points=256; replicates=4" });
    await showView(sheet, "Examples");
    await button(sheet, `Insert ${WORST_OF.title}`).click();
    await sees(sheet, "Added the sheet");
    await sheet.select("B5");
    await showView(sheet, "Diagnose");
    await sheet.pane.getByRole("button", { name: "Convergence" }).click();
    for (const name of ["Cash flows", "Risk", "Smiles"]) await openSection(sheet, name);
    /** The text starts with the cell's value, to the text's own decimals. */
    async function expectShown(text, address) {
      const [shown, decimals] = /-?\d+\.(\d+)/.exec(text);
      expect([address, shown]).toEqual([
        address,
        (await sheet.read(address)).toFixed(decimals.length),
      ]);
    }

    await expectShown(await fact(sheet, "Mean life"), "B7");
    const flows = await legend(sheet, /^Present value/);
    expect(Object.keys(flows).slice(1, 5)).toEqual(["3M", "6M", "9M", "1Y"]);
    await expectShown(await fact(sheet, "Correlation"), "B9");
    const deltas = sheet.pane.getByRole("table", { name: /per 1% of spot/ });
    await expectShown(await deltas.getByRole("row", { name: /Beta/ }).innerText(), "F6");

    await field(sheet, "Expiry").waitFor();
    for (const picker of await field(sheet, "Asset").all()) await picker.selectOption("Beta");
    const map = sheet.pane.getByRole("grid");
    await map.getByRole("gridcell").first().focus();
    for (const key of ["ArrowUp", "ArrowRight"]) await sheet.page.keyboard.press(key);
    const readout = sheet.pane.getByText(/^Expiry 3Y, strike 1300:/);
    await expectShown(await readout.innerText(), "G36");
    await expectShown(await sheet.pane.getByText(/^All 20 together/).innerText(), "G6");

    await field(sheet, "Expiry").selectOption("1Y");
    await sheet.pane.getByRole("slider").press("Home");
    const smile = await legend(sheet, /at a strike of 1,000/);
    expect(smile.Quoted).toBe("36.40%");
    expect(parseFloat(smile["Local vol fit"])).toBeCloseTo(36.4, 1);
    await sheet.pane.getByRole("button", { name: /^Show the table/ }).press("Enter");
    expect(await legend(sheet, /expiring 1Y/)).toMatchObject({ "2,300": "20.30%" });

    expect(await faults(sheet)).toEqual([]);
    await sheet.page.emulateMedia({ forcedColors: "active" });
    expect(await faults(sheet)).toEqual([]);

    // A bad input must not read as no risk.
    await sheet.write("B15", 2);
    expect([await sheet.read("F5"), await sheet.read("G36")]).toEqual(["#VALUE!", "#VALUE!"]);
  });
});
