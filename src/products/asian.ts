import { either, number, word } from "../api/fields";
import { averageOf, AVERAGING_FIELDS, type Averaging } from "./average";
import { continuousAverage, orContinuous } from "./continuous";
import { option, OPTION_FIELDS, type Option } from "./product";
import { SCHEDULE_FIELDS, type Schedule } from "./schedule";

/** A call pays (average − strike)⁺, or (final price − average)⁺ if the strike floats. */
export interface Asian extends Option, Schedule, Averaging {
  readonly product: "asian";
  readonly strike: number | "floating";
}

export const asian = orContinuous(
  option<Asian>(
    {
      ...OPTION_FIELDS,
      ...SCHEDULE_FIELDS,
      ...AVERAGING_FIELDS,
      strike: either(number, word("floating")),
    },
    (trade, terms) => {
      const { average, final } = averageOf(trade, terms);
      if (trade.strike === "floating") return terms.vanilla(final(), average);
      return terms.vanilla(average, terms.strike(trade.strike));
    },
  ),
  continuousAverage,
);
