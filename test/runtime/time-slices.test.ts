import { bytesOf, copyInSlices } from "../../src/runtime/plain-data";
import { turn } from "../../src/runtime/time-slices";

afterEach(() => jest.restoreAllMocks());

test("callers go in order, and the event loop runs between slices", async () => {
  let now = performance.now();
  jest.spyOn(performance, "now").mockImplementation(() => now);
  const order = [];
  const countsBetweenTasks = [];
  let counted = 0;
  const tick = () => {
    countsBetweenTasks.push(order.length - counted);
    counted = order.length;
    if (counted < 500) setImmediate(tick);
  };
  setImmediate(tick);
  const work = async (index) => {
    await turn();
    now += 1;
    order.push(index);
  };
  await Promise.all(Array.from({ length: 500 }, (_, index) => work(index)));
  await new Promise(setImmediate);
  expect(order).toEqual(Array.from({ length: 500 }, (_, index) => index));
  expect(Math.max(...countsBetweenTasks)).toBeLessThanOrEqual(16);
});

test("a long table weighs as its rows do, whether or not they are alike", () => {
  for (const widthOf of [() => 3, (row) => 1 + row]) {
    const rows = Array.from({ length: 2000 }, (_, row) => Array(widthOf(row)).fill(0.5));
    expect(bytesOf(rows)).toBe(rows.reduce((sum, row) => sum + bytesOf(row), bytesOf([])));
  }
});

test("a copy made in slices is equal, separate, and shares what the original shares", async () => {
  const table = Float64Array.from({ length: 600_000 }, (_, index) => index / 3);
  const part = { view: table.subarray(5, 9), words: Int32Array.of(-1, 2) };
  const plan = { table, parts: [part, part], name: "pca", none: null, count: NaN };
  const copy = await copyInSlices(plan);
  expect(Buffer.compare(Buffer.from(copy.table.buffer), Buffer.from(table.buffer))).toBe(0);
  expect({ ...copy, table: 0 }).toEqual({ ...plan, table: 0 });
  expect(copy.table.buffer === table.buffer).toBe(false);
  expect(copy.parts[1].view.buffer === copy.table.buffer).toBe(true);
  expect(bytesOf(plan) / table.byteLength).toBeCloseTo(1, 3);
});
