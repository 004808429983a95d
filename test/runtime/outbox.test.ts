import { Outbox } from "../../functions/host/outbox";

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

/** Offers results of these sizes. `released` lists the indices of those let through so far. */
function offer(sizes, wanted = (index) => index >= 0) {
  const outbox = new Outbox();
  const results = sizes.map((size) => [Array(size).fill(0.5)]);
  const order = [];
  results.forEach((cells, i) => outbox.admit(cells, () => wanted(i)).then(() => order.push(i)));
  const released = (ms = 0) => jest.advanceTimersByTimeAsync(ms).then(() => order.toSorted());
  return { results, released };
}

test("a large result waits until those before it are sent, and a price never waits", async () => {
  const { results, released } = offer([200_000, 80_000, 80_000, 80_000, 1]);
  expect(await released()).toEqual([0, 4]);
  expect(JSON.stringify(results[0])).toBe(JSON.stringify([Array(200_000).fill(0.5)]));
  // Office.js writes a result again if it must retry, which frees no more room.
  JSON.stringify(results[0]);
  expect(await released()).toEqual([0, 1, 2, 4]);
  JSON.stringify(results[1]);
  expect(await released()).toEqual([0, 1, 2, 3, 4]);
});

test("a result that is not seen to be sent holds up the next for a while only", async () => {
  const { released } = offer([200_000, 200_000, 200_000]);
  expect(await released(17_000)).toEqual([0]);
  expect(await released(17_000)).toEqual([0, 1]);
});

test("a cancelled result takes no room", async () => {
  const { released } = offer([200_000, 200_000], (index) => index !== 0);
  expect(await released()).toEqual([0, 1]);
});
