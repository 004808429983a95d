import { amount, each, oneOf, positive } from "../api/checks";
import { QmcError } from "../api/errors";
import type { Basket } from "../api/trade";
import { assetWeights, averageAgainst } from "./average";
import { extremeValue, smoothedExtreme } from "./extreme";
import type { Contract, Payoff } from "./payoff";
import { sumPayoff, vanillaOn } from "./sum-option";
import { certain, optionTerms, type OptionTerms } from "./terms";
import * as elementary from "../math/elementary";

/** An option on the weighted sum of the final prices, or on the best or worst weighted price. */
export function basket(trade: Basket): Contract {
  const terms = optionTerms(trade);
  const strike = amount("strike", trade.strike);
  const kind = oneOf("basket", trade.basket, ["sum", "max", "min"]);
  if (kind !== "sum") return { ...terms, payoff: bestOrWorst(trade, kind, strike, terms) };
  const { maturity, average, weights } = trade;
  const { times, sum } = averageAgainst({ maturity, fixings: 1, average, weights }, strike, terms);
  return { ...terms, payoff: sumPayoff(times, vanillaOn(sum, terms.side)) };
}

function bestOrWorst(
  trade: Basket,
  extreme: "max" | "min",
  strike: number,
  terms: OptionTerms,
): Payoff {
  const { underlying, maturity, side } = terms;
  if (trade.average === "geometric") {
    throw new QmcError(
      `average=geometric does not apply with basket=${extreme}. Give one of them.`,
    );
  }
  const weights = each(
    "weights",
    assetWeights(trade.weights ?? 1, underlying.spots.length),
    positive,
  );
  if (!maturity) {
    const level = Math[extreme](...underlying.spots.map((spot, asset) => spot * weights[asset]));
    return certain(Math.max(side * (level - strike), 0));
  }
  const logWeights = Float64Array.from(weights, elementary.log);
  const option = { extreme, side, strike };
  return {
    times: [maturity],
    unbounded: side > 0,
    value: (logPrices) => extremeValue(option, logPrices.affine(1, logWeights)),
    // Each asset counts by how near it is to being the extreme.
    gradient: (logPrices) =>
      logPrices.map((log, asset) =>
        elementary.exp((extreme === "max" ? 1 : -1) * (log + logWeights[asset])),
      ),
    smoothed: (lift) =>
      smoothedExtreme(option, { ...lift, base: lift.base.affine(1, logWeights) }, lift),
  };
}
