/** Tells forward points from outright prices. Points shrink to 0 with the time, and outrights to the spot. */
import * as elementary from "../math/elementary";
import { largest, smallest } from "../math/vectors";

/** One asset's quotes, at rising times after today. */
export interface Strip {
  readonly spot: number;
  readonly times: readonly number[];
  readonly prices: readonly number[];
}

/** Numbers are alike if the largest is at most this many times the smallest. */
const ALIKE = { loosely: 1.5, closely: 1.15 };
/** In logs a year: a carry that any asset may have, and one that only a currency in crisis has. */
const CARRY = { usual: 0.1, extreme: 0.5 };
/** A currency's vol is below this. A commodity whose curve is steep has more. */
export const CURRENCY_VOL = 0.25;
/** In deviations from the spot: further than any currency's forward, and than any asset's. */
const FAR = { currency: 8, any: 20 };

const areAlike = (values: readonly number[], ratio: number) =>
  largest(values) <= ratio * smallest(values);

function carriesOf({ spot, times, prices }: Strip): number[] {
  return prices.map((price, k) => elementary.log(price / spot) / times[k]);
}

/** Whether the quotes are further from the spot than interest rates usually put them. */
export function leavesSpot(strip: Strip): boolean {
  return carriesOf(strip).some((carry) => Math.abs(carry) > CARRY.usual);
}

/** Whether the quotes are in proportion to their times, and no steady carry explains it. */
export function growsWithTime(strip: Strip, ratio = ALIKE.loosely): boolean {
  const { times, prices } = strip;
  const carries = carriesOf(strip);
  const yearly = prices.map((price, k) => price / times[k]);
  const isCarry = areAlike(carries, ALIKE.loosely) && largest(carries) <= CARRY.extreme;
  // Between times that lie close together, any prices are nearly in proportion.
  const span = largest(times) / smallest(times);
  const allowed = Math.min(ratio, Math.sqrt(span));
  return span > ALIKE.closely && areAlike(yearly, allowed) && !isCarry;
}

/**
 * A steep commodity curve may show one sign of points, so it takes two. `volTo` is put off, since a
 * model's vol is costly and an ordinary curve does not need it.
 */
export function looksLikePoints(strip: Strip, volTo: (time: number) => number): boolean {
  const { times } = strip;
  if (!leavesSpot(strip)) return false;
  if (times.length > 2 && !areAlike(times, 3) && growsWithTime(strip, ALIKE.closely)) return true;
  const moves = carriesOf(strip).map((carry, k) =>
    Math.abs(carry) > CARRY.extreme ? Math.abs(carry) * Math.sqrt(times[k]) : 0,
  );
  const isProportional = growsWithTime(strip);
  if (!isProportional && !largest(moves)) return false;
  const vol = volTo(times[times.length - 1]);
  const signs = [vol < CURRENCY_VOL, isProportional, largest(moves) > FAR.currency * vol];
  return signs.filter(Boolean).length > 1 || largest(moves) > FAR.any * vol;
}
