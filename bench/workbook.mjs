// A large workbook in Node and in Chromium. Run `npm run build` first.
import { execFile } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { build } from "esbuild";
import { chromium } from "playwright-core";
import { servePlayground } from "../playground/server.js";
import { NO_BROWSER, findBrowser } from "../test/browser/find-browser.js";
import { SMALL_CELL, watchStalls } from "./workbook/scenario.mjs";

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));

/** This process only waits meanwhile, so its own stalls are the machine's and not the add-in's. */
async function withControl(measure) {
  const longestStall = watchStalls();
  const figures = await measure().finally(longestStall);
  return { ...figures, idleStall: longestStall() };
}

function inNode() {
  return withControl(async () => {
    const script = pathOf("workbook/in-node.mjs");
    return JSON.parse((await promisify(execFile)(process.execPath, [script])).stdout);
  });
}

/** The page's process, which holds its workers too. Only Linux keeps the figure. */
async function rendererPeakMb(browser) {
  if (!existsSync("/proc/self/status")) return null;
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const peaks = processInfo
    .filter(({ type }) => type === "renderer")
    .map(({ id }) => /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, "utf8"))[1] / 1024);
  return Math.max(...peaks);
}

async function inBrowser(executablePath) {
  const entryPoints = [pathOf("workbook/in-page.mjs")];
  const { outputFiles } = await build({ entryPoints, bundle: true, write: false });
  const args = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server"];
  const browser = await chromium.launch({ executablePath, args });
  const server = await servePlayground(0);
  try {
    const page = await browser.newPage();
    const url = `${server.url}workbook.html`;
    await page.route(url, (route) => route.fulfill({ contentType: "text/html", body: "<body>" }));
    await page.route("**/bridge.js", (route) =>
      route.fulfill({ path: pathOf("../playground/public/bridge.js") }),
    );
    await page.goto(url);
    await page.addScriptTag({ content: outputFiles[0].text });
    const figures = await withControl(() => page.evaluate(() => window.measureWorkbook()));
    return { ...figures, peakMb: await rendererPeakMb(browser) };
  } finally {
    await browser.close();
    await server.close();
  }
}

const ROWS = [
  ["500 cells, ms", "", ({ few }) => few.ms.toFixed(0)],
  ["5,000 cells, ms", "", ({ many }) => many.ms.toFixed(0)],
  ["Ratio", "at most 12", ({ few, many }) => (many.ms / few.ms).toFixed(1)],
  ["Peak memory, MB", "under 600", ({ peakMb }) => peakMb?.toFixed(0) ?? "unknown"],
  ["Longest stall, ms", "under 100", ({ few, many }) => Math.max(few.stall, many.stall).toFixed(0)],
  ["  of an idle process, ms", "", ({ idleStall }) => idleStall.toFixed(0)],
  ["One cell alone, ms", "", ({ aloneMs }) => aloneMs.toFixed(1)],
  ["Beside a slow cell, ms", "", ({ besideMs }) => besideMs.toFixed(1)],
];

/** Prints the figures, and returns them by host. */
export async function benchWorkbook() {
  console.log(`\nA large workbook: distinct cells of ${SMALL_CELL}, all at once`);
  const executablePath = findBrowser();
  if (!executablePath) console.log(`${NO_BROWSER} Only Node is measured.`);
  const hosts = { Node: await inNode() };
  if (executablePath) hosts.Chromium = await inBrowser(executablePath);
  const print = (label, cells, target) =>
    console.log(
      `${label.padEnd(24)}${cells.map((cell) => cell.padStart(10)).join("")}   ${target}`.trimEnd(),
    );
  print("", Object.keys(hosts), "Target");
  for (const [label, target, shown] of ROWS) print(label, Object.values(hosts).map(shown), target);
  return hosts;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await benchWorkbook();
