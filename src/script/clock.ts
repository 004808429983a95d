/** The times of a script's fixings, and the times and dates that ON and AT are given. */
import { shown } from "../api/errors";
import { errorAt, quote, type Place } from "./syntax";

/** In ON and AT, a number from here up is a date, as Excel counts them. */
export const FIRST_DATE = 20_000;
/** Times that agree to six decimals, half a minute, are one. */
const SAME_TIME = 1e-6;
const LATEST_PAYMENT = 100;

export interface Clock {
  /** Of each fixing, in years. An earlier fixing that has a value but no date has NaN. */
  readonly times: readonly number[];
  readonly maturity: number;
  /** Today's date, and the days in a year. */
  readonly valuation?: number;
  readonly daysInYear: number;
}

export function isoDate(serial: number): string {
  if (serial > 2_958_465) return shown(serial);
  return new Date(Date.UTC(1899, 11, 30 + Math.floor(serial))).toISOString().slice(0, 10);
}

function yearsTo({ valuation, daysInYear }: Clock, place: Place, moment: number): number {
  if (moment < FIRST_DATE) return moment;
  if (valuation !== undefined) return (Math.floor(moment) - valuation) / daysInYear;
  throw errorAt(
    place,
    `${quote(place.source)} holds the date ${isoDate(moment)}, and dates need a valuation date. Add "valuation" and a date to the options.`,
  );
}

/** A time as a message shows it: as a date if the user's own was one. */
function shownLike(moment: number, time: number, { valuation = 0, daysInYear }: Clock): string {
  const date = valuation + time * daysInYear;
  const isDate = moment >= FIRST_DATE && Math.abs(date - Math.round(date)) < 1e-6;
  return isDate ? isoDate(Math.round(date)) : `${Number(time.toPrecision(8))} years`;
}

/** The fixings, counted from 0, that are at these times or dates. */
export function fixingsAt(clock: Clock, place: Place, moments: readonly number[]): Set<number> {
  const { times } = clock;
  const found = new Set<number>();
  for (const moment of moments) {
    const time = yearsTo(clock, place, moment);
    let [low, high] = [0, times.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (times[middle] >= time - SAME_TIME) high = middle;
      else low = middle + 1;
    }
    for (let fixing = low; times[fixing] <= time + SAME_TIME; fixing++) found.add(fixing);
    if (found.has(low) && times[low] <= time + SAME_TIME) continue;
    const near = low === times.length || time - times[low - 1] < times[low] - time ? low - 1 : low;
    throw errorAt(
      place,
      `${quote(place.source)} holds ${shownLike(moment, time, clock)}, which is not a fixing. The nearest fixing is at ${shownLike(moment, times[near], clock)}.`,
    );
  }
  return found;
}

/** The time of a payment that is decided at a fixing. */
export function paymentTime(clock: Clock, place: Place, moment: number, fixing: number): number {
  const [time, now] = [yearsTo(clock, place, moment), clock.times[fixing]];
  const [when, what] = [shownLike(moment, time, clock), quote(place.source)];
  if (time < now - SAME_TIME)
    throw errorAt(
      place,
      `the payment at ${what}, which is ${when}, comes before its fixing at ${shownLike(moment, now, clock)}. Pay then or later.`,
    );
  if (time > clock.maturity + LATEST_PAYMENT)
    throw errorAt(
      place,
      `the payment at ${what} is at ${when}, past the limit of ${LATEST_PAYMENT} years after maturity. Give a date a name with let.`,
    );
  return [now, clock.maturity, 0].find((known) => Math.abs(known - time) <= SAME_TIME) ?? time;
}
