import { amount, oneOf, positive } from "../api/checks";
import type { Barrier } from "../api/trade";
import type { Tile } from "../kernels/tile";
import { vanillaPayoff } from "./european";
import { beyond, overlap, priceTerms, probability, reaching, someLines, type Lift } from "./lift";
import type { Contract } from "./payoff";
import { throughMaturity } from "./schedule";
import { certain, optionTerms } from "./terms";
import { liftingGradients, watchOf } from "./watched";
import * as elementary from "../math/elementary";

/** A price this near the barrier, in logs, has touched it but for rounding. */
const TOUCH = 1e-13;

/**
 * A vanilla that knocks in or out if the price is at or beyond the barrier today or at a fixing.
 * The rebate is paid at maturity, in place of a vanilla that was knocked out or never knocked in.
 */
export function barrier(trade: Barrier): Contract {
  const terms = optionTerms(trade);
  const { side } = terms;
  const { spot, times: watched, past } = watchOf(trade, terms);
  const strike = amount("strike", trade.strike);
  const level = positive("barrier", trade.barrier);
  const rebate = amount("rebate", trade.rebate ?? 0);
  const knock = oneOf("knock", trade.knock, ["down-out", "down-in", "up-out", "up-in"]);
  const out = knock.endsWith("out");
  // The barrier is untouched while safe × (price − barrier) > 0.
  const [safe, nearest] = knock.startsWith("down") ? ([1, "min"] as const) : ([-1, "max"] as const);

  const touched = safe * (Math[nearest](spot, past[nearest]) - level) <= 0;
  const kinks = safe * (past[nearest] - level) > 0 ? [level] : [];
  const kinkSide = safe > 0 ? -1 : 1;
  if (touched || !watched.length) {
    return {
      ...terms,
      payoff: {
        ...(touched === out ? certain(rebate) : vanillaPayoff(terms, strike)),
        kinks,
        kinkSide,
      },
    };
  }

  const times = throughMaturity(watched, terms.maturity);
  const last = times.length - 1;
  const value = (logPrices: Tile) => {
    const extreme = logPrices.slice(0, watched.length).fold(nearest);
    const untouched = extreme.affine(safe, -safe * elementary.log(level)).above(TOUCH);
    const live = out ? untouched : untouched.affine(-1, 1);
    const vanilla = logPrices
      .row(last)
      .exp()
      .affine(side, -side * strike)
      .max(0);
    return vanilla.times(live).plus(live.affine(-rebate, rebate));
  };
  const smoothed = (lift: Lift) => {
    const touches = reaching(someLines(lift, 0, watched.length), level).fold(
      safe > 0 ? "max" : "min",
    );
    const live = beyond(touches, out ? safe : -safe);
    const final = someLines(lift, last, last + 1);
    const pays = overlap(live, beyond(reaching(final, strike), side));
    const option = lift.mean(priceTerms(final, side, -side * strike), pays);
    return rebate
      ? option.plus(probability(lift, beyond(touches, out ? -safe : safe)).affine(rebate))
      : option;
  };
  const payoff = {
    times,
    value,
    smoothed,
    gradient: (logPrices: Float64Array) => logPrices.map(() => 1),
    alternatives: () => liftingGradients(times),
    jumps: true,
    watchesDates: true,
    unbounded: side > 0 && knock !== "up-out",
    kinks,
    kinkSide,
  } as const;
  return { ...terms, payoff };
}
