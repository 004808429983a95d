/**
 * Tells how surely a number is a date. A cell passes a date as a bare number, and an index level or a
 * notional may be the same number.
 */
import { FIRST_DATE, isoDate, type Clock } from "./clock";
import type { Unit } from "./values";

/** The end of 2099. A larger number is an amount, or stands for never. */
const LAST_DATE = 73_050;
/** 2000 to 2074. A number outside them, such as 32767 or 65535, may stand for never. */
const TRADED = { from: 36_526, to: 63_918 };
/** How many years before a trade's first fixing, or after its maturity, one of its dates may be. */
const MARGIN = 1;

/** Such as 20270615. */
export const isCompact = (value: number) =>
  value > 1.9e7 && /^(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])$/.test(String(value));

export const mayBeDate = (value: number) =>
  value >= FIRST_DATE && (value <= LAST_DATE || isCompact(value));

/** Whether it is a whole day in the trade's life, and neither a round amount nor a level of an asset. */
export function isTradeDate(value: number, clock: Clock, spots: readonly number[]): boolean {
  const { valuation = NaN, daysInYear, times, maturity } = clock;
  const time = (value - valuation) / daysInYear;
  return (
    time <= maturity + MARGIN &&
    time >= Math.min(times.find(Number.isFinite) ?? 0, 0) - MARGIN &&
    Number.isInteger(value) &&
    value % 50 !== 0 &&
    !spots.some((spot) => value < 2 * spot && spot < 2 * value)
  );
}

/** Whether it is a date if it is no amount, which is so of whatever is compared with a time. */
export function isDateIfTime({ date = 0, given, sure }: Unit): boolean {
  const isTraded = date >= TRADED.from && date <= TRADED.to && date % 5000 !== 0;
  return Boolean(sure || (given && (isTraded || isCompact(date))));
}

/** As a message names it. */
export function dateNamed({ date = 0, sure }: Unit, isKnown = sure): string {
  const day = isCompact(date) ? date : `${isoDate(date)} (${Math.floor(date)})`;
  return `${isKnown ? "" : "what may be "}the date ${day}`;
}
