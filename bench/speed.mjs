import { availableParallelism } from "node:os";
import { findBrowser, NO_BROWSER } from "../test/browser/find-browser.js";
import { inBrowser } from "./browser.mjs";
import { heading, inTurn, line, ours, result, target } from "./measure.mjs";
import { cLoop, quantlib, scipy } from "./peers.mjs";
import { asian, TEXTBOOK } from "./trades.mjs";

const COORDINATES = 250 * 4096 * 16;

export async function speed() {
  heading("Speed: path=standard; scramble=matousek, 250 fixings, 4096 × 16 points, one worker");
  const trade = asian(250);
  const runners = {
    "qmc-excel": () => ours(trade, TEXTBOOK),
    "NumPy + SciPy": () => scipy(trade, "standard", 3),
    "C, 128-bit vectors": () => cLoop(250, []),
    "C, this processor's vectors": () => cLoop(250, ["-march=native"]),
  };
  const figures = await inTurn(Object.values(runners));
  Object.keys(runners).forEach((label, k) => result(label, figures[k], COORDINATES));
  result("QuantLib, Sobol' + bridge", quantlib(trade, "sobol"), COORDINATES);
  const [own, peer, narrow, native] = figures.map((found) => found?.seconds);
  target("Speed over SciPy's", peer / own, { atLeast: 4 });
  target("Time over the 128-bit C loop's", own / narrow, { atMost: 2 });
  target("Time over the native C loop's", own / native, { atMost: 2 });

  heading("Two workers against one, 250 fixings");
  for (const [label, method] of Object.entries({
    "path=standard; scramble=matousek": TEXTBOOK,
    auto: {},
  })) {
    const [one, two] = await inTurn(
      [1, 2].map((workers) => () => ours(trade, method, { runs: 8, workers })),
    );
    target(label, one.seconds / two.seconds, { atLeast: 1.7 });
  }

  heading("A warm 12-fixing Asian at defaults");
  const [byDefault, alone, smallPeer] = await inTurn([
    () => ours(asian(12), {}, { runs: 21, workers: availableParallelism() }),
    () => ours(asian(12), {}, { runs: 21 }),
    () => scipy(asian(12), "pca", 21),
  ]);
  result("qmc-excel, default workers", byDefault);
  result("qmc-excel, one worker", alone);
  result("SciPy + PCA", smallPeer);
  target("Time over SciPy's, default workers", byDefault.seconds / smallPeer?.seconds, {
    atMost: 1,
  });
  target("Time over SciPy's, one worker", alone.seconds / smallPeer?.seconds, { atMost: 1 });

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
