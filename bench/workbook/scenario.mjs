// What is measured, alike in Node and in the browser.

const SMALL = "points=256; replicates=8";
export const SMALL_CELL = `QMC.ASIAN(100,strike,4%,30%,1,12,"${SMALL}")`;
/** Minutes of work. */
const SLOW = "points=2^24";

let cellsMade = 0;

/** The arguments of a cell with a strike of its own, so that no cached price serves it. */
function newCell(fixings = 12, options = SMALL) {
  const strike = 90 + ((++cellsMade * 0.618034) % 20);
  return [100, strike, 0.04, 0.3, 1, fixings, options].map((value) => [[value]]);
}

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Returns the function that stops watching and gives the longest gap between a timer's ticks. */
function watchStalls() {
  let [tick, stall] = [performance.now(), 0];
  const watch = () => {
    stall = Math.max(stall, performance.now() - tick);
    tick = performance.now();
  };
  const timer = setInterval(watch, 1);
  return () => {
    clearInterval(timer);
    watch();
    return stall;
  };
}

/** The calls come in messages of `batch`, with a turn of the event loop between. */
export async function timed(sheet, count, batch = count) {
  const cells = Array.from({ length: count }, () => newCell());
  const longestStall = watchStalls();
  const start = performance.now();
  const pending = [];
  for (let first = 0; first < count; first += batch) {
    if (first) await sleep(0);
    pending.push(...sheet.enter(cells.slice(first, first + batch)));
  }
  const results = await Promise.all(pending);
  const ms = performance.now() - start;
  await sheet.delivered?.();
  const stall = longestStall();
  if (!results.every(([[price]]) => price > 0)) throw new Error("A cell gave no price.");
  return { ms, stall };
}

async function repeated(sheet, count, rounds) {
  const runs = [];
  for (let round = 0; round < rounds; round++) runs.push(await timed(sheet, count));
  return { ms: median(runs.map(({ ms }) => ms)), stall: Math.max(...runs.map((r) => r.stall)) };
}

/**
 * `sheet.enter(cells)` starts all the cells at once and returns a promise for each.
 * `sheet.cancelAll()` cancels those still running.
 */
export async function measure(sheet) {
  await timed(sheet, 500);
  // In this order, so that code still warming up counts against the ratio and not for it.
  const many = await timed(sheet, 5000);
  const few = await repeated(sheet, 500, 3);
  const alone = await repeated(sheet, 1, 9);
  const [slow] = sheet.enter([newCell(250, SLOW)]);
  const slowEnded = slow.catch(() => undefined);
  await sleep(1000);
  const beside = await repeated(sheet, 1, 9);
  sheet.cancelAll();
  await slowEnded;
  return { few, many, aloneMs: alone.ms, besideMs: beside.ms };
}

/** This process only waits meanwhile, so its own stalls are the machine's and not the add-in's. */
export async function withControl(measure) {
  const longestStall = watchStalls();
  const figures = await measure().finally(longestStall);
  return { ...figures, idleStall: longestStall() };
}

/** The longest stall when the 5,000 calls come in ten messages. */
export async function stallInBatches(sheet) {
  await timed(sheet, 500);
  return (await timed(sheet, 5000, 500)).stall;
}

async function spilled(sheet, name, ...values) {
  const [cells] = await Promise.all(sheet.enter([values.map((value) => [[value]])], name));
  await sheet.delivered();
  if (cells.length * cells[0].length !== 200_000) throw new Error(`${name} did not spill in full.`);
}

async function cancelled(sheet, count) {
  const cells = Array.from({ length: count }, () => newCell(12, SLOW));
  const outcomes = Promise.allSettled(sheet.enter(cells));
  await sleep(3000);
  sheet.cancelLast(count);
  if ((await outcomes).some(({ status }) => status !== "rejected"))
    throw new Error("A cancelled cell gave a price.");
  await sheet.delivered();
}

/** The most that a workbook asks of the main thread at once. */
export const BURSTS = {
  "5,000 calls in one message": (sheet) => timed(sheet, 5000),
  "5,000 cancellations in one": (sheet) => cancelled(sheet, 5000),
  "A spill of 200,000 × 1": (sheet) => spilled(sheet, "POINTS", 200_000, 1, "seed=1"),
  "A spill of 2,000 × 100": (sheet) =>
    spilled(sheet, "PATHS", 100, 0.04, 0.3, 1, 100, 2000, "seed=1"),
};
