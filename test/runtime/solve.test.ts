import { nodeRuntime } from "../../src/runtime/node";

const market = { spot: 100, strike: 100, rate: 0.04, vol: 0.3, maturity: 1 };
const goal = { trade: { product: "asian", ...market, fixings: 8 }, unknown: "vol", target: 6 };
const solve = (method, options = {}, workers = 1) =>
  nodeRuntime(workers).submit(
    { kind: "solve", ...goal, method, settings: {} },
    { cache: false, ...options },
  );

test("a search reports progress that never falls", async () => {
  const seen = [];
  await solve({}, { onProgress: (done) => seen.push(done) });
  expect(seen[0]).toBe(0);
  expect(seen).toEqual(seen.toSorted((a, b) => a - b));
  expect(seen.some((done) => done > 0 && done < 1)).toBe(true);
  expect(seen.at(-1)).toBeLessThanOrEqual(1);
});

test("a signal stops a search that is under way, and the worker is free for the next", async () => {
  const stop = new AbortController();
  const onProgress = (done) => done > 0 && stop.abort(new Error("enough"));
  const long = solve({ points: 2 ** 24 }, { signal: stop.signal, onProgress });
  await expect(long).rejects.toThrow("enough");
  expect((await solve({ points: 64 })).price).toBeCloseTo(6, 4);
});

test("a search has the same bits on 1 and 2 workers", async () => {
  const [one, two] = await Promise.all([1, 2].map((count) => solve({ points: 1024 }, {}, count)));
  expect(one.value).toBeGreaterThan(0);
  expect(two).toEqual(one);
});
