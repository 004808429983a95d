import { faults } from "./pane-faults";
import { button, field, reopen, openSection, sees, showView, slow, stored } from "./pane-support";
import { describeInBrowser } from "./suite";

describeInBrowser("the pane for everyone", (open) => {
  let sheet;
  beforeAll(async () => {
    sheet = await open();
  });

  test.each([
    ["light", { colorScheme: "light" }, "rgb(255, 255, 255)"],
    ["dark", { colorScheme: "dark" }, "rgb(41, 41, 41)"],
    ["high contrast", { colorScheme: "dark", forcedColors: "active" }, "rgb(0, 0, 0)"],
  ])("every view fits and passes axe in %s", async (_, options, background) => {
    await sheet.page.emulateMedia(options);
    await reopen(sheet, { version: 99 });
    const check = async (view) => expect([view, await faults(sheet)]).toEqual([view, []]);
    const provider = sheet.pane.locator(".fui-FluentProvider").first();
    expect(await provider.evaluate((box) => getComputedStyle(box).backgroundColor)).toBe(
      background,
    );

    await button(sheet, "Apply").click();
    await button(sheet, "Replace").waitFor();
    await check("the question");
    await button(sheet, "Replace").click();
    await sees(sheet, "Saved in the workbook.");

    for (const name of ["More settings", "Picture of the points", "As option text"])
      await openSection(sheet, name);
    await field(sheet, "LSS block sizes").fill("50");
    await sheet.pane.locator("svg[aria-busy=false]").waitFor();
    await field(sheet, "Input up").press("Tab");
    await check("Method");
    await field(sheet, "Points").fill("many");
    await check("Method, with a complaint");

    await sheet.write("A1", '=QMC.ASIAN(100,100,4%,30%,1,4,"points=250")');
    await sheet.select("A1");
    await showView(sheet, "Diagnose");
    for (const name of ["Variance profile", "Compare methods"]) await openSection(sheet, name);
    await sheet.pane.getByRole("slider").nth(1).waitFor();
    await sheet.pane.getByRole("button", { name: /^In use/ }).waitFor();
    await check("Diagnose");

    await showView(sheet, "Payoff");
    await sees(sheet, "Chance of each call date");
    await field(sheet, "Level halfway").fill("low");
    await sees(sheet, "Paid in all");
    await check("Payoff");

    await showView(sheet, "Examples");
    await openSection(sheet, "QMC.BASKET");
    await check("Examples");

    await showView(sheet, "Activity");
    await sheet.write("A2", slow(1));
    await button(sheet, "Cancel all").waitFor();
    await check("Activity");
    await sheet.write("A1", [[""], [""]]);
    await sheet.settled();
  });

  test("the keyboard alone changes a setting, and reaches every view", async () => {
    await reopen(sheet, { version: 1, method: "" });
    const { keyboard } = sheet.page;
    async function tabTo(target, key = "Tab") {
      for (let presses = 0; presses < 30; presses++) {
        await keyboard.press(key);
        if (await target.evaluate((element) => element === document.activeElement)) return;
      }
      throw new Error(`${key} never reaches ${target}.`);
    }
    const methodTab = sheet.pane.getByRole("tab", { name: "Method" });
    await methodTab.focus();
    await tabTo(field(sheet, "Path construction"));
    await keyboard.press("b");
    await tabTo(sheet.pane.getByRole("button", { name: "More settings" }));
    await keyboard.press("Enter");
    await tabTo(field(sheet, "Antithetic"));
    await keyboard.press("t");
    await tabTo(button(sheet, "Apply"));
    await keyboard.press("Space");
    await sees(sheet, "Saved in the workbook.");
    expect((await stored(sheet)).method).toBe("path=bridge; antithetic=true");

    await tabTo(methodTab, "Shift+Tab");
    for (const text of [
      "What it pays",
      "Select a cell with",
      "No cell is calculating",
      "Example sheets",
    ]) {
      await keyboard.press("ArrowRight");
      await sees(sheet, text);
    }
    await tabTo(sheet.pane.getByRole("button", { name: "Insert A 30-year mortgage pool" }));
    await keyboard.press("Enter");
    await sees(sheet, "Added the sheet");
    expect(await sheet.sheets()).toContain("Mortgage pool");
  });
});
