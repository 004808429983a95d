import { availableParallelism } from "node:os";
import { findBrowser, NO_BROWSER } from "../test/browser/find-browser.js";
import { inBrowser } from "./browser.mjs";
import { heading, line, ours, result, target } from "./measure.mjs";
import { cLoop, quantlib, scipy } from "./peers.mjs";
import { asian, TEXTBOOK } from "./trades.mjs";

export async function speed() {
  heading("Speed: path=standard; scramble=matousek, 250 fixings, 4096 × 16 points, one worker");
  const trade = asian(250);
  const figures = {
    "qmc-excel": await ours(trade, TEXTBOOK, { runs: 15 }),
    "NumPy + SciPy": scipy(trade, "standard"),
    "QuantLib, Sobol' + bridge": quantlib(trade, "sobol"),
    "C, 128-bit vectors": await cLoop(250, []),
    "C, this processor's vectors": await cLoop(250, ["-march=native"]),
  };
  for (const [label, found] of Object.entries(figures)) result(label, found, 250 * 4096 * 16);
  const [own, peer, , narrow, native] = Object.values(figures).map((found) => found?.seconds);
  target("Speed over SciPy's", peer / own, { atLeast: 4 });
  target("Time over the 128-bit C loop's", own / narrow, { atMost: 2 });
  target("Time over the native C loop's", own / native, { atMost: 2 });

  heading("Two workers against one, 250 fixings");
  for (const [label, method] of Object.entries({
    "path=standard; scramble=matousek": TEXTBOOK,
    auto: {},
  })) {
    const [one, two] = [
      await ours(trade, method, { runs: 15 }),
      await ours(trade, method, { runs: 15, warmUps: 6, workers: 2 }),
    ];
    target(label, one.seconds / two.seconds, { atLeast: 1.7 });
  }

  heading("A warm 12-fixing Asian at defaults");
  const [small, smallPeer] = [
    await ours(asian(12), {}, { runs: 21, warmUps: 10 }),
    scipy(asian(12), "pca", 21),
  ];
  result("qmc-excel", small);
  result("SciPy + PCA", smallPeer);
  target("Time over SciPy's", small.seconds / smallPeer?.seconds, { atMost: 1 });

  heading("The add-in in Chromium beside the library in Node, each on its default workers");
  const browser = findBrowser();
  if (!browser) return console.log(NO_BROWSER);
  const jobs = {
    "path=standard; scramble=matousek, 250": { trade, method: TEXTBOOK },
    "auto, 250 fixings": { trade, method: {} },
    "auto, 12 fixings": { trade: asian(12), method: {} },
  };
  const requests = Object.values(jobs).map((job) => ({ kind: "price", ...job }));
  const { seconds } = await inBrowser(browser, "measureRequests", requests);
  for (const [k, [label, job]] of Object.entries(jobs).entries()) {
    const node = await ours(job.trade, job.method, { runs: 15, workers: availableParallelism() });
    line(
      label,
      `Chromium ${(1000 * seconds[k]).toFixed(1)} ms, Node ${(1000 * node.seconds).toFixed(1)} ms`,
    );
  }
}
