import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { chromium } from "playwright-core";
import { servePlayground } from "../playground/server.js";
import { withControl } from "./workbook/scenario.mjs";
import { longestShares } from "./workbook/trace.mjs";

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));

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

/** `use` gets a page that has the functions of in-page.mjs. */
async function withPage(executablePath, use) {
  const entryPoints = [pathOf("in-page.mjs")];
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
    await page.route("**/in-page.js", (route) =>
      route.fulfill({ contentType: "text/javascript", body: outputFiles[0].text }),
    );
    await page.goto(url);
    await page.addScriptTag({ url: `${server.url}in-page.js` });
    return await use(page, browser);
  } finally {
    await browser.close();
    await server.close();
  }
}

const call = (page, name, argument) =>
  page.evaluate(([name, argument]) => window[name](argument), [name, argument]);

/** Calls a function of in-page.mjs in a page that hosts the built add-in. */
export function inBrowser(executablePath, name, argument) {
  return withPage(executablePath, async (page, browser) => {
    const figures = await withControl(() => call(page, name, argument));
    return { ...figures, peakMb: await rendererPeakMb(browser) };
  });
}

/** Who holds the main thread under one of the scenario's `BURSTS`, in an add-in that has priced one cell. */
export function traceBurst(executablePath, burst) {
  return withPage(executablePath, async (page) => {
    await call(page, "openSheet");
    return longestShares(page, () => call(page, "enterBurst", burst));
  });
}
