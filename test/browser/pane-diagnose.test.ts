import { ASIAN, button, fact, legend, openSection, sees, showView, slow } from "./pane-support";
import { reopen, stored } from "./pane-support";
import { describeInBrowser } from "./suite";

describeInBrowser("the pane's Diagnose and Activity views", (open) => {
  let sheet;
  beforeAll(async () => {
    sheet = await open();
  });

  async function diagnose(address, formula) {
    if (formula) await sheet.write(address, formula);
    await sheet.select(address);
    await showView(sheet, "Diagnose");
    await sheet.pane.getByRole("heading", { name: new RegExp(`!${address}$`) }).waitFor();
  }
  const closeSection = (name) => sheet.pane.getByRole("button", { name, expanded: true }).click();

  test("shows the cell's price, interval, method and warning, and follows its inputs", async () => {
    await sheet.write("D1", 100);
    await diagnose("A1", '=QMC.ASIAN(D1,100,4%,30%,1,16,"path=bridge; points=1000; output=table")');
    const [price, se, low, high, , , , , warning] = (await sheet.read("B1:B9")).flat();
    const shown = [await fact(sheet, "Price"), ...(await fact(sheet, "95% interval")).split("to")];
    [price, low, high].forEach((value, i) =>
      expect(Math.abs(shown[i] - value)).toBeLessThan(se / 10),
    );
    expect((await fact(sheet, "Std. error")) / se).toBeCloseTo(1, 1);
    expect(await fact(sheet, "Method")).toContain("path=bridge");
    expect(warning).toMatch(/1,?024/);
    await sees(sheet, warning);

    await sheet.write("D1", 120);
    await sees(sheet, new RegExp(`^${Math.trunc(await sheet.changed("B1", price))}\\.\\d+$`));
  });

  test("plots convergence against plain Monte Carlo, read out by the arrow keys", async () => {
    await diagnose("A12", '=QMC.ASIAN(100,100,4%,30%,1,16,"path=pca")');
    const full = await legend(sheet, /at 4,096 points/);
    // The payoff's standard deviation is about 12.5, over the root of 4,096 × 16 paths.
    expect(full["Plain Monte Carlo"] / 0.049).toBeGreaterThan(0.5);
    expect(full["Plain Monte Carlo"] / 0.049).toBeLessThan(1.6);
    expect(full["This cell's method"]).toBe(await fact(sheet, "Std. error"));
    await sheet.pane.getByRole("slider", { name: /Standard error/ }).press("ArrowLeft");
    await sheet.write("B12", '=QMC.ASIAN(100,100,4%,30%,1,16,"path=pca; points=2048; output=se")');
    const half = await legend(sheet, /at 2,048 points/);
    expect(half["This cell's method"] / (await sheet.read("B12"))).toBeCloseTo(1, 1);
  });

  test("draws the variance profile of each construction", async () => {
    await diagnose("A13", '=QMC.EFFDIM(100,100,10%,20%,1,16,"output=first")');
    await openSection(sheet, "Variance profile");
    for (const name of ["standard", "bridge", "pca", "lt"])
      await sheet.pane.getByRole("rowheader", { name, exact: true }).waitFor();
    const shares = await legend(sheet, /first 2 dimensions/);
    // Wang and Fang (2003), Table 3, recomputed with NumPy and SciPy.
    expect(Math.abs(parseFloat(shares.standard) - 27.0)).toBeLessThan(4);
    expect(Math.abs(parseFloat(shares.bridge) - 93.5)).toBeLessThan(1);
    expect(Math.abs(parseFloat(shares.pca) - 99.8)).toBeLessThan(0.2);
    await closeSection("Variance profile");
  });

  test("using a method from the comparison gives the cell that row's price", async () => {
    await diagnose("A14", ASIAN);
    await openSection(sheet, "Compare methods");
    const rows = sheet.pane.locator("ul[aria-label=Methods][aria-busy=false] > li");
    for (const name of [/sampler=mc/, /path=bridge/, /path=auto/]) {
      const row = rows.filter({ hasText: name }).first();
      const [price, se] = await row.waitFor().then(() => row.locator("dd").allInnerTexts());
      const before = await sheet.read("A14");
      await row.getByRole("button", { name: /^Use this method/ }).click();
      expect(Math.abs((await sheet.changed("A14", before)) - price)).toBeLessThan(se / 10);
      await row.getByRole("button", { name: /^In use/ }).waitFor();
    }
    expect((await stored(sheet)).method).toBe("");
  });

  test("says so when the formula's own options beat the method just chosen", async () => {
    await diagnose("A15", '=QMC.ASIAN(100,100,4%,30%,1,4,"path=pca")');
    await openSection(sheet, "Compare methods");
    await sheet.pane
      .getByRole("button", { name: /^Use this method: path=bridge/ })
      .first()
      .click();
    await sees(sheet, "This cell's formula says path=pca");
    await sheet.pane.getByRole("button", { name: /^Use this method: path=auto/ }).click();
    await sheet.pane.getByRole("button", { name: /^In use: path=auto/ }).waitFor();
    await closeSection("Compare methods");
  });

  test("gives an error in full, names a misspelt function, and has a word for a cell with no trade", async () => {
    await diagnose("A16", "=QMC.ASIAN(100,100,4%,20,1,16)");
    await sheet.pane
      .getByRole("alert")
      .getByText(await sheet.message("A16"))
      .waitFor();
    await diagnose("A17", "=QMC.ASAIN(100,100,4%,20%,1,16)");
    await sees(sheet, "Did you mean QMC.ASIAN?");
    await diagnose("A17", "=QMC.HESTON(0.04,1,0.04,0.5,-0.7)");
    await sees(sheet, "holds no trade");
    await sheet.write("A16", 5);
    await diagnose("A16", null);
    await sees(sheet, "Select a cell with a QMC formula");
  });

  test("lists running cells with their progress, and cancels one or all", async () => {
    await showView(sheet, "Activity");
    await sees(sheet, "No cell is calculating");
    await sheet.write("F1", [[slow(1)], [slow(2)], [slow(3)]]);
    const items = sheet.pane.getByRole("list", { name: "Calculating" }).getByRole("listitem");
    await items.nth(2).waitFor();
    await sheet.pane.locator('[role=progressbar]:not([aria-valuenow="0"])').first().waitFor();

    await sheet.pane.getByRole("button", { name: /^Cancel .*!F2$/ }).press("Enter");
    await items.nth(2).waitFor({ state: "detached" });
    expect((await items.allInnerTexts()).join().match(/!F\d/g).sort()).toEqual(["!F1", "!F3"]);
    await sheet.pane.locator("h2:focus").waitFor();
    await button(sheet, "Cancel all").click();
    expect((await sheet.read("F1:F3")).flat()).toEqual(["#N/A", "#N/A", "#N/A"]);
    await diagnose("F2", null);
    await sees(sheet, "cancelled");
    await sheet.write("F1", [[""], [""], [""]]);
  });

  test("stops its work when a section closes or the selection moves", async () => {
    await sheet.paneFrame().evaluate(() => {
      const { runtime } = window.qmcSession;
      const submit = runtime.submit.bind(runtime);
      window.outcomes = [];
      runtime.submit = (request, options) => {
        const answer = submit(request, options);
        const note = (outcome) =>
          /convergence|risk/.test(request.kind) &&
          window.outcomes.push(`${request.kind} ${outcome}`);
        answer.then(
          () => note("finished"),
          (error) => note(error.name),
        );
        return answer;
      };
    });
    // RISK would refuse the most points that a price takes.
    await diagnose("G1", slow(4).replace("2^24", "2^21"));
    await sees(sheet, "Doubling the points");
    const outcomes = async (count) => {
      const taken = (n) => window.outcomes.length >= n && window.outcomes.splice(0).join();
      return (await sheet.paneFrame().waitForFunction(taken, count)).jsonValue();
    };
    await openSection(sheet, "Risk");
    await sees(sheet, "Moving each market number");
    await closeSection("Risk");
    expect(await outcomes(1)).toBe("risk AbortError");
    await diagnose("G2", null);
    expect(await outcomes(2)).toBe("convergence AbortError,convergence AbortError");
    await sheet.write("G1", "");
  });

  test("does not take an old call for the cell's present inputs", async () => {
    await sheet.write("I1", [[90], ["=QMC.ASIAN(I1,100,4%,30%,1,16)"]]);
    const old = await sheet.read("I2");
    await sheet.setManual(true);
    await sheet.write("I1", 100);
    await diagnose("I2", null);
    await sees(sheet, new RegExp(`Read from the formula.* shows ${String(old).slice(0, 6)}`));
    expect(Number(await fact(sheet, "Price"))).toBeCloseTo(8.111619, 5);
    await sheet.setManual(false);
    await sheet.pane.getByText("Read from the formula").waitFor({ state: "detached" });
  });

  test("after a reopening, reads a plain formula and offers to calculate another", async () => {
    await sheet.write("H1", [
      ["=QMC.ASIAN(D1,100,4%,30%,1,16)"],
      ["=QMC.ASIAN(D1+0,100,4%,30%,1,16)"],
    ]);
    const price = await sheet.read("H1");
    await reopen(sheet);
    await diagnose("H1", null);
    await sees(sheet, "Read from the formula");
    expect(Number(await fact(sheet, "Price"))).toBeCloseTo(price, 4);
    await diagnose("H2", null);
    await button(sheet, "Recalculate the workbook").click();
    expect(Number(await fact(sheet, "Price"))).toBeCloseTo(price, 4);
  });
});
