/** What a trade on one asset pays on a given path, read from its term sheet. */
import { total } from "./calculus";
import { discount, fixingWeights, forward, schedule, sideOf } from "./market";

export function paidOn(trade, priceAt) {
  const { product, spot, strike, maturity, barrier, knock = "down-out" } = trade;
  const { times, known } = schedule(trade);
  const fixed = [...known, ...times.map(priceAt)];
  const [final, side] = [priceAt(maturity), sideOf(trade)];
  const gain = (level, against) => Math.max(side * (level - against), 0);
  const [low, high] = [Math.min(spot, ...fixed), Math.max(spot, ...fixed)];
  if (product === "barrier") {
    const touched = knock.startsWith("down") ? low <= barrier : high >= barrier;
    return touched === knock.endsWith("in") ? gain(final, strike) : (trade.rebate ?? 0);
  }
  if (product === "lookback") {
    if (strike === "floating") return gain(final, side > 0 ? low : high);
    return gain(side > 0 ? high : low, strike);
  }
  const weights = fixingWeights(trade, fixed.length);
  const average =
    trade.average === "geometric"
      ? Math.exp(total(fixed.map((value, k) => weights[k] * Math.log(value))))
      : total(fixed.map((value, k) => weights[k] * value));
  if (strike === "floating") return gain(final, average);
  if (product !== "binary") return gain(average, strike);
  return gain(average, strike) && (trade.pays === "asset" ? average : (trade.cash ?? 1));
}

/** The price when the asset follows its forward, as it does with no vol or no time left. */
export const certainPrice = (trade) =>
  discount(trade, trade.maturity) * paidOn(trade, (time) => forward(trade, time));
