// Hosts the built add-in behind office.js with no spreadsheet, whose own work would be measured too.
// A cell's time ends when the add-in answers: office.js then holds results for up to half a second.
import { OfficeHost } from "../playground/host/office-host";
import { BURSTS, measure, stallInBatches, timed } from "./workbook/scenario.mjs";

const host = new OfficeHost();
const undelivered = new Set();

async function startAddin() {
  const frame = document.createElement("iframe");
  await new Promise((resolve) => {
    const functions = {
      _SetOsfControlContainerReadyForCustomFunctions: () => void setTimeout(resolve),
      SetInvocationArrayResults: (results) => results.forEach(([id]) => undelivered.delete(id)),
    };
    const model = {
      workbook: { Application: { CalculationMode: "Automatic" } },
      creatable: {
        "Microsoft.ExcelServices.CustomFunctions": functions,
        "Microsoft.InternalService.AddinInternalService": { NotifyActionHandlerReady() {} },
      },
    };
    window.excelHost = () => host.external(model, { read: () => ({}) });
    frame.src = "/addin/taskpane.html";
    document.body.append(frame);
  });
  return frame.contentWindow.qmcSession;
}

async function startSheet() {
  const session = await startAddin();
  const awaited = new Map();
  const calculate = session.calculate.bind(session);
  session.calculate = (name, args, invocation) => {
    const result = calculate(name, args, invocation);
    awaited.get(invocation.address)(result);
    awaited.delete(invocation.address);
    return result;
  };
  let lastId = 0;
  return {
    /** A cell's last argument is its options, which Excel passes as a list. */
    enter(cells, name = "ASIAN") {
      const calls = cells.map((ranges) => ({
        id: ++lastId,
        name,
        args: [...ranges.slice(0, -1), ranges.slice(-1)],
        address: `Sheet1!A${lastId}`,
        cancelable: true,
      }));
      const results = calls.map(({ address }) => new Promise((done) => awaited.set(address, done)));
      if (calls.length > 1 || name !== "ASIAN") for (const { id } of calls) undelivered.add(id);
      host.invoke(calls);
      return results;
    },
    async delivered() {
      while (undelivered.size > 0) await new Promise((wake) => setTimeout(wake, 20));
    },
    cancelLast: (count) => host.cancel(Array.from({ length: count }, (_, k) => lastId - k)),
    cancelAll: () => session.activity.cancelAll(),
  };
}

window.measureWorkbook = async (inBatches) => {
  const sheet = await startSheet();
  return inBatches ? { batchedStall: await stallInBatches(sheet) } : measure(sheet);
};

window.openSheet = async () => {
  const sheet = await startSheet();
  await timed(sheet, 1);
  window.enterBurst = async (name) => {
    // In a task of its own, which starts after the trace has.
    await new Promise((wake) => setTimeout(wake, 100));
    await BURSTS[name](sheet);
  };
};

/** The fewest seconds that each request takes in the add-in's own workers, with the caches bypassed. */
window.measureRequests = async (requests) => {
  const { runtime } = await startAddin();
  const seconds = [];
  for (const request of requests) {
    const times = [];
    for (let run = 0; run < 15; run++) {
      const started = performance.now();
      await runtime.submit(request, { cache: false });
      times.push((performance.now() - started) / 1000);
    }
    seconds.push(Math.min(...times));
  }
  return { seconds };
};
