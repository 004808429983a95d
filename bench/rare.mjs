import { price } from "qmc-excel";
import { heading, line, target } from "./measure.mjs";
import { asian, scripted, THREE } from "./trades.mjs";

const SEEDS = 20;
const NIG = { vol: { kind: "nig", alpha: 15, beta: -5, delta: 0.5 } };
const HESTON = { vol: { kind: "heston", v0: 0.04, kappa: 1.5, theta: 0.04, xi: 0.5, rho: -0.7 } };
const PUT = { type: "put" };

const barrier = (fixings, knock, level, more) =>
  asian(fixings, { product: "barrier", knock, barrier: level, ...more });
const struck = (product, strike, more) => asian(12, { product, strike, ...more });
function basket(kind, strike, more) {
  const terms = { ...THREE, spot: [100, 100, 100], rate: 0.04, maturity: 1 };
  return { product: "basket", basket: kind, strike, ...terms, ...more };
}

const TRADES = {
  "Down-and-in call at 50": barrier(4, "down-in", 50),
  "The same with a rebate": barrier(4, "down-in", 50, { rebate: 3 }),
  "Up-and-in put at 200": barrier(12, "up-in", 200, PUT),
  "Down-and-out call at 55": barrier(12, "down-out", 55),
  "Up-and-out put at 200": barrier(12, "up-out", 200, PUT),
  "Lookback call, strike 320": struck("lookback", 320),
  "Asian call, strike 250": struck("asian", 250),
  "Binary call, strike 220": struck("binary", 220),
  "Basket call, strike 250": basket("sum", 250),
  "Best-of call, strike 350": basket("max", 350),
  "Worst-of put, strike 30": basket("min", 30, PUT),
  "A far strangle on the average": scripted(12, [
    "mean = AVERAGE(HISTORY(S))",
    "MAX(mean - 210, 0) + MAX(52 - mean, 0)",
  ]),
  "A bond with a far knock-in": scripted(12, "IF(MIN(HISTORY(S)) < 35, S, 100)"),
  "A call with a rare bonus": scripted(
    4,
    "MAX(S - 100, 0) + IF(MIN(HISTORY(S)) < 55 AND S > 100, 10000, 0)",
  ),
  "NIG Asian put, strike 55": struck("asian", 55, { ...NIG, ...PUT }),
  "NIG binary put, strike 60": struck("binary", 60, { ...NIG, ...PUT }),
  "NIG down-and-in call at 60": barrier(4, "down-in", 60, NIG),
  "NIG lookback put, strike 35": struck("lookback", 35, { ...NIG, ...PUT }),
  "Heston Asian put, strike 50": struck("asian", 50, { ...HESTON, ...PUT }),
  "Heston down-and-in call at 50": barrier(4, "down-in", 50, HESTON),
};

/**
 * The true price is taken from 32 times the default points, on a seed of its own. Heston keeps fixed
 * steps, so that its runs and its true price have the same bias.
 */
export async function rare() {
  heading(`Far-out trades: the intervals that hold the true price, of those that do not warn`);
  const counts = [64, 4096].map((points) => ({ points, quiet: 0, held: 0 }));
  for (const [label, trade] of Object.entries(TRADES)) {
    const method = trade.vol === HESTON.vol ? { steps: 24 / trade.fixings } : {};
    const truth = (await price(trade, { ...method, points: 2 ** 17, seed: SEEDS })).price;
    const parts = [truth.toExponential(3)];
    for (const count of counts) {
      const { points } = count;
      const results = await Promise.all(
        Array.from({ length: SEEDS }, (_, seed) => price(trade, { ...method, points, seed })),
      );
      const quiet = results.filter(({ warnings }) => !warnings.length);
      const held = quiet.filter(({ low, high }) => low <= truth && truth <= high).length;
      count.quiet += quiet.length;
      count.held += held;
      parts.push(`${held} of ${quiet.length} at ${points} points`.padStart(23));
    }
    line(label, parts.join("  "));
  }
  const runs = SEEDS * Object.keys(TRADES).length;
  for (const { points, quiet, held } of counts) {
    target(`Coverage at ${points} points`, (100 * held) / quiet, { atLeast: 90 }, "%");
    line(`Runs that warn at ${points} points`, `${(100 * (runs - quiet)) / runs} %`);
  }
}
