/** A script typed into cells, from the keyboard to the pane. */
import { button, fact, reopen, sees, showView } from "./pane-support";
import { describeInBrowser } from "./suite";

describeInBrowser("QMC.PAYOFF in the playground", (open) => {
  test("prices a script, shows it in Diagnose, and names the line of a slip", async () => {
    const sheet = await open();
    await sheet.type("A1", "gain = S - K; least = 0");
    await sheet.type("A3", "MAX(gain, least)");
    await sheet.write("D1", 95);
    await sheet.type("E1", '=QMC.PAYOFF(100,4%,30%,1,1,A1:A5,"let K",D1)');
    const price = await sheet.read("E1");
    // Black and Scholes's formula.
    expect(price).toBeCloseTo(16.2854753, 6);

    async function diagnose() {
      await sheet.select("E1");
      await showView(sheet, "Diagnose");
      await sees(sheet, /1: gain = S - K; least = 0\s3: MAX\(gain, least\)/);
      expect(await fact(sheet, "let K")).toBe("95");
      expect(await fact(sheet, "Price")).toMatch(/^16\.285475/);
    }
    await diagnose();
    await sheet.type("A3", "MAX(gian, least)");
    expect(await sheet.changed("E1", price)).toBe("#VALUE!");
    expect(await sheet.message("E1")).toMatch(/^script line 3: "gian" is never given or set/);
    await sheet.select("E1");
    await sees(sheet, /script line 3: "gian"/);

    // With no call to go by, the pane reads the formula and its ranges.
    await sheet.write("A3", "MAX(gain, least)");
    await sheet.changed("E1", "#VALUE!");
    await sheet.setManual(true);
    await reopen(sheet);
    await diagnose();
    await sees(sheet, "Read from the formula");
  });

  test("warns of a misspelt reset, refuses a typed date, and clears each once mended", async () => {
    const sheet = await open();
    const lines = (reset, test = "S >= 70") => [
      ["owed = owed + 2"],
      [`IF ${test} THEN PAY owed; ${reset} = 0`],
      ["IF last THEN PAY 100"],
    ];
    await sheet.write("A1", lines("owd"));
    await sheet.type("E1", "=QMC.PAYOFF(100,3%,25%,1,4,A1:A3)");
    const slipped = await sheet.read("E1");
    await sheet.select("E1");
    await showView(sheet, "Diagnose");
    await sees(sheet, /line 2: "owd" is set, but .* Did you mean owed/);
    await showView(sheet, "Payoff");
    await button(sheet, "Open E1").click();
    await sees(sheet, /"owd" is set, but .* Did you mean owed/);

    await sheet.write("A1", lines("owed", "t >= 2027-06-15"));
    expect(await sheet.changed("E1", slipped)).toBe("#VALUE!");
    expect(await sheet.message("E1")).toMatch(/^script line 2: .*date/);

    await sheet.write("A1", lines("owed"));
    expect(await sheet.changed("E1", "#VALUE!")).toBeLessThan(slipped - 10);
    await sheet.type("E2", '=QMC.PAYOFF(100,3%,25%,1,4,A1:A3,"output=warning")');
    expect(await sheet.read("E2")).toBe("");
  });
});
