import { amount, oneOf } from "../api/checks";
import { QmcError } from "../api/errors";
import { number, optional, word } from "../api/fields";
import { averageOf, AVERAGING_FIELDS, type Averaging } from "./average";
import { continuousAverage, orContinuous } from "./continuous";
import { option, OPTION_FIELDS, type Option } from "./product";
import { SCHEDULE_FIELDS, type Schedule } from "./schedule";

const PAYS = ["cash", "asset"] as const;

/** Pays if the average ends strictly beyond the strike. */
export interface Binary extends Option, Schedule, Averaging {
  readonly product: "binary";
  readonly strike: number;
  /** `asset` pays the average itself. */
  readonly pays?: (typeof PAYS)[number];
  readonly cash?: number;
}

export const binary = orContinuous(
  option<Binary>(
    {
      ...OPTION_FIELDS,
      ...SCHEDULE_FIELDS,
      ...AVERAGING_FIELDS,
      pays: optional(word(...PAYS)),
      cash: optional(number),
    },
    (trade, terms) => {
      const { graph, side } = terms;
      const [strike, { average }] = [terms.strike(trade.strike), averageOf(trade, terms)];
      const inCash = oneOf("pays", trade.pays, PAYS) === "cash";
      const cash = amount("cash", trade.cash ?? 1);
      if (!inCash && cash !== 1)
        throw new QmcError(
          "cash is given with pays=asset, which pays the average. Give one of them.",
        );
      const beyond = side > 0 ? graph.above(average, strike) : graph.above(strike, average);
      return graph.times(beyond, inCash ? graph.constant(cash) : average);
    },
  ),
  continuousAverage,
);
