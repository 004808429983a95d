import { amount, oneOf } from "../api/checks";
import { QmcError } from "../api/errors";
import type { Binary } from "../api/trade";
import { averageAgainst } from "./average";
import type { Contract } from "./payoff";
import { sumPayoff } from "./sum-option";
import { optionTerms } from "./terms";

/** Pays cash, or the average itself, if the average ends strictly beyond the strike. */
export function binary(trade: Binary): Contract {
  const terms = optionTerms(trade);
  const strike = amount("strike", trade.strike);
  const { times, sum } = averageAgainst(trade, strike, terms);
  const inCash = oneOf("pays", trade.pays, ["cash", "asset"]) === "cash";
  const cash = amount("cash", trade.cash ?? 1);
  if (!inCash && cash !== 1)
    throw new QmcError("cash is given with pays=asset, which pays the average. Give one of them.");
  const pays = inCash ? { share: 0, fixed: cash } : { share: 1, fixed: strike };
  const option = { sum, side: terms.side, ...pays, noise: 1e-12 * Math.abs(strike) };
  return { ...terms, payoff: sumPayoff(times, option) };
}
