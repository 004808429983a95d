import { amount, counted, each, listOf, oneOf, positive } from "../api/checks";
import { QmcError, shown } from "../api/errors";
import { either, flag, number, numbers, optional, word } from "../api/fields";
import type { Node } from "../graph/ops";
import * as elementary from "../math/elementary";
import { logForward, underlyingOf } from "../models/market";
import { barrierValue, type BarrierTerms } from "../payoffs/continuous/barrier";
import type { Contract, Flow } from "../payoffs/payoff";
import { continuousWatch, orContinuous, type Watched } from "./continuous";
import {
  option,
  OPTION_FIELDS,
  sideOf,
  type Option,
  type Product,
  type Terms,
  type View,
} from "./product";
import { calendarOf, fixingTimes, SCHEDULE_FIELDS, type Schedule } from "./schedule";

const KNOCKS = ["down-out", "down-in", "up-out", "up-in", "double-out", "double-in"] as const;
const PAYS = ["vanilla", "cash", "asset"] as const;
const REBATE_TIMES = ["maturity", "hit"] as const;

/** An option that knocks in or out if the price is at or beyond a barrier while that is watched. */
export interface Barrier extends Option, Schedule {
  readonly product: "barrier";
  readonly strike: number;
  /** One level, or the lower and the upper. */
  readonly barrier: number | readonly number[];
  /** By default `down-out`, or `double-out` with two levels. */
  readonly knock?: (typeof KNOCKS)[number];
  /** What is paid if the option is live and the final price is beyond the strike. */
  readonly pays?: (typeof PAYS)[number];
  readonly cash?: number;
  /** Paid in place of an option that was knocked out, or never knocked in. */
  readonly rebate?: number;
  /** When a knock-out pays its rebate. */
  readonly rebateat?: (typeof REBATE_TIMES)[number];
  /** False leaves today's spot unwatched, unless a fixing falls today. */
  readonly watchtoday?: boolean;
}

/** For a barrier on several assets. It must fit in a cell's error, after the cause. */
export const SEVERAL_ASSETS =
  'Use PAYOFF with a script of lines like "IF MIN(S / initial) <= 70% THEN STOP" and "100 * MAX(MIN(S / initial) - 1, 0)", then "let initial" and initial prices.';

/** The levels, as the prices between which nothing is touched, and the way of the knock. */
export function knockOf(trade: Pick<Barrier, "barrier" | "knock">) {
  const given = listOf(trade.barrier);
  const prices = each("barrier", given.length === 1 ? given[0] : given, positive);
  if (prices.length !== 1 && prices.length !== 2)
    throw new QmcError(
      `barrier has ${counted(prices.length, "level")}. Give one, or the lower and the upper.`,
    );
  const [first, second] = prices;
  const knock = oneOf("knock", trade.knock ?? (second ? "double-out" : undefined), KNOCKS);
  const way = knock.endsWith("in") ? "in" : "out";
  if (knock.startsWith("double") !== Boolean(second)) {
    throw new QmcError(
      second
        ? `barrier has two levels, and knock=${knock} is for one. Use knock=double-${way}.`
        : `knock=${knock} needs two levels in barrier, the lower and the upper.`,
    );
  }
  if (first >= second) {
    throw new QmcError(
      `barrier has a lower level, ${shown(first)}, that is not below the upper, ${shown(second)}. Give the lower first.`,
    );
  }
  const levels: BarrierTerms["levels"] = knock.startsWith("up")
    ? { to: first }
    : { from: first, to: second };
  const isBeyond = (price: number) =>
    price <= (levels.from ?? 0) || price >= (levels.to ?? Infinity);
  return { knock, knocksIn: way === "in", levels, isBeyond };
}

function termsOf(trade: Barrier): BarrierTerms & { readonly atHit: boolean } {
  const { levels, knocksIn } = knockOf(trade);
  const [strike, side] = [amount("strike", trade.strike), sideOf(trade)];
  const [pays, cash] = [oneOf("pays", trade.pays, PAYS), amount("cash", trade.cash ?? 1)];
  if (pays !== "cash" && cash !== 1)
    throw new QmcError(`cash is given with pays=${pays}, which does not pay it. Add pays=cash.`);
  const [share, fixed] = { vanilla: [side, -side * strike], cash: [0, cash], asset: [1, 0] }[pays];
  const rebate = amount("rebate", trade.rebate ?? 0);
  const atHit =
    oneOf("rebateat", trade.rebateat, REBATE_TIMES) === "hit" && !knocksIn && rebate !== 0;
  return { levels, knocksIn, strike, side, share, fixed, rebate, atHit };
}

function atFixings(trade: Barrier, terms: Terms): Flow[] {
  const { graph, maturity } = terms;
  const spot = terms.onlySpot(trade.product, SEVERAL_ASSETS);
  const { levels, knocksIn, strike, side, share, fixed, rebate, atHit } = termsOf(trade);
  const { from, to } = levels;
  const clears = (lowest: Node, highest = lowest) => [
    ...(from ? [graph.above(lowest, graph.constant(from))] : []),
    ...(to ? [graph.above(graph.constant(to), highest)] : []),
  ];
  const all = (flags: Node[]) => graph.extreme("min", [graph.one, ...flags]);
  const { known, future } = terms.fixings(trade);
  const watchedSoFar = [...known.flat(), ...(trade.watchtoday === false ? [] : [spot])];
  let untouched = all(watchedSoFar.flatMap((price) => clears(price)));
  const watched = untouched === graph.one ? future().flat() : [];

  const rebates: Flow[] = [];
  if (atHit) {
    const pay = (time: number, before: Node, after: Node) =>
      rebates.push({
        time,
        amount: graph.affine(graph.minus(before, after), rebate),
        atOnce: true,
      });
    pay(0, all(watchedSoFar.flatMap((price) => (price === spot ? [] : clears(price)))), untouched);
    const times = fixingTimes(trade).filter((time) => time > 0);
    watched.forEach((price, k) =>
      pay(times[k], untouched, (untouched = all([untouched, ...clears(price)]))),
    );
  } else if (watched.length) {
    const [lowest, highest] = (["min", "max"] as const).map((op) => graph.extreme(op, watched));
    untouched = all(clears(lowest, highest));
  }

  const [[final], level] = [terms.at(maturity), graph.constant(strike)];
  const paid =
    (trade.pays ?? "vanilla") === "vanilla"
      ? terms.vanilla(final, level)
      : graph.times(
          side > 0 ? graph.above(final, level) : graph.above(level, final),
          graph.affine(final, share, fixed),
        );
  const live = knocksIn ? graph.not(untouched) : untouched;
  const amount = graph.select(live, paid, graph.constant(atHit ? 0 : rebate));
  return [...rebates, { time: maturity, amount }];
}

function continuously(
  trade: Barrier,
  view: View,
  discrete: Product<Barrier>["contract"],
): Contract {
  const underlying = underlyingOf(trade);
  const { spots } = underlying;
  const once = { ...trade, fixings: 1, watchtoday: true };
  // A touch so far settles the matter, and several assets are refused alike.
  const sofar = [...spots, ...calendarOf(once, spots).known.flat()];
  if (spots.length > 1 || sofar.some(knockOf(trade).isBeyond)) return discrete(once, view);

  const terms = termsOf(trade);
  const { levels, atHit, share, side, strike, fixed } = terms;
  const value: Watched["value"] = (bridges, { times, exact, growth, nodes }) => {
    if (!atHit) return barrierValue(terms, bridges);
    const growths = Float64Array.from([0, ...times], (time) => elementary.log(growth(time)));
    const drift =
      logForward(underlying, 0, times[0]) - elementary.log(spots[0]) - bridges.largest / 2;
    const lone = exact && bridges.largest ? { drift, nodes: nodes(48) } : undefined;
    return barrierValue(terms, bridges, { growths, lone });
  };
  const kinkAt = (level: number | undefined, side: 1 | -1) =>
    level ? [{ asset: 0, distance: level - spots[0], side }] : [];
  return continuousWatch(underlying, trade.maturity, view, {
    value,
    kinks: [...kinkAt(levels.from, -1), ...kinkAt(levels.to, 1)],
    costEach: levels.from && levels.to ? 300 : 50,
    rounding: 1e-15 * (Math.abs(share) * spots[0] + Math.abs(fixed) + Math.abs(terms.rebate)),
    timed: atHit,
    integrates: atHit,
    jumps: strike > 0 && share * strike + fixed !== 0,
    unbounded: () => side > 0 && share !== 0 && (terms.knocksIn || !levels.to),
  });
}

export const barrier = orContinuous(
  option<Barrier>(
    {
      ...OPTION_FIELDS,
      ...SCHEDULE_FIELDS,
      barrier: either(number, numbers),
      knock: optional(word(...KNOCKS)),
      pays: optional(word(...PAYS)),
      cash: optional(number),
      rebate: optional(number),
      rebateat: optional(word(...REBATE_TIMES)),
      watchtoday: optional(flag),
    },
    atFixings,
  ),
  continuously,
);
