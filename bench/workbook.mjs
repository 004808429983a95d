// A large workbook in Node and in Chromium. Run `npm run build` first.
import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { NO_BROWSER, findBrowser } from "../test/browser/find-browser.js";
import { inBrowser, traceBurst } from "./browser.mjs";
import { BURSTS, SMALL_CELL, median, withControl } from "./workbook/scenario.mjs";

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));

function inNode() {
  return withControl(async () => {
    const script = pathOf("workbook/in-node.mjs");
    return JSON.parse((await promisify(execFile)(process.execPath, [script])).stdout);
  });
}

const ROWS = [
  ["500 cells, ms", "", ({ few }) => few.ms.toFixed(0)],
  ["5,000 cells, ms", "", ({ many }) => many.ms.toFixed(0)],
  ["Ratio", "at most 12", ({ few, many }) => (many.ms / few.ms).toFixed(1)],
  ["Peak memory, MB", "under 600", ({ peakMb }) => peakMb?.toFixed(0) ?? "unknown"],
  ["Longest stall, ms", "", ({ few, many }) => Math.max(few.stall, many.stall).toFixed(0)],
  ["  of an idle process, ms", "", ({ idleStall }) => idleStall.toFixed(0)],
  ["  in ten messages, ms", "under 100", ({ batchedStall }) => batchedStall?.toFixed(0) ?? ""],
  ["One cell alone, ms", "", ({ aloneMs }) => aloneMs.toFixed(1)],
  ["Beside a slow cell, ms", "", ({ besideMs }) => besideMs.toFixed(1)],
];

const print = (label, cells, target) =>
  console.log(
    `${label.padEnd(28)}${cells.map((cell) => cell.padStart(12)).join("")}   ${target}`.trimEnd(),
  );

async function printBursts(executablePath) {
  console.log(
    "\nThe longest hold on Chromium's main thread, in ms, and its processor time in brackets",
  );
  console.log("Each is the median of three new pages, under a profiler.");
  print("", ["Our own", "office.js"], "Target for our own");
  for (const burst of Object.keys(BURSTS)) {
    const runs = [];
    while (runs.length < 3) runs.push(await traceBurst(executablePath, burst));
    const typical = (owner, clock) => median(runs.map((run) => run[owner][clock])).toFixed(0);
    const shown = (owner) => `${typical(owner, "elapsed")} (${typical(owner, "processor")})`;
    print(burst, ["own", "office"].map(shown), "under 100");
  }
}

/** Prints the figures, and returns them by host. */
export async function benchWorkbook() {
  console.log(`\nA large workbook: distinct cells of ${SMALL_CELL}, all at once`);
  const executablePath = findBrowser();
  if (!executablePath) console.log(`${NO_BROWSER} Only Node is measured.`);
  const hosts = { Node: await inNode() };
  if (executablePath) {
    const { batchedStall } = await inBrowser(executablePath, "measureWorkbook", true);
    hosts.Chromium = { ...(await inBrowser(executablePath, "measureWorkbook")), batchedStall };
  }
  print("", Object.keys(hosts), "Target");
  for (const [label, target, shown] of ROWS) print(label, Object.values(hosts).map(shown), target);
  if (executablePath) await printBursts(executablePath);
  return hosts;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await benchWorkbook();
