import { amount } from "../api/checks";
import type { European } from "../api/trade";
import { averageAgainst } from "./average";
import type { Contract, Payoff } from "./payoff";
import { sumPayoff, vanillaOn } from "./sum-option";
import { optionTerms, singleSpot, type OptionTerms } from "./terms";

export function vanillaPayoff(terms: OptionTerms, strike: number): Payoff {
  const { times, sum } = averageAgainst({ maturity: terms.maturity, fixings: 1 }, strike, terms);
  return sumPayoff(times, vanillaOn(sum, terms.side));
}

export function european(trade: European): Contract {
  const terms = optionTerms(trade);
  singleSpot(trade, terms.underlying);
  return { ...terms, payoff: vanillaPayoff(terms, amount("strike", trade.strike)) };
}
