import { heading, ours, result, target } from "./measure.mjs";
import { asian, HESTON, NIG } from "./trades.mjs";

const TRADES = [
  ["down-and-out call at 90", { product: "barrier", barrier: 90 }],
  ["up-and-out call at 130", { product: "barrier", barrier: 130, knock: "up-out" }],
  ["down-and-in put at 80", { product: "barrier", barrier: 80, knock: "down-in", type: "put" }],
  ["lookback call", { product: "lookback" }],
  ["floating lookback call", { product: "lookback", strike: "floating" }],
];

export async function watched() {
  for (const [model, vol] of Object.entries({ "Black–Scholes": 0.3, NIG, Heston: HESTON })) {
    heading(`Barriers and lookbacks under ${model}, 52 fixings: efficiency, 1 / (se² × seconds)`);
    for (const [title, terms] of TRADES) {
      // One step is Heston's default here. Naming it leaves the scheme's bias out of both errors.
      const run = (method) =>
        ours(asian(52, { vol, ...terms }), { steps: 1, ...method }, { runs: 3, warmUps: 1 });
      const [own, bridge] = [await run({}), await run({ path: "bridge" })];
      result(`${title}, auto`, own);
      result(`${title}, path=bridge`, bridge);
      target("auto over path=bridge", own.efficiency / bridge.efficiency, { atLeast: 3 });
    }
  }
}
