// A large workbook in Node and in Chromium. Run `npm run build` first.
import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { NO_BROWSER, findBrowser } from "../test/browser/find-browser.js";
import { inBrowser } from "./browser.mjs";
import { SMALL_CELL, withControl } from "./workbook/scenario.mjs";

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
  ["Longest stall, ms", "under 100", ({ few, many }) => Math.max(few.stall, many.stall).toFixed(0)],
  ["  of an idle process, ms", "", ({ idleStall }) => idleStall.toFixed(0)],
  ["  before our code, ms", "", ({ dispatchStall }) => dispatchStall?.toFixed(0) ?? ""],
  ["  in ten messages, ms", "under 100", ({ batchedStall }) => batchedStall?.toFixed(0) ?? ""],
  ["One cell alone, ms", "", ({ aloneMs }) => aloneMs.toFixed(1)],
  ["Beside a slow cell, ms", "", ({ besideMs }) => besideMs.toFixed(1)],
];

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
  const print = (label, cells, target) =>
    console.log(
      `${label.padEnd(24)}${cells.map((cell) => cell.padStart(10)).join("")}   ${target}`.trimEnd(),
    );
  print("", Object.keys(hosts), "Target");
  for (const [label, target, shown] of ROWS) print(label, Object.values(hosts).map(shown), target);
  return hosts;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await benchWorkbook();
