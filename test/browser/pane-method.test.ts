import { METHOD_KEYS, METHOD_OPTIONS } from "../../functions/options/method-options";
import { PRESETS } from "../../taskpane/method/presets";
import { ASIAN, STORAGE, button, field, reopen, openSection, sees, stored } from "./pane-support";
import { describeInBrowser } from "./suite";

const TABLE = '=QMC.ASIAN(100,100,4%,30%,1,16,"output=table")';

describeInBrowser("the pane's Method view", (open) => {
  let sheet;
  beforeAll(async () => {
    sheet = await open({ permissions: ["clipboard-read", "clipboard-write"] });
    await sheet.write("A1", TABLE);
  });
  beforeEach(() => button(sheet, "Reset").click());

  async function apply() {
    const before = await sheet.read("B8");
    await button(sheet, "Apply").click();
    return sheet.changed("B8", before);
  }

  test("has every option, described by its help", async () => {
    await openSection(sheet, "More settings");
    for (const key of METHOD_KEYS) {
      const { label, help } = METHOD_OPTIONS[key];
      const description = await field(sheet, label).evaluate(
        (input) => document.getElementById(input.getAttribute("aria-describedby")).textContent,
      );
      expect(description).toContain(help);
    }
  });

  test("every preset prices the cell by its own method", async () => {
    for (const { name, method } of [...PRESETS].reverse()) {
      await field(sheet, "Preset").selectOption(name);
      const used = await apply();
      if (method.path) expect(used).toContain(`path=${method.path};`);
      const [[price], [se]] = await sheet.read("B1:B2");
      // The reference is from NumPy and SciPy, good to 4e-7.
      expect(Math.abs(price - 8.11161904)).toBeLessThan(5 * se + 4e-7);
      expect(se).toBeLessThan(0.1);
    }
    expect(await stored(sheet)).toEqual({ version: 1, method: "" });
  });

  test("a bad value is explained in place, even in a closed section, and is not saved", async () => {
    const before = await stored(sheet);
    await openSection(sheet, "More settings");
    await field(sheet, "Tolerance").fill("-1");
    await sees(sheet, /tolerance is .*-1.* above 0/);
    await sheet.pane.getByRole("button", { name: "More settings" }).click();
    await button(sheet, "Apply").click();
    await sheet.pane.locator("input[name=tolerance][aria-invalid=true]:focus").waitFor();
    expect(await stored(sheet)).toEqual(before);
  });

  test("an edit outlasts a visit to another view, until it is discarded", async () => {
    await field(sheet, "Seed").fill("42");
    await sheet.pane.getByRole("tab", { name: "Activity" }).click();
    await sheet.pane.getByRole("tab", { name: "Method" }).click();
    expect(await field(sheet, "Seed").inputValue()).toBe("42");
    await sees(sheet, "Not applied yet.");
    await button(sheet, "Discard").click();
    expect(await field(sheet, "Seed").inputValue()).toBe("0");
  });

  test("the copied option text gives the same price under other settings", async () => {
    await field(sheet, "Path construction").selectOption("bridge");
    await field(sheet, "LSS block sizes").fill("8, 4");
    await apply();
    await sheet.write("D1", ASIAN);
    const price = await sheet.read("D1");
    await openSection(sheet, "As option text");
    await button(sheet, "Copy as option text").click();
    await sees(sheet, "Copied");
    const text = await sheet.page.evaluate(() => navigator.clipboard.readText());

    await field(sheet, "Preset").selectOption("Plain Monte Carlo");
    await apply();
    expect(await sheet.read("D1")).not.toBe(price);
    await sheet.write("D1", `=QMC.ASIAN(100,100,4%,30%,1,16,"${text}")`);
    expect(await sheet.read("D1")).toBe(price);
    await sheet.write("D1", "");
  });

  test("pictures the blocks and the padding, and scatters the points that POINTS gives", async () => {
    await openSection(sheet, "More settings");
    await field(sheet, "LSS block sizes").fill("10, 25");
    await field(sheet, "QMC dimensions").fill("60");
    await openSection(sheet, "Picture of the points");
    await field(sheet, "Inputs of a path").fill("64");
    await field(sheet, "Input across").fill("12");
    await field(sheet, "Input up").fill("64");
    expect(await sheet.pane.locator("figcaption p").allInnerTexts()).toEqual([
      "Inputs 1–10: Sobol' points",
      "Inputs 11–60: Sobol' points in 2 blocks of 25",
      "Inputs 61–64: Latin hypercube points",
    ]);

    const call = 'QMC.POINTS(256,64,"lss={10,25}; qmcdims=60; sampler=sobol")';
    await sheet.write("D1", [[`=INDEX(${call},7,12)`, `=INDEX(${call},7,64)`]]);
    const [[across, up]] = await sheet.read("D1:E1");
    const dots = await sheet.pane.locator("svg[aria-busy=false] path").last().getAttribute("d");
    const points = [...dots.matchAll(/M(\S+) (\S+?)h0/g)].map(([, x, y]) => [x / 256, 1 - y / 256]);
    expect(points).toHaveLength(256);
    expect(points[6]).toEqual([expect.closeTo(across, 8), expect.closeTo(up, 8)]);
    await sheet.write("D1", [["", ""]]);

    await field(sheet, "Input up").fill("65");
    await sees(sheet, /Input up is .*65/);
    await sheet.pane.getByRole("button", { name: "Picture of the points" }).click();
  });

  test("in manual mode says that cells are stale, and recalculates when asked", async () => {
    const before = await sheet.read("B8");
    await sheet.setManual(true);
    await field(sheet, "Seed").fill("7");
    await field(sheet, "Seed").press("Enter");
    await sees(sheet, "Cells are stale.");
    expect(await sheet.read("B8")).toBe(before);
    await button(sheet, "Recalculate now").click();
    expect(await sheet.changed("B8", before)).toContain("seed=7");
    await sheet.pane.getByText("Cells are stale.").waitFor({ state: "detached" });
    await sheet.setManual(false);
  });

  test("shows a failed save, keeps the edit, and saves it on a second try", async () => {
    const [saved, used] = [await stored(sheet), await sheet.read("B8")];
    await sheet.page.evaluate((refused) => {
      const { setItem } = Storage.prototype;
      Storage.prototype.setItem = function (key, value) {
        if (key !== refused) return setItem.call(this, key, value);
        Storage.prototype.setItem = setItem;
        throw new Error("The disk is full.");
      };
    }, STORAGE);
    await field(sheet, "Seed").fill("8");
    await button(sheet, "Apply").click();
    await sheet.pane
      .getByRole("alert")
      .getByText(/not saved/)
      .waitFor();
    expect([await stored(sheet), await sheet.read("B8")]).toEqual([saved, used]);
    expect(await apply()).toContain("seed=8");
    expect(await sheet.pane.getByRole("alert").count()).toBe(0);
  });

  test.each([
    ["damaged", { version: 1, method: "path=sideways" }],
    ["newer", { version: 99, method: "path=pca" }],
  ])("reports %s settings, and replaces them only when told to", async (kind, settings) => {
    await reopen(sheet, settings);
    await sheet.write("G1", ASIAN);
    expect(await sheet.read("G1")).toBe("#VALUE!");
    expect(await sheet.pane.getByRole("alert").innerText()).toContain(kind);

    await field(sheet, "Seed").fill("3");
    await field(sheet, "Seed").press("Enter");
    await sheet.pane.locator("[role=alertdialog] button:focus").waitFor();
    // The safe answer has the focus, so a second Enter loses nothing.
    await sheet.page.keyboard.press("Enter");
    await sheet.pane.getByRole("alertdialog").waitFor({ state: "detached" });
    expect(await stored(sheet)).toEqual(settings);

    await button(sheet, "Apply").click();
    await button(sheet, "Replace").click();
    expect(await sheet.changed("G1", "#VALUE!")).toBeCloseTo(8.1116, 2);
    expect(await stored(sheet)).toEqual({ version: 1, method: "seed=3" });
    expect(await sheet.pane.getByRole("alert").count()).toBe(0);
    await sheet.write("G1", "");
  });
});
