/**
 * Drives the built playground in a headless browser. Build first, with `npm run build:playground`.
 * Tests take it through suite.ts; a plain script can import it too:
 *
 *   const browser = await launch();
 *   const sheet = await browser.open();
 *   await sheet.type("A1", "=QMC.ASIAN(100,100,4%,30%,1,12)");
 *   console.log(await sheet.read("A1"));
 *   await browser.close();
 */
const { chromium } = require("playwright-core");
const { servePlayground } = require("../../playground/server");
const { NO_BROWSER, findBrowser } = require("./find-browser");
const { CDN, useBuild } = require("./office-builds");

const TIMEOUT = 60_000;

const SWITCHES = [
  // No name resolves, so a stray request is noted but never leaves the machine.
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  "--no-proxy-server",
  // The first two start a process for each window's address bar. This switch replaces Playwright's
  // own, from which the others come.
  `--disable-features=${[
    ...["WebUIOmniboxPopup", "WebUIOmniboxAimPopup"],
    ...["AvoidUnnecessaryBeforeUnloadCheckSync", "DestroyProfileOnBrowserClose", "HttpsUpgrades"],
    ...["HttpsFirstBalancedModeAutoEnable", "LensOverlay", "MediaRouter", "PaintHolding"],
    ...["ThirdPartyStoragePartitioning", "AvoidCorsURLLoaderRestartOnRedirect"],
    ...["OptimizationHints", "NetworkTimeServiceQuerying", "AimEnabled", "PreconnectToSearch"],
    ...["msForceBrowserSignIn", "msEdgeUpdateLaunchServicesPreferredVersion"],
  ]}`,
  // A tab lives too briefly to repay optimising any but its hottest code.
  "--js-flags=--invocation-count-for-maglev=5000 --invocation-count-for-turbofan=30000",
];

/** Runs in the page. Univer asks for every frame, even when idle. The pane keeps the full rate. */
function drawSheetTenTimesASecond() {
  if (window !== window.top) return;
  const request = window.requestAnimationFrame.bind(window);
  const waiting = new Map();
  let lastId = 0;
  function draw(time) {
    for (const id of [...waiting.keys()]) {
      const callback = waiting.get(id);
      waiting.delete(id);
      try {
        callback?.(time);
      } catch (error) {
        reportError(error);
      }
    }
  }
  setInterval(() => waiting.size > 0 && request(draw), 100);
  window.requestAnimationFrame = (callback) => (waiting.set(++lastId, callback), lastId);
  window.cancelAnimationFrame = (id) => void waiting.delete(id);
}

/** One tab of the playground. An address is `B4` or `B4:C9`, on the sheet in view. */
class Playground {
  /** Console errors, uncaught exceptions and outside requests. */
  #problems = [];
  #clicks = 0;

  /** `origins` are the addresses that the page may ask for. */
  constructor(page, origins) {
    /** Playwright's page. */
    this.page = page;
    /** Playwright's locator for what is inside the task pane. */
    this.pane = page.frameLocator("#pane");
    const note = (text) => this.#problems.push(text);
    page.on("console", (message) => {
      if (message.type() === "error") note(`${message.text()} (${message.location().url})`);
    });
    page.on("pageerror", (error) => note(error.stack ?? error.message));
    page.context().on("request", (request) => {
      const url = request.url();
      const allowed = origins.some((origin) => url.startsWith(origin));
      if (/^(http|ws)/.test(url) && !allowed) note(`Outside request: ${url}`);
    });
  }

  /** The pane as a Playwright frame, to run scripts in. */
  paneFrame() {
    return this.page.frames().find((frame) => frame.url().includes("taskpane.html"));
  }

  /** Calls a method of playground/automation.ts. */
  async ask(method, ...args) {
    const call = async ([name, values]) =>
      JSON.stringify([await window.playground[name](...values)]);
    // Parsed here, so that arrays belong to the caller's realm.
    return JSON.parse(await this.page.evaluate(call, [method, args]))[0];
  }

  /** Waits until the add-in has started. */
  async ready() {
    const outcome = await this.page.waitForFunction(
      () => (window.playground ? "ready" : document.getElementById("problem")?.textContent),
      undefined,
      { polling: 50 },
    );
    const state = await outcome.jsonValue();
    if (state !== "ready") throw new Error([state, ...this.#problems].join("\n"));
  }

  /** Opens the same workbook in another tab of the same browser. Its problems are this tab's too. */
  async secondTab() {
    const tab = new Playground(await this.page.context().newPage(), [""]);
    tab.#problems = this.#problems;
    await tab.page.goto(this.page.url(), { waitUntil: "domcontentloaded" });
    await tab.ready();
    return tab;
  }

  async reload() {
    await this.page.reload({ waitUntil: "domcontentloaded" });
    await this.ready();
  }

  /** Waits until no cell in view is busy. It cannot know of a recalculation the pane has yet to ask for. */
  settled() {
    return this.ask("settled");
  }

  select(address) {
    return this.ask("select", address);
  }

  /** Selects cells, and gives the sheet the keyboard. */
  async focus(address) {
    // Never twice in one place, which would be a double click and open the cell's editor.
    const x = this.#clicks++ % 2 ? 200 : 80;
    await this.page.locator("#sheet canvas[id^=univer-sheet-main]").click({
      position: { x, y: 32 },
    });
    await this.select(address);
  }

  /** Types into a cell with the keyboard, and presses Enter. */
  async type(address, text) {
    await this.focus(address);
    await this.page.keyboard.type(text);
    // Univer's list of suggestions lags behind keys this fast, and takes Enter while it is open.
    while (await this.ask("editing")) {
      await this.page.waitForTimeout(200);
      await this.page.keyboard.press("Enter");
    }
  }

  /** Quicker than typing. `contents` is a value, a formula or rows of them; "" clears a cell. */
  write(corner, contents) {
    return this.ask("write", corner, Array.isArray(contents) ? contents : [[contents]]);
  }

  /** Once the sheet has settled: a cell's value, or a range's rows. An error is its code. */
  async read(address) {
    await this.settled();
    const rows = await this.ask("values", address);
    return address.includes(":") ? rows : rows[0][0];
  }

  /** Waits until a cell has settled on a value other than `before`, and returns it. */
  async changed(address, before) {
    for (const deadline = Date.now() + TIMEOUT; Date.now() < deadline;) {
      const value = await this.read(address);
      if (value !== before) return value;
      await this.page.waitForTimeout(50);
    }
    throw new Error(`${address} is still ${before}.`);
  }

  /** The message that came with a cell's error. */
  async message(address) {
    await this.settled();
    return this.ask("message", address);
  }

  /** Every error cell of the sheet in view, as `B4 #VALUE! message`. */
  async errors() {
    await this.settled();
    return this.ask("errors");
  }

  sheets() {
    return this.ask("sheets");
  }

  activate(sheet) {
    return this.ask("activate", sheet);
  }

  /** The playground's Manual calculation box. */
  setManual(manual) {
    return this.page.getByLabel("Manual calculation").setChecked(manual);
  }

  /** Returns the problems so far and forgets them, for a test that expects some. */
  takeProblems() {
    return this.#problems.splice(0);
  }

  /** Throws if there have been console errors or outside requests. */
  check() {
    const problems = this.takeProblems();
    if (problems.length > 0) throw new Error(`The page had problems:\n${problems.join("\n")}`);
  }

  async close() {
    await this.page.context().close();
    this.check();
  }
}

async function launch() {
  const executablePath = findBrowser();
  if (!executablePath) throw new Error(NO_BROWSER);
  const browser = await chromium.launch({ executablePath, args: SWITCHES });
  const server = await servePlayground(0);
  return {
    url: server.url,
    /**
     * A tab with a workbook of its own, blank unless `examples` is set. `query` adds the
     * playground's switches, `build` loads the add-in as deployed under the "windows", "mac" or
     * "web" build of office.js, `prepare(page)` runs before it loads, and other options go to
     * Playwright's `newContext`: `colorScheme`, `forcedColors`, `viewport`.
     */
    async open({ examples = false, query = {}, build, prepare, ...options } = {}) {
      const viewport = { width: 1280, height: 800 };
      const context = await browser.newContext({ viewport, ...options });
      context.setDefaultTimeout(TIMEOUT);
      await context.addInitScript(drawSheetTenTimesASecond);
      const page = await context.newPage();
      const playground = new Playground(page, build ? [server.url, CDN] : [server.url]);
      if (build) await useBuild(page, build);
      await prepare?.(page);
      const search = new URLSearchParams(examples ? query : { examples: "none", ...query });
      await page.goto(`${server.url}?${search}`, { waitUntil: "domcontentloaded" });
      await playground.ready();
      return playground;
    },
    async close() {
      await browser.close();
      await server.close();
    },
  };
}

module.exports = { launch };
