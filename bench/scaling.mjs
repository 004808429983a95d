import { effectiveDimension } from "qmc-excel";
import { COLD, heading, line, ours, peakMb, target, timed } from "./measure.mjs";
import { asian, basket, decayingBasket } from "./trades.mjs";

export async function scaling() {
  heading("Scaling under auto, one worker");
  const seconds = async (trade, method) =>
    (await ours(trade, method, { runs: 3, warmUps: 1 })).seconds;
  for (const few of [25, 250, 1000]) {
    target(
      `${10 * few} fixings against ${few}`,
      (await seconds(asian(10 * few))) / (await seconds(asian(few))),
      { atMost: 13 },
    );
  }
  // Points go by powers of two, so sixteen times the points is scaled to ten.
  const more = (await seconds(asian(250), { points: 65_536 })) / (await seconds(asian(250)));
  target("Ten times the points", (more * 10) / 16, { atMost: 13 });

  heading("Peak memory of the process");
  target("The Imai–Tan basket", peakMb(basket(0.4), {}), { atMost: 400 }, "MB");
  for (const points of [2 ** 12, 2 ** 18, 2 ** 22]) {
    line(`12 fixings, ${points} points`, `${peakMb(asian(12), { points }).toFixed(0)} MB`);
  }

  heading("EFFDIM's time over the price's, on the Imai–Tan basket");
  for (const path of ["auto", "standard"]) {
    const analysis = await timed(() => effectiveDimension(basket(0.4), { path }, COLD), 1, 0);
    target(`path=${path}`, analysis.seconds / (await seconds(basket(0.4), { path })), {
      atMost: 20,
    });
  }

  heading("Set-up on the 10 × 250 basket with decaying vols (a price on 16 × 2 points)");
  const setUp = (path, runs) =>
    ours(decayingBasket(0.4), { path, points: 16, replicates: 2 }, { runs, warmUps: 0 });
  const [kpa, pca] = [await setUp("kpa", 3), await setUp("pca", 1)];
  line("KPA", `${kpa.seconds.toFixed(3)} s`);
  line("Exact PCA", `${pca.seconds.toFixed(3)} s`);
  target("PCA's time over KPA's", pca.seconds / kpa.seconds, { atLeast: 10 });
}
