import fc from "fast-check";
import { turn } from "../../src/runtime/time-slices";
import { OPEN_TASKS } from "../../src/runtime/worker-loop";
import { chunksOf, expected, fakeRuntime, plain } from "./support/fake-runtime";
import { until } from "./support/until";

const MB = 2 ** 20;
/** Runs for as long as a test needs, until its gate opens. */
const slow = (offset = 0) => ({ spec: { chunkMs: 5 }, chunks: 50_000, offset });

describe("results", () => {
  test.each([1, 2, 3])("come in the order of their chunks on %i workers", async (workers) => {
    const { ask } = fakeRuntime(workers);
    const question = fc.record({
      scale: fc.integer({ min: 1, max: 4 }),
      chunkMs: fc.constantFrom(0, 0, 0.2),
      chunks: fc.integer({ min: 0, max: 300 }),
      offset: fc.nat(),
    });
    const holds = fc.asyncProperty(fc.array(question, { maxLength: 12 }), async (questions) => {
      const results = questions.map(({ chunks, offset, ...spec }) => ask({ spec, chunks, offset }));
      expect(await Promise.all(results)).toEqual(
        questions.map(({ chunks, scale, offset }) => expected(chunks, scale, offset)),
      );
    });
    await fc.assert(holds, { seed: 1, numRuns: 10 });
  });

  test("100,000 quick chunks go in batches to one open task", async () => {
    const { ask, log, tally } = fakeRuntime(1);
    const rows = await ask({ chunks: 100_000 });
    expect(JSON.stringify(rows) === JSON.stringify(expected(100_000))).toBe(true);
    expect(log.sent.length).toBeLessThan(2000);
    expect(tally.get("opens")).toBe(1);
  });

  test("a job may run a plan of its own making, and several runs at once", async () => {
    const answer = async (_question, crew) => {
      const plan = await crew.prepare({});
      const plans = [plan, { ...plan, table: Float64Array.of(0, 7) }];
      const runs = plans.map((each) => crew.run(each, { offset: 1 }, chunksOf(9)));
      return (await Promise.all(runs)).map(plain);
    };
    const { ask } = fakeRuntime(2, { answer });
    expect(await ask({})).toEqual([expected(9, 1, 1), expected(9, 7, 1)]);
  });

  test("progress rises from 0 to 1, over all the runs that a job announces", async () => {
    const answer = async (_question, crew) => {
      const plan = await crew.prepare({});
      crew.announce(2000);
      await crew.run(plan, { offset: 0 }, chunksOf(1000));
      return crew.run(plan, { offset: 0 }, chunksOf(1000));
    };
    const seen = [];
    await fakeRuntime(1, { answer }).ask({}, { onProgress: (done) => seen.push(done) });
    expect(seen).toContain(0.5);
    expect(seen.length).toBeGreaterThan(2);
    expect([seen[0], seen.at(-1)]).toEqual([0, 1]);
    expect(seen).toEqual([...seen].sort((a, b) => a - b));
  });
});

describe("workers", () => {
  test("start only when there is work, share a job, and load the assets once", async () => {
    const { ask, log, tally } = fakeRuntime(2);
    await turn();
    expect(log).toMatchObject({ loads: 0, spawned: 0 });
    const pending = ask({ spec: { chunkMs: 20 }, chunks: 2000 });
    await until(() => tally.get("opens") === 2);
    tally.openGate();
    expect(await pending).toEqual(expected(2000));
    expect(log).toMatchObject({ loads: 1, spawned: 2 });
  });

  test("hold the process only while there is work", async () => {
    const { ask, log, tally } = fakeRuntime(1);
    await ask({});
    await until(() => log.alive.get(0) === false);
    const second = ask({ spec: { gated: "run" } });
    await until(() => log.alive.get(0));
    tally.openGate();
    await second;
    await until(() => log.alive.get(0) === false);
    expect(log.spawned).toBe(1);
  });

  test("close rejects what is pending, and a later call starts anew", async () => {
    const { ask, close, log, tally } = fakeRuntime(1);
    const pending = Array.from({ length: 20 }, (_, offset) => ask(slow(offset)).catch((e) => e));
    await until(() => tally.get("chunks") > 0);
    close();
    for (const error of await Promise.all(pending)) expect(error.code).toBe("#N/A");
    expect(log.alive.size).toBe(0);
    expect(await ask({})).toEqual(expected(4));
  });
});

describe("plans", () => {
  test("are prepared once for many jobs, and sent to each worker once at most", async () => {
    const { ask, log, tally } = fakeRuntime(2);
    const question = (offset) => ({ spec: { chunkMs: 1 }, chunks: 30, offset });
    await Promise.all(Array.from({ length: 20 }, (_, offset) => ask(question(offset))));
    await ask(question(99));
    expect(tally.get("prepares")).toBe(1);
    const receivers = log.sent.filter(({ withPlan }) => withPlan).map(({ worker }) => worker);
    expect(receivers).toEqual([...new Set(receivers)]);
    expect(receivers.length).toBeLessThan(log.spawned);
  });

  test("a large one reaches the other worker whole, by transfer", async () => {
    const { ask, log, tally } = fakeRuntime(2);
    const pending = ask({ spec: { bytes: 20 * MB, scale: 3, chunkMs: 20 }, chunks: 2000 });
    await until(() => tally.get("opens") === 2);
    tally.openGate();
    expect(await pending).toEqual(expected(2000, 3));
    expect(log.sent.filter(({ withPlan }) => withPlan)).toMatchObject([{ transfers: 2 }]);
  });

  test("the least recently used leave the cache when it is full", async () => {
    const { ask, tally } = fakeRuntime(1, { planCacheBytes: 5 * MB });
    let offset = 0;
    const use = async (scale, bytes = MB) => {
      const before = tally.get("prepares");
      const result = await ask({ spec: { scale, bytes }, offset: ++offset });
      expect(result).toEqual(expected(4, scale, offset));
      return tally.get("prepares") === before ? "cached" : "prepared";
    };
    // Each takes 2 MB, with the worker's copy.
    for (const scale of [1, 2, 1, 3]) await use(scale);
    expect([await use(1), await use(2)]).toEqual(["cached", "prepared"]);
    expect([await use(4, 4 * MB), await use(4, 4 * MB)]).toEqual(["prepared", "cached"]);
    expect([await use(5, 6 * MB), await use(5, 6 * MB)]).toEqual(["prepared", "prepared"]);
  });
});

describe("a large workbook", () => {
  test("5,000 cells open one task each, a few at a time, and close them all", async () => {
    const { ask, tally } = fakeRuntime(2);
    const scales = Array.from({ length: 5000 }, (_, index) => index + 1);
    const results = await Promise.all(scales.map((scale) => ask({ spec: { scale } })));
    expect(results).toEqual(scales.map((scale) => expected(4, scale)));
    expect(tally.get("opens")).toBeLessThan(5500);
    expect(tally.get("mostOpen")).toBeLessThanOrEqual(OPEN_TASKS);
    await until(() => tally.get("closes") === tally.get("opens"));
  });

  test("many middling cells do not thrash a worker's open tasks", async () => {
    const { ask, tally, log } = fakeRuntime(1);
    const cell = (offset) => ask({ spec: { chunkMs: 3 }, chunks: 40, offset });
    await Promise.all(Array.from({ length: 20 }, (_, offset) => cell(offset)));
    expect(log.sent.length).toBeGreaterThan(20 * 8);
    expect(tally.get("opens")).toBeLessThanOrEqual(20 * 3);
  });

  test("quick cells pass slow ones on one worker, and the slow ones go on", async () => {
    const { ask, tally } = fakeRuntime(1);
    let slowDone = 0;
    const onProgress = (done) => (slowDone = done);
    const slowOnes = [0, 1, 2, 3, 4, 5].map((offset) =>
      ask(slow(offset), offset === 0 ? { onProgress } : {}).catch(() => undefined),
    );
    await until(() => slowDone > 0);
    const before = slowDone;
    const quick = (offset) => ask({ spec: { chunkMs: 1 }, offset });
    const quickOnes = Promise.all(Array.from({ length: 200 }, (_, offset) => quick(offset)));
    expect(await Promise.race([quickOnes, ...slowOnes])).toHaveLength(200);
    expect(slowDone).toBeGreaterThan(before);
    expect(tally.get("chunks")).toBeLessThan(10_000);
  });

  test("a formula just typed does not wait for the queue", async () => {
    const { ask } = fakeRuntime(1);
    let finished = 0;
    for (let offset = 0; offset < 1000; offset++)
      ask({ spec: { chunkMs: 2 }, offset }).then(
        () => finished++,
        () => undefined,
      );
    await until(() => finished > 0);
    const before = finished;
    await ask({ offset: -1 });
    expect(finished - before).toBeLessThan(20);
  });

  test.each(["prepare", "run"])("a quick cell passes a long %s on one worker", async (stage) => {
    const { ask, tally, log } = fakeRuntime(1);
    const stuck = Array.from({ length: stage === "run" ? 1 : 50 }, (_, offset) =>
      ask({ spec: { gated: stage }, offset }),
    );
    await until(() => tally.get(stage === "run" ? "chunks" : "prepares") > 0);
    const quick = [2, 3, 4].map((scale) => ask({ spec: { scale } }));
    expect(await Promise.all(quick)).toEqual([2, 3, 4].map((scale) => expected(4, scale)));
    tally.openGate();
    expect(await Promise.all(stuck)).toEqual(stuck.map((_, offset) => expected(4, 1, offset)));
    await until(() => log.alive.size === 1);
  });
});
