import { Calculator } from "../../functions/host/calculator";
import { WorkbookSettings } from "../../functions/workbook-settings";
import { DEFAULT_METHOD } from "../../src/api/method";
import { SharedJobs } from "../../src/runtime/shared-jobs";
import { fakeDocument } from "./support/fake-document";
import { until } from "./support/until";

const european = (strike = 100) => [100, strike, 0.04, 0.3, 1].map((value) => [[value]]);
const cancelled = { code: "#N/A", message: expect.stringContaining("cancelled") };

/** A workbook whose jobs finish when the test says so. */
function workbook(file = {}, opening = Promise.resolve()) {
  const jobs = [];
  const pool = {
    start(work, { onProgress }) {
      const job = { request: work(), onProgress, stopped: false };
      const result = new Promise((resolve, reject) => {
        const method = DEFAULT_METHOD;
        job.finish = (price, warnings = []) => resolve({ price, se: 0, method, warnings });
        job.fail = reject;
      });
      jobs.push(job);
      const cancel = (reason) => {
        job.stopped = true;
        job.fail(reason);
      };
      return { result, cancel };
    },
  };
  const settings = new WorkbookSettings(() => opening.then(() => fakeDocument(file)));
  const calculator = new Calculator(settings, new SharedJobs(pool, (request) => request));
  function enter(address, args = european(), { name = "EUROPEAN", ...flags } = {}) {
    const invocation = { address, ...flags };
    const shown = calculator.calculate(name, args, invocation).then(
      (cells) => cells[0][0],
      ({ code, message }) => ({ code, message }),
    );
    return { shown, cancel: () => invocation.onCanceled() };
  }
  const job = (index) => until(() => jobs.length > index).then(() => jobs[index]);
  return { ...calculator, settings, enter, job, jobs };
}

/** Long enough for the grace after a cancellation to pass, as timers fire in order. */
const afterGrace = () => new Promise((resolve) => setTimeout(resolve, 60));

describe("cancelling", () => {
  test("settles the cell and stops its work", async () => {
    const { enter, job, activity } = workbook();
    const cell = enter("S!A1");
    const work = await job(0);
    cell.cancel();
    expect(await cell.shown).toEqual(cancelled);
    expect(activity.get()).toEqual([]);
    await until(() => work.stopped);
  });

  test("many cells together, and another later, stops the work of those cells alone", async () => {
    const { enter, job, jobs } = workbook();
    const cells = [90, 95, 100, 105].map((strike) => enter(`S!A${strike}`, european(strike)));
    await job(3);
    cells[0].cancel();
    cells[2].cancel();
    await until(() => jobs[2].stopped);
    expect(jobs.map(({ stopped }) => stopped)).toEqual([true, false, true, false]);
    cells[3].cancel();
    await until(() => jobs[3].stopped);
    jobs[1].finish(7);
    const shown = await Promise.all(cells.map((cell) => cell.shown));
    expect(shown).toEqual([cancelled, 7, cancelled, cancelled]);
  });

  test("before the cell's turn starts no work", async () => {
    const { enter, job } = workbook();
    const [first, second] = [enter("S!A1", european(90)), enter("S!A2", european(110))];
    first.cancel();
    expect((await job(0)).request.trade.strike).toBe(110);
    (await job(0)).finish(5);
    expect([await first.shown, await second.shown]).toEqual([cancelled, 5]);
  });

  describe.each(["before", "after"])("%s the new call", (order) => {
    async function recall(strike) {
      const book = workbook();
      const old = book.enter("S!A1");
      await book.job(0);
      if (order === "before") old.cancel();
      const fresh = book.enter("S!A1", european(strike));
      if (order === "after") old.cancel();
      await afterGrace();
      return { ...book, fresh };
    }

    test("with the same inputs, hands the job over", async () => {
      const { fresh, jobs, calls } = await recall(100);
      expect(jobs).toMatchObject([{ stopped: false }]);
      jobs[0].finish(7);
      expect(await fresh.shown).toBe(7);
      expect(calls.last("S!A1").error).toBeUndefined();
    });

    test("with other inputs, shows the new price", async () => {
      const { fresh, jobs } = await recall(90);
      await until(() => jobs[0].stopped);
      jobs[1].finish(9);
      expect(await fresh.shown).toBe(9);
    });
  });

  test("one of two cells that share a job leaves the other its price", async () => {
    const { enter, job, jobs } = workbook();
    const [first, second] = [enter("S!A1"), enter("S!A2")];
    await job(0);
    first.cancel();
    first.cancel();
    await afterGrace();
    jobs[0].finish(7);
    expect([await first.shown, await second.shown, jobs.length]).toEqual([cancelled, 7, 1]);
  });

  test("after the result changes nothing", async () => {
    const { enter, job, calls } = workbook();
    const cell = enter("S!A1");
    (await job(0)).finish(7);
    await cell.shown;
    cell.cancel();
    expect(calls.last("S!A1").error).toBeUndefined();
    expect(await enter("S!A1").shown).toBe(7);
  });
});

test("a formula preview checks the arguments and starts no work", async () => {
  const { enter, jobs, calls } = workbook();
  const preview = (args, name) => enter("S!A1", args, { isInValuePreview: true, name }).shown;
  expect(await preview(european())).toMatchObject({ code: "#N/A" });
  expect(await preview(european("abc"))).toMatchObject({ code: "#VALUE!" });
  expect(await preview([[[0.4]], [[0.2]], [[1]]], "VOLDECAY")).toMatch(/0\.4/);
  expect([jobs, calls.last("S!A1")]).toEqual([[], undefined]);
});

describe("settings", () => {
  const file = { "qmc.settings": { version: 1, method: "seed=4" } };

  test("are awaited by a cell that calculates as the workbook opens", async () => {
    const { enter, job } = workbook(file, afterGrace());
    enter("S!A1");
    expect((await job(0)).request.settings).toEqual({ seed: 4 });
  });

  test("that change in mid-calculation restart the cell and stop the old work", async () => {
    const { enter, job, settings } = workbook(file);
    const cell = enter("S!A1");
    const old = await job(0);
    await settings.save({ seed: 5 });
    const fresh = await job(1);
    expect([old.stopped, fresh.request.settings]).toEqual([true, { seed: 5 }]);
    fresh.finish(5);
    expect(await cell.shown).toBe(5);
  });

  test("that change as the old price arrives do not let it through", async () => {
    const { enter, job, settings } = workbook(file);
    const cell = enter("S!A1");
    const old = await job(0);
    await settings.save({ seed: 5 }).then(() => old.finish(4));
    (await job(1)).finish(5);
    expect(await cell.shown).toBe(5);
  });

  test("from a newer version are the cell's error until replaced", async () => {
    const { enter, job, settings } = workbook({ "qmc.settings": { version: 7 } });
    expect((await enter("S!A1").shown).message).toMatch(/newer version/);
    await settings.save({}, { overwrite: true });
    const cell = enter("S!A1");
    (await job(0)).finish(7);
    expect(await cell.shown).toBe(7);
  });
});

describe("the pane", () => {
  test("sees queued and running cells, and cancels one or all", async () => {
    const { enter, job, activity } = workbook();
    const listener = jest.fn();
    activity.subscribe(listener);
    const cells = [90, 100, 110].map((strike) => enter(`S!A${strike}`, european(strike)));
    (await job(0)).onProgress(0.25);
    await until(() => listener.mock.calls.length > 0);
    expect(activity.get()).toBe(activity.get());
    expect(activity.get()).toMatchObject([
      { address: "S!A90", name: "EUROPEAN", state: "running", progress: 0.25 },
      { address: "S!A100", state: "queued" },
      { address: "S!A110", state: "queued" },
    ]);
    activity.cancel(activity.get()[1].id);
    expect(activity.get().map(({ address }) => address)).toEqual(["S!A90", "S!A110"]);
    activity.cancelAll();
    for (const cell of cells) expect(await cell.shown).toEqual(cancelled);
  });

  test("is told a cell's warnings, and none for a call that was cancelled", async () => {
    const { enter, job, warnings } = workbook();
    const [first, second] = [enter("S!A1", european(90)), enter("S!A2", european(110))];
    await job(1);
    second.cancel();
    for (const index of [0, 1]) (await job(index)).finish(7, ["Mind the gap."]);
    await first.shown;
    expect(warnings.get().cells).toEqual([
      { sheet: "S", cell: "A1", calls: [{ name: "EUROPEAN", warnings: ["Mind the gap."] }] },
    ]);
  });

  test("finds a cell's last call and error, however the address is written", async () => {
    const { enter, job, calls } = workbook();
    const cell = enter("[Book1]Bob's sheet!B4");
    (await job(0)).fail(new TypeError("x is undefined"));
    const error = { code: "#N/A", message: "QMC met an unexpected fault: x is undefined" };
    expect(await cell.shown).toEqual(error);
    const call = { name: "EUROPEAN", args: european(), error };
    expect(calls.last("'Bob''s sheet'!$B$4:$C$5")).toEqual(call);
    expect(calls.last("Other!B4")).toBeUndefined();
  });
});
