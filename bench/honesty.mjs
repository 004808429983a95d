import { price } from "qmc-excel";
import { heading, target } from "./measure.mjs";
import { asian, barrier, phoenix, tarn, THREE } from "./trades.mjs";

const SEEDS = 200;
const TRADES = {
  "At the money": asian(16),
  "Far out of the money, strike 200": asian(16, { strike: 200 }),
  Binary: asian(16, { product: "binary" }),
  Barrier: barrier(16),
  "A Phoenix note": phoenix(12),
  "A worst-of Phoenix on three assets": phoenix(12, THREE),
  "A TARN": tarn,
};

/** The true price is taken from 256 times the points, on a seed of its own: its error is under a tenth of theirs. */
export async function honesty() {
  heading(`How often the 95% interval holds the true price, at defaults, over ${SEEDS} seeds`);
  for (const [label, trade] of Object.entries(TRADES)) {
    const truth = (await price(trade, { points: 2 ** 20, seed: SEEDS })).price;
    const results = await Promise.all(
      Array.from({ length: SEEDS }, (_, seed) => price(trade, { seed })),
    );
    const held = results.filter(({ low, high }) => low <= truth && truth <= high).length;
    target(label, (100 * held) / SEEDS, { atLeast: 90 }, "%");
  }
}
