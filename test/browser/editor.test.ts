/** The payoff editor, by keyboard and pointer. test/pane has its cases that need no browser. */
import { LIBRARY } from "../../taskpane/editor/library";
import { button, field, livePrice, reopen, sees, showView } from "./pane-support";
import { describeInBrowser } from "./suite";
import { followTutorial } from "./tutorial";

/** Black and Scholes's formula, for calls struck at 95 and 100 on the market of `MARKET`. */
const CALLS = { 95: /^16\.285475/, 100: /^13\.753264/ };
const MARKET = "100,4%,30%,1,1";

describeInBrowser("the payoff editor", (open) => {
  let sheet, keyboard, script;
  const fetched: string[] = [];
  const lines = () => script.locator(".cm-line").allInnerTexts();
  const hasFocus = (target) => target.evaluate((element) => element === document.activeElement);

  beforeAll(async () => {
    const prepare = (page) => page.on("request", (request) => fetched.push(request.url()));
    sheet = await open({ prepare });
    ({ keyboard } = sheet.page);
    script = field(sheet, "Script");
  });

  test("takes the tutorial from an empty sheet to the figures that it states", () =>
    followTutorial(sheet));

  test("is fetched when its view opens and not for a price, and again if that fails", async () => {
    await sheet.activate("Sheet1");
    fetched.length = 0;
    await reopen(sheet);
    await sheet.write("A1", [["x = S - K"], ["MAX(x, 0)"], [""], ["Total"]]);
    await sheet.write("C1", `=QMC.PAYOFF(${MARKET},A1:A3,"let K=95")`);
    expect(String(await sheet.read("C1"))).toMatch(CALLS[95]);
    const bundles = [...new Set(fetched.filter((url) => /\.js\?v=/.test(url)))];

    await sheet.page.route("**/editor.js*", (route) => route.abort(), { times: 1 });
    await showView(sheet, "Payoff");
    await button(sheet, "Try again").click();
    await script.waitFor();
    expect(sheet.takeProblems()).toEqual([expect.stringContaining("editor.js")]);
    const names = bundles.map((url) => /(\w+)\.js/.exec(url)[1]);
    expect(names.sort()).toEqual(["functions", "taskpane", "worker"]);
    const hasEditor = async (url) => {
      const code = await (await fetch(url)).text();
      return ["cm-content", LIBRARY[0].summary].map((mark) => code.includes(mark));
    };
    for (const url of bundles) expect([url, await hasEditor(url)]).toEqual([url, [false, false]]);
    expect(await hasEditor(fetched.findLast((url) => url.includes("editor.js")))).toEqual([
      true,
      true,
    ]);
  });

  test("completes a name, marks a slip at its line, and lets Tab out", async () => {
    await sheet.select("C1");
    await button(sheet, "Open C1").click();
    await livePrice(sheet, CALLS[95]);
    await script.click();
    await keyboard.press("ControlOrMeta+a");
    await keyboard.type("gain = S - K\nMAX(gian, 0)");
    await sees(sheet, 'Line 2: "gian" is never given or set. Did you mean gain?');
    expect(await script.locator(".cm-lintRange-error").innerText()).toBe("gian");
    expect(await script.locator(".qmc-function").innerText()).toBe("MAX");

    await button(sheet, "Correct line 2").press("Enter");
    for (let k = 0; k < 4; k++) await keyboard.press("Delete");
    await keyboard.type("ga");
    await sheet.pane.getByRole("option", { name: "gain" }).waitFor();
    // CodeMirror ignores keys for a moment after its list opens.
    await sheet.page.waitForTimeout(100);
    await keyboard.press("ArrowDown");
    await keyboard.press("Tab");
    expect(await lines()).toEqual(["gain = S - K", "MAX(gain, 0)"]);
    await livePrice(sheet, CALLS[95]);
    await keyboard.press("Tab");
    expect(await hasFocus(field(sheet, "K"))).toBe(true);
  });

  test("drops the price as a field changes, and cancels a run that is no longer wanted", async () => {
    await sheet.paneFrame().evaluate(() => {
      const { runtime } = globalThis.qmcSession;
      const { submit } = runtime;
      runtime.submit = (request, options) => {
        if (request.trade.fixings === 250) globalThis.slowRun = options.signal;
        return submit(request, options);
      };
    });
    // The price, and what the diagram pays at the spot, while K is 95.
    const stale = [/16\.28/, /straight path\s+5/];
    const showing = async () => {
      const text = await sheet.pane.getByRole("tabpanel").innerText();
      return stale.filter((figure) => figure.test(text));
    };
    await sees(sheet, "Paid in all");
    expect(await showing()).toEqual(stale);
    await field(sheet, "K").fill("100");
    expect(await showing()).toEqual([]);
    await livePrice(sheet, CALLS[100]);

    await sheet.pane.getByRole("button", { name: "Market and schedule" }).click();
    await field(sheet, "Options").fill("points=2^24; smoothing=none; control=none; steps=1");
    await field(sheet, "Fixings").fill("250");
    await sheet.paneFrame().waitForFunction(() => globalThis.slowRun?.aborted === false);
    await field(sheet, "Options").fill("");
    expect(await sheet.paneFrame().evaluate(() => globalThis.slowRun.aborted)).toBe(true);
    await field(sheet, "Fixings").fill("1");
  });

  test("writes back only when asked, as text and within the range, and can undo it", async () => {
    const typed = ["=least = 0", "", "-MIN(K - S, least)"];
    await script.fill(typed.join("\n"));
    await showView(sheet, "Method");
    await showView(sheet, "Payoff");
    await livePrice(sheet, CALLS[100]);
    const before = ["x = S - K", "MAX(x, 0)", "", "Total"];
    const held = async () => (await sheet.read("A1:A4")).flat();
    expect(await held()).toEqual(before);

    await button(sheet, "Write to A1:A3").click();
    await sees(sheet, "The fields were not written");
    expect(await held()).toEqual([...typed, "Total"]);
    expect(String(await sheet.read("C1"))).toMatch(CALLS[95]);

    await button(sheet, "Undo").click();
    await sees(sheet, "is as it was");
    expect(await held()).toEqual(before);

    await script.fill("x = S - K\ny = x\nz = y\n+MAX(z, 0)");
    await button(sheet, "Write to A1:A3").click();
    await sees(sheet, "A3 holds the last 2 lines.");
    expect(await held()).toEqual(["x = S - K", "y = x", "z = y\n+MAX(z, 0)", "Total"]);
    expect(String(await sheet.read("C1"))).toMatch(CALLS[95]);
  });
});
