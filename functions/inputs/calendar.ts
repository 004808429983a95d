/** Turns dates and tenors into years from the valuation date. */
import { QmcError } from "../../src/api/errors";
import { type Clock, clockOf, isDate, isoDate, monthsLater } from "../cells/dates";
import type { Value } from "../cells/grid";
import { asMoment, isTenor, type Moment } from "../cells/moments";
import { nominalYears } from "../cells/tenors";
import { quoted } from "../cells/text";
import { soleValue } from "../cells/values";
import type { Given } from "../options/option";
import type { SharedOptions } from "../options/trade-options";

export interface Calendar {
  /** The valuation date, if there is one. */
  readonly today?: number;
  /** Its time of day, which no time is counted from. */
  readonly clock: Clock;
  readonly daysInYear: number;
  /** The date of a date, or of a tenor from the valuation date. A time has none. */
  dateOf(moment: Moment): number | undefined;
  /** Years from today: negative for a past date. A time is returned as it is. */
  yearsTo(name: string, moment: Moment): number;
  /** The same, for something that cannot be past. */
  yearsAhead(name: string, moment: Moment): number;
}

/** Far past any maturity, and well within the calendar. */
const MOST_MONTHS = 12_000;

function readValuation(value: Value): number {
  if (/^=?(today|now)( ?\(\))?$/i.test(String(value)))
    throw new QmcError(
      `valuation is ${quoted(value)}, but the clock is never read, so that a price can be repeated. ` +
        'Give a date, or the two arguments "valuation", TODAY().',
    );
  const isWords = typeof value === "string" && !/\d/.test(value);
  const moment = isWords ? undefined : asMoment("valuation", value);
  if (typeof moment === "number" && isDate(moment)) return moment;
  const got = typeof moment === "number" ? moment : quoted(value);
  throw new QmcError(`valuation is ${got}, which is not a date. Enter one such as 2027-03-15.`);
}

export function calendarOf(options: Given<SharedOptions>): Calendar {
  const range = options.range("valuation");
  const cell = range ? soleValue("valuation", range) : null;
  const today = range && readValuation(cell);
  const daysInYear = options.word("daycount") === "act/360" ? 360 : 365;

  function dateOf(moment: Moment): number | undefined {
    if (!isTenor(moment)) return isDate(moment) ? moment : undefined;
    const { months, days } = moment;
    const isWhole = Number.isInteger(months) && Number.isInteger(days);
    if (today === undefined || !isWhole || Math.abs(months) > MOST_MONTHS) return undefined;
    return monthsLater(today, months) + days;
  }

  function yearsTo(name: string, moment: Moment): number {
    const date = dateOf(moment);
    if (date === undefined) return isTenor(moment) ? nominalYears(moment, daysInYear) : moment;
    if (today !== undefined) return (date - today) / daysInYear;
    throw new QmcError(
      `${name} holds the date ${isoDate(date)} (${date}), and dates need a valuation date. ` +
        'Add "valuation" and a date to the options.',
    );
  }

  function yearsAhead(name: string, moment: Moment): number {
    if (today === undefined || isTenor(moment) || !isDate(moment) || moment >= today)
      return yearsTo(name, moment);
    throw new QmcError(
      `${name} holds the date ${isoDate(moment)}, which is before valuation, ${isoDate(today)}.`,
    );
  }
  return { today, clock: clockOf(cell), daysInYear, dateOf, yearsTo, yearsAhead };
}
