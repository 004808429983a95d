// Timing and printing. Every run bypasses the caches, so its time includes set-up.
import { execFileSync } from "node:child_process";
import { price } from "qmc-excel";

export const COLD = { workers: 1, cache: false };

/** The best time, which other work on the machine disturbs least, and the root mean square of the standard errors. */
export function summary(runs) {
  const seconds = Math.min(...runs.map((run) => run.seconds));
  const se = Math.sqrt(runs.reduce((total, run) => total + run.se ** 2, 0) / runs.length);
  return { price: runs[0].price, se, seconds, efficiency: 1 / (se * se * seconds) };
}

/** Calls `run` with one seed after another; the first `warmUps` calls only warm the compilers. */
export async function timed(run, runs, warmUps = 2) {
  const results = [];
  for (let seed = -warmUps; seed < runs; seed++) {
    const started = performance.now();
    const result = await run(Math.abs(seed));
    if (seed >= 0) results.push({ ...result, seconds: (performance.now() - started) / 1000 });
  }
  return summary(results);
}

export function ours(trade, method = {}, { runs = 7, warmUps, workers = 1 } = {}) {
  return timed((seed) => price(trade, { ...method, seed }, { ...COLD, workers }), runs, warmUps);
}

/** Each rival's best over several rounds, so that a slow spell of the machine falls on them alike. */
export async function inTurn(rivals, rounds = 4) {
  const best = rivals.map(() => undefined);
  for (let round = 0; round < rounds; round++) {
    for (const [k, rival] of rivals.entries()) {
      const figures = await rival();
      if (!(best[k]?.seconds < figures?.seconds)) best[k] = figures;
    }
  }
  return best;
}

/** The peak memory of a process of its own, with the default workers. */
export function peakMb(trade, method = {}, ask = "price") {
  const script = `const [trade, method] = JSON.parse(process.argv[1]);
    require("qmc-excel").${ask}(trade, method).then(() => console.log(process.resourceUsage().maxRSS / 1024));`;
  return Number(execFileSync(process.execPath, ["-e", script, JSON.stringify([trade, method])]));
}

export function heading(text) {
  console.log(`\n${text}`);
}

export function line(label, text) {
  console.log(`  ${label.padEnd(44)}${text}`);
}

export function result(label, figures, coordinates) {
  if (!figures) return line(label, "missing");
  const { price, se, seconds, efficiency } = figures;
  const parts = [price.toFixed(7), `${(1000 * seconds).toFixed(1).padStart(8)} ms`];
  if (coordinates)
    parts.push(`${((1e9 * seconds) / coordinates).toFixed(1).padStart(6)} ns a coordinate`);
  else if (se) parts.push(`se ${se.toExponential(1)}`, `efficiency ${efficiency.toExponential(1)}`);
  line(label, parts.join("  "));
}

/** A figure beside its target. A figure that needs a missing peer is NaN. */
export function target(label, figure, { atLeast, atMost }, unit = "×") {
  const show = (value) =>
    `${value >= 1000 ? value.toExponential(1) : Number(value.toPrecision(3))} ${unit}`;
  if (Number.isNaN(figure)) return line(label, "not measured: a peer is missing");
  const met = atLeast === undefined ? figure <= atMost : figure >= atLeast;
  const wanted = atLeast === undefined ? `at most ${show(atMost)}` : `at least ${show(atLeast)}`;
  line(label, `${show(figure)}  (${wanted}: ${met ? "met" : "MISSED"})`);
}
