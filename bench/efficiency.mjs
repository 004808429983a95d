import { price } from "qmc-excel";
import { heading, ours, result, target } from "./measure.mjs";
import { quantlib, scipy } from "./peers.mjs";
import { asian, barrier, basket } from "./trades.mjs";

export async function efficiency() {
  for (const [title, trade, atLeast, runs] of [
    ["one asset, 250 fixings", asian(250), 1e6, 7],
    ["the Imai–Tan basket, ρ = 0.4", basket(0.4), 1e4, 3],
    ["the Imai–Tan basket, ρ = 0", basket(0), 1e3, 3],
  ]) {
    heading(`Efficiency, 1 / (se² × seconds): ${title}`);
    const [own, peer] = [await ours(trade, {}, { runs, warmUps: 1 }), scipy(trade, "pca", runs)];
    result("qmc-excel, auto", own);
    result("qmc-excel, path=pca", await ours(trade, { path: "pca" }, { runs, warmUps: 0 }));
    result("SciPy + PCA", peer);
    if (!("corr" in trade))
      result("QuantLib, with its geometric control", quantlib(trade, "control"));
    target("auto over SciPy + PCA", own.efficiency / peer?.efficiency, { atLeast });
  }

  heading("He and Wang's barrier: the variance of VPO + MQR over that of auto, 200 replicates");
  for (const dates of [16, 128]) {
    const paper = await price(barrier(dates), {
      path: "mqr",
      smoothing: "vpo",
      scramble: "matousek",
      replicates: 200,
    });
    const own = await price(barrier(dates), { replicates: 200 });
    target(`${dates} dates`, (paper.se / own.se) ** 2, { atLeast: 3 });
  }
}
