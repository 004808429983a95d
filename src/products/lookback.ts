import { amount } from "../api/checks";
import type { Lookback } from "../api/trade";
import type { Tile } from "../kernels/tile";
import { extremeValue, smoothedExtreme, type ExtremeOption } from "./extreme";
import { priceTerms, someLines, type Lift } from "./lift";
import type { Contract } from "./payoff";
import { throughMaturity } from "./schedule";
import { certain, optionTerms } from "./terms";
import { liftingGradients, watchOf } from "./watched";

/**
 * A call pays (maximum − strike)⁺, or (final price − minimum)⁺ if the strike floats; a put pays
 * (strike − minimum)⁺ or (maximum − final price)⁺. Each is what the extreme so far has locked in,
 * plus an option on beating that extreme.
 */
export function lookback(trade: Lookback): Contract {
  const terms = optionTerms(trade);
  const { side } = terms;
  const watch = watchOf(trade, terms);
  const strike = trade.strike === "floating" ? undefined : amount("strike", trade.strike);
  const beating = strike === undefined ? (-side as 1 | -1) : side;
  const extreme = beating > 0 ? "max" : "min";
  const toBeat = Math[extreme](watch.past[extreme], strike ?? watch.past[extreme]);
  const record = Math[extreme](toBeat, watch.spot);
  const option: ExtremeOption = { extreme, side: beating, strike: record };
  const kinks = Number.isFinite(toBeat) ? [toBeat] : [];

  // A floating payoff is floored at 0, which is to count the final price in the extreme.
  const times = strike === undefined ? throughMaturity(watch.times, terms.maturity) : watch.times;
  const locked = side * (strike === undefined ? watch.spot - record : record - strike);
  if (!times.length) return { ...terms, payoff: { ...certain(locked), kinks } };

  const last = times.length - 1;
  const payoff = {
    times,
    value: (logPrices: Tile) =>
      extremeValue(option, logPrices).plus(
        strike === undefined
          ? logPrices
              .row(last)
              .exp()
              .affine(side, -side * record)
          : locked,
      ),
    smoothed: (lift: Lift) =>
      smoothedExtreme(option, lift, lift).plus(
        strike === undefined
          ? lift.mean(priceTerms(someLines(lift, last, last + 1), side, -side * record), {})
          : locked,
      ),
    gradient: (logPrices: Float64Array) =>
      logPrices.map((_, date) => 1 - (strike === undefined && date === last ? times.length : 0)),
    alternatives: () => [new Float64Array(times.length).fill(1), ...liftingGradients(times)],
    watchesDates: true,
    unbounded: strike === undefined || side > 0,
    kinks,
  };
  return { ...terms, payoff };
}
