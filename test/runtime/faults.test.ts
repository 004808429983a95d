import { readFileSync } from "node:fs";
import { QmcError } from "../../src/api/errors";
import { loadAssets } from "../../src/runtime/assets";
import { addInWorkers, nodeWorkers } from "../../src/runtime/worker-count";
import { chunksOf, expected, fakeRuntime } from "./support/fake-runtime";
import { until } from "./support/until";

const notAvailable = (words) => ({ code: "#N/A", message: expect.stringMatching(words) });

describe.each(["prepare", "run"])("in %s", (stage) => {
  test("a refusal keeps its message and code, and is not cached", async () => {
    const { ask, tally } = fakeRuntime(1);
    const question = { spec: { refuses: stage }, chunks: 1 };
    const error = await ask(question).catch((reason) => reason);
    expect(error).toBeInstanceOf(QmcError);
    expect(error).toMatchObject({ code: "#VALUE!", message: `${stage} refused` });
    await expect(ask(question)).rejects.toThrow("refused");
    expect(tally.get(stage === "run" ? "chunks" : "prepares")).toBe(2);
  });

  test("a trap fails that cell alone, and later cells get a new engine", async () => {
    const { ask, tally } = fakeRuntime(1);
    const [trapped, sound] = [ask({ spec: { traps: stage }, chunks: 1 }), ask({ chunks: 900 })];
    await expect(trapped).rejects.toMatchObject(notAvailable(/unexpected fault: out of bounds/));
    expect(await sound).toEqual(expected(900));
    expect(tally.get("engines")).toBeGreaterThan(1);
  });

  test.each([1, 2])("a death on one of %i workers loses nothing", async (workers) => {
    const { ask, tally } = fakeRuntime(workers);
    const results = await Promise.all([
      ask({ spec: { dies: stage, times: 2, from: 500 }, chunks: 900 }),
      ask({ spec: { scale: 2 }, chunks: 900 }),
    ]);
    expect(results).toEqual([expected(900), expected(900, 2)]);
    expect(tally.get("deaths")).toBeGreaterThan(2);
  });

  test("work that kills every worker is given up, and other cells are not", async () => {
    const { ask, tally } = fakeRuntime(1);
    const [deadly, sound] = [ask({ spec: { dies: stage, times: 99 } }), ask({ chunks: 900 })];
    await expect(deadly).rejects.toMatchObject(notAvailable(/stopped 3 times.*code 3/));
    expect(await sound).toEqual(expected(900));
    expect(tally.get("deaths")).toBeLessThan(6);
  });
});

describe("starting", () => {
  test("a failed load fails every waiting cell, and the next call loads again", async () => {
    const load = (attempt) => attempt === 1 && Promise.reject(new Error("no network"));
    const { ask, log } = fakeRuntime(2, { load });
    const waiting = Array.from({ length: 100 }, (_, offset) => ask({ offset }).catch((e) => e));
    for (const error of await Promise.all(waiting))
      expect(error).toMatchObject(notAvailable(/no network/));
    expect(await ask({})).toEqual(expected(4));
    expect(log.loads).toBe(2);
  });

  test("a worker whose script fails once is replaced", async () => {
    const script = (worker) => (worker === 0 ? { code: "syntax error" } : undefined);
    expect(await fakeRuntime(1, { script }).ask({})).toEqual(expected(4));
  });

  test("assets that no engine accepts are reported, and loaded again", async () => {
    const { ask, tally, log } = fakeRuntime(1);
    tally.add("badStarts", 3);
    await expect(ask({})).rejects.toMatchObject(notAvailable(/start a worker.*table is damaged/));
    expect(await ask({})).toEqual(expected(4));
    expect(log.loads).toBe(2);
  });

  test("one worker that starts does the work of those that cannot", async () => {
    const script = (worker) => (worker > 0 ? { code: "process.exit(1)" } : undefined);
    const { ask, log } = fakeRuntime(3, { script });
    expect(await ask({ spec: { chunkMs: 1 }, chunks: 400 })).toEqual(expected(400));
    expect(log.spawned).toBeLessThanOrEqual(5);
  });

  test("a cell is not left waiting when the only worker that could start is ended", async () => {
    const script = (worker) => (worker > 0 ? { code: "process.exit(1)" } : undefined);
    const { ask, log } = fakeRuntime(1, { script });
    const stop = new AbortController();
    const stuck = ask({ spec: { gated: "prepare" } }, { signal: stop.signal }).catch(() => null);
    const waiting = ask({}).catch((error) => error);
    await until(() => log.terminated === 3);
    stop.abort();
    expect([await stuck, await waiting]).toMatchObject([null, notAvailable(/start a worker/)]);
  });
});

test("a job that fails with other runs under way leaves no work behind", async () => {
  const answer = async ({ fails }, crew) => {
    const plan = await crew.prepare({ chunkMs: 2 });
    const run = crew.run(plan, { offset: 0 }, chunksOf(fails ? 50_000 : 1));
    if (fails) throw new QmcError("bad");
    return run;
  };
  const { ask, tally } = fakeRuntime(1, { answer });
  await expect(ask({ fails: true })).rejects.toThrow("bad");
  await ask({ fails: false });
  expect(tally.get("chunks")).toBeLessThan(50);
});

describe("the assets", () => {
  const read = async (name) => new Uint8Array(readFileSync(`generated/${name}`)).buffer;
  afterEach(() => jest.restoreAllMocks());

  test.each(["kernels.wasm", "sobol.bin"])("a missing %s is named", async (missing) => {
    const failing = (name) => (name === missing ? Promise.reject(new Error("404")) : read(name));
    await expect(loadAssets(failing)).rejects.toMatchObject(notAvailable(`load ${missing}.*404`));
  });

  test.each(["kernels.wasm", "sobol.bin"])("a %s that is cut short is refused", async (cut) => {
    const short = async (name) => (await read(name)).slice(0, name === cut ? 9000 : Infinity);
    await expect(loadAssets(short)).rejects.toMatchObject(notAvailable(`load ${cut}`));
  });

  test("a host without SIMD is told what it needs", async () => {
    expect((await loadAssets(read)).sobol.byteLength).toBeGreaterThan(0);
    jest.spyOn(WebAssembly, "validate").mockReturnValue(false);
    await expect(loadAssets(read)).rejects.toMatchObject(notAvailable(/SIMD.*Safari 16.4/));
  });
});

test("the add-in leaves a core free where there are more than two", () => {
  expect([undefined, 1, 2, 3, 8, 64].map(addInWorkers)).toEqual([2, 1, 2, 2, 7, 8]);
});

test.each([0, -1, 1.5, NaN, 1000, "2"])("workers: %p is refused", (workers) => {
  expect(() => nodeWorkers(workers, 4)).toThrow(/^workers is .*whole number/);
});
