import { expected, fakeRuntime } from "./support/fake-runtime";
import { until } from "./support/until";

const gated = { spec: { gated: "prepare" } };

describe("identical requests", () => {
  test("share one job, and then its result", async () => {
    const { ask, tally } = fakeRuntime(1);
    const [first, second] = await Promise.all([ask({ chunks: 1 }), ask({ chunks: 1 })]);
    expect(second).toBe(first);
    expect(await ask({ chunks: 1 })).toBe(first);
    expect(tally.get("chunks")).toBe(1);
  });

  test("share nothing, and leave nothing behind, with cache: false", async () => {
    const { ask, tally } = fakeRuntime(1);
    const fresh = () => ask({ chunks: 1 }, { cache: false });
    await Promise.all([fresh(), fresh()]);
    await ask({ chunks: 1 });
    await fresh();
    expect([tally.get("prepares"), tally.get("chunks")]).toEqual([4, 4]);
  });

  test("are not confused with those that JSON would make the same", async () => {
    const { ask } = fakeRuntime(1);
    const offsets = [null, NaN, Infinity, -Infinity];
    const results = await Promise.all(offsets.map((offset) => ask({ offset })));
    expect(results.map((rows) => rows[1][0])).toEqual([1, NaN, Infinity, -Infinity]);
  });

  test("are computed again once newer results have filled the cache", async () => {
    const { ask } = fakeRuntime(1, { resultCacheBytes: 2000 });
    const results = [];
    for (let offset = 0; offset < 20; offset++) results.push(await ask({ offset }));
    expect(await ask({ offset: 19 })).toBe(results[19]);
    const again = await ask({ offset: 0 });
    expect(again).not.toBe(results[0]);
    expect(again).toEqual(results[0]);
  });

  test("go on when one caller's progress listener throws", async () => {
    const { ask } = fakeRuntime(1);
    const onProgress = () => {
      throw new Error("listener");
    };
    const [faulty, sound] = [ask({}, { onProgress }), ask({})];
    await expect(faulty).rejects.toThrow("listener");
    expect(await sound).toEqual(expected(4));
  });
});

describe("cancelling", () => {
  test("stops the work", async () => {
    const { ask, tally } = fakeRuntime(1);
    const stop = new AbortController();
    const pending = ask({ spec: { chunkMs: 2 }, chunks: 50_000 }, { signal: stop.signal });
    await until(() => tally.get("chunks") > 0);
    stop.abort("enough");
    await expect(pending).rejects.toBe("enough");
    await until(() => tally.get("closes") > 0);
    const ran = tally.get("chunks");
    await ask({ chunks: 1 });
    expect(tally.get("chunks")).toBe(ran + 1);
    expect(ran).toBeLessThan(25_000);
  });

  test("beforehand, or while queued, starts nothing", async () => {
    const { ask, log } = fakeRuntime(1);
    await expect(ask({}, { signal: AbortSignal.abort("early") })).rejects.toBe("early");
    const stop = new AbortController();
    const queued = [1, 2, 3].map((offset) => ask({ offset }, { signal: stop.signal }));
    stop.abort("queued");
    for (const each of queued) await expect(each).rejects.toBe("queued");
    expect(log).toMatchObject({ loads: 0, spawned: 0 });
  });

  test.each([
    ["a job", 0],
    ["a set-up", 1],
  ])("one of two callers that share %s leaves the other its result", async (_what, offset) => {
    const { ask, tally, log } = fakeRuntime(1);
    const stop = new AbortController();
    const [first, second] = [ask(gated, { signal: stop.signal }), ask({ ...gated, offset })];
    await until(() => tally.get("prepares") > 0);
    stop.abort("gone");
    await expect(first).rejects.toBe("gone");
    tally.openGate();
    expect(await second).toEqual(expected(4, 1, offset));
    expect([tally.get("prepares"), log.terminated]).toEqual([1, 0]);
  });

  test("and calling again at once gives the result", async () => {
    const { ask, tally } = fakeRuntime(1);
    const stop = new AbortController();
    const first = ask(gated, { signal: stop.signal });
    await until(() => tally.get("prepares") > 0);
    stop.abort("gone");
    const second = ask(gated);
    await expect(first).rejects.toBe("gone");
    tally.openGate();
    expect(await second).toEqual(expected(4));
    expect(await ask(gated)).toBe(await second);
  });

  test("ends a worker that is deep in a set-up nobody wants", async () => {
    const { ask, tally, log } = fakeRuntime(1);
    const stop = new AbortController();
    const pending = ask(gated, { signal: stop.signal });
    await until(() => tally.get("prepares") > 0);
    stop.abort("gone");
    await expect(pending).rejects.toBe("gone");
    await until(() => log.terminated === 1);
    expect(await ask({})).toEqual(expected(4));
  });
});
