import { FIRST_ASIAN } from "../../taskpane/examples/first-asian";
import { button, openSection, sees, showView } from "./pane-support";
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
    await button(sheet, "Copy the example").click();
    await sees(sheet, "Copied");
    await sheet.write("J1", await sheet.page.evaluate(() => navigator.clipboard.readText()));
    expect(await sheet.ask("formula", "J1")).toMatch(/^=QMC\.BARRIER\(/);
    expect(await sheet.read("J1")).toBeGreaterThan(0);
  });
});
