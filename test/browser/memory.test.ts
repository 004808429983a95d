import { describeInBrowser } from "./suite";

const CELLS = 400;
const FIXINGS = 250;
const ROUNDS = 4;

/** The calls bypass the spreadsheet, whose own memory would be counted too. */
describeInBrowser("repeated recalculation", (open) => {
  test("leaves the heap flat", async () => {
    const sheet = await open({ query: { pane: "closed" }, prepare: keepListener });
    const devTools = await sheet.page.context().newCDPSession(sheet.page);
    const heaps = [];
    for (let round = 0; round <= ROUNDS; round++) {
      expect(await sheet.page.evaluate(recalculate, [round, CELLS, FIXINGS])).toBe(CELLS);
      await devTools.send("HeapProfiler.collectGarbage");
      heaps.push((await devTools.send("Runtime.getHeapUsage")).usedSize);
    }
    // A call's ranges take about 12,500 bytes. Office.js itself keeps a small record of each call.
    expect((heaps[ROUNDS] - heaps[0]) / (ROUNDS * CELLS)).toBeLessThan(1000);
  });
});

/** Lets the test send calls as the host does, and count the prices that come back. */
function keepListener(page) {
  return page.addInitScript(() => {
    let makeHost;
    function excelHost() {
      const host = makeHost();
      return {
        ...host,
        RegisterEvent(event, target, listener, reply) {
          if (event === 33) window.sendCalls = (payload) => listener(event, payload);
          host.RegisterEvent(event, target, listener, reply);
        },
        Execute(method, parameters, reply) {
          window.onResults?.(String(parameters[0]).match(/\[\d+,(true|false),/g) ?? []);
          host.Execute(method, parameters, reply);
        },
      };
    }
    Object.defineProperty(window, "excelHost", {
      get: () => excelHost,
      set: (make) => (makeHost = make),
    });
  });
}

/** Runs in the page. Resolves to the number of cells that got a price. */
function recalculate([round, cells, fixings]) {
  const list = (...items) => ({ toArray: () => items, dimensions: () => 1 });
  const times = Array.from({ length: fixings }, (_, index) => [(index + 1) / fixings]);
  // Each cell has a warning too, as its points are rounded up.
  const options = [[["path=standard; points=15; replicates=2"]]];
  const calls = Array.from({ length: cells }, (_, row) => {
    const args = [...[100, 90 + (row % 20), 0.04, 0.3, 1].map((x) => [[x]]), times, options];
    const call = [1e6 + round * cells + row, "ASIAN", args, `Sheet1!A${row + 1}`, 9];
    return list(1, 1000, "", JSON.stringify(call), "");
  });
  const outcomes = [];
  return new Promise((resolve) => {
    window.onResults = (results) => {
      if (outcomes.push(...results) < cells) return;
      // Once office.js has had its answer, and let go of the request.
      setTimeout(resolve, 100, outcomes.filter((outcome) => outcome.includes("true")).length);
    };
    window.sendCalls(list(...calls.splice(0)));
  });
}
