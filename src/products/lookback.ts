import { amount } from "../api/checks";
import { either, flag, number, optional, word } from "../api/fields";
import type { Node } from "../graph/ops";
import { underlyingOf } from "../models/market";
import { lastOf, massOf } from "../payoffs/continuous/bridges";
import { meanExcess } from "../payoffs/continuous/lookback";
import type { Contract } from "../payoffs/payoff";
import { continuousWatch, orContinuous } from "./continuous";
import {
  option,
  OPTION_FIELDS,
  sideOf,
  type Option,
  type Product,
  type Terms,
  type View,
} from "./product";
import { calendarOf, SCHEDULE_FIELDS, type Schedule } from "./schedule";

/**
 * A call pays (maximum − strike)⁺, or final price − minimum if the strike floats; a put pays
 * (strike − minimum)⁺ or maximum − final price. Today's spot counts, and so does a floating strike's
 * final price.
 */
export interface Lookback extends Option, Schedule {
  readonly product: "lookback";
  readonly strike: number | "floating";
  /** False leaves today's spot out, unless a fixing falls today. */
  readonly watchtoday?: boolean;
}

function atFixings(trade: Lookback, terms: Terms): Node {
  const { graph, side } = terms;
  const [spot, { known, future }] = [terms.onlySpot(trade.product), terms.fixings(trade)];
  const prices = [
    ...known.flat(),
    ...(trade.watchtoday === false ? [] : [spot]),
    ...future().flat(),
  ];
  if (trade.strike === "floating") {
    const [final] = terms.at(terms.maturity);
    const record = graph.extreme(side > 0 ? "min" : "max", [...prices, final]);
    return graph.linear([final, record], [side, -side]);
  }
  const strike = terms.strike(trade.strike);
  const record = graph.extreme(side > 0 ? "max" : "min", [strike, ...prices]);
  return graph.linear([record, strike], [side, -side]);
}

/** The nodes of the integral over the record's level: on one interval, on several exact ones, and on short ones. */
const NODES = { lone: 96, exact: 40, short: 16 };

function continuously(
  trade: Lookback,
  view: View,
  discrete: Product<Lookback>["contract"],
): Contract {
  const underlying = underlyingOf(trade);
  const { spots } = underlying;
  const [spot, side, once] = [spots[0], sideOf(trade), { ...trade, fixings: 1 }];
  const strike = trade.strike === "floating" ? undefined : amount("strike", trade.strike);
  // A put with no strike above 0 pays nothing, and several assets are refused alike.
  if (spots.length > 1 || (side < 0 && (strike ?? 1) <= 0)) return discrete(once, view);

  const way = (strike === undefined ? -side : side) as 1 | -1;
  const farthest = (prices: number[]) => prices.reduce((a, b) => (way * (b - a) > 0 ? b : a));
  const fixed = [...calendarOf(once, spots).known.flat(), strike ?? []].flat();
  const record = farthest([spot, ...fixed]);
  return continuousWatch(underlying, trade.maturity, view, {
    value(bridges, { times, exact, nodes }) {
      const usual = exact ? (times.length === 1 ? NODES.lone : NODES.exact) : NODES.short;
      const excess = meanExcess(bridges, record, way, nodes(usual));
      if (strike !== undefined) return excess.plus(side * (record - strike));
      return massOf(lastOf(bridges), {}, 1)
        .affine(side, -side * record)
        .plus(excess);
    },
    kinks: fixed.length ? [{ asset: 0, distance: farthest(fixed) - spot }] : [],
    costEach: 50 * NODES.exact,
    integrates: true,
    unbounded: () => strike === undefined || side > 0,
  });
}

export const lookback = orContinuous(
  option<Lookback>(
    {
      ...OPTION_FIELDS,
      ...SCHEDULE_FIELDS,
      strike: either(number, word("floating")),
      watchtoday: optional(flag),
    },
    atFixings,
  ),
  continuously,
);
