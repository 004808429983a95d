import { evaluate } from "../../dist/node/index.cjs";
import { describeInBrowser } from "../browser/suite";

const asian = (strike, options = "") => `=QMC.ASIAN(100,${strike},4%,30%,1,12,"${options}")`;
const SLOW = '=QMC.ASIAN(100,100,4%,30%,1,250,"points=2^24")';

describeInBrowser("the add-in's runtime, behind office.js", (open) => {
  let sheet;
  beforeAll(async () => {
    sheet = await open({ query: { pane: "closed" } });
  });

  // First, while the add-in has loaded none of these files.
  test("reports each file that fails to load, and recovers on the next call", async () => {
    const context = sheet.page.context();
    const failures = [
      ["**/kernels.wasm*", { status: 503 }, /could not load kernels\.wasm.*503/],
      ["**/sobol.bin*", { status: 404 }, /could not load sobol\.bin.*404/],
      ["**/sobol.bin*", { body: "<!doctype html>" }, /could not load sobol\.bin.*damaged/],
      ["**/worker.js*", { status: 503 }, /could not start a worker/],
    ];
    for (const [index, [url, response, words]] of failures.entries()) {
      await context.route(url, (route) => route.fulfill(response));
      await sheet.write("A1", asian(90 + index));
      expect(await sheet.read("A1")).toBe("#N/A");
      expect(await sheet.message("A1")).toMatch(words);
      await context.unroute(url);
    }
    sheet.takeProblems();

    await sheet.write("A1", asian(100));
    await sheet.settled();
    // Not the same bits: set-up uses `Math`, whose last digit varies with the JavaScript engine.
    const [[price]] = await sheet.ask("result", "A1");
    expect(price).toBeCloseTo((await evaluate(asian(100)))[0][0], 11);
  });

  test("answers a quick cell beside a slow one, and stops the slow one when it is cleared", async () => {
    const busy = (states) =>
      sheet
        .paneFrame()
        .waitForFunction(
          (wanted) => `${window.qmcSession.activity.get().map(({ state }) => state)}` === wanted,
          states,
          { polling: 20 },
        );
    await sheet.write("A1", SLOW);
    await busy("running");
    await sheet.write("A2", asian(100));
    await sheet.page.waitForFunction(() => window.playground.values("A2")[0][0] > 0);
    await busy("running");
    await sheet.write("A1", "");
    await busy("");
    expect(await sheet.errors()).toEqual([]);
  });
});
