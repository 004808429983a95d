import { amount } from "../api/checks";
import type { Asian } from "../api/trade";
import { averageAgainst } from "./average";
import type { Contract } from "./payoff";
import { sumPayoff, vanillaOn } from "./sum-option";
import { optionTerms } from "./terms";

/** A call pays (average − strike)⁺, or (final price − average)⁺ if the strike floats. */
export function asian(trade: Asian): Contract {
  const terms = optionTerms(trade);
  const strike = trade.strike === "floating" ? trade.strike : amount("strike", trade.strike);
  const { times, sum } = averageAgainst(trade, strike, terms);
  return { ...terms, payoff: sumPayoff(times, vanillaOn(sum, terms.side)) };
}
