/** Turns dates into years from the valuation date. */
import { QmcError } from "../../src/api/errors";
import { isDate, isoDate } from "../cells/dates";
import { asMoment, soleValue } from "../cells/values";
import type { Given } from "../options/given";

export interface Calendar {
  readonly hasValuation: boolean;
  /** Years from today: negative for a past date. A time is returned as it is. */
  yearsTo(name: string, moment: number): number;
  /** The same, for something that cannot be past. */
  yearsAhead(name: string, moment: number): number;
}

export function calendarOf(options: Given): Calendar {
  const range = options.range("valuation");
  const today = range && asMoment("valuation", soleValue("valuation", range));
  if (today !== undefined && !isDate(today))
    throw new QmcError(`valuation is ${today}, which is not a date. Enter one such as 2027-03-15.`);
  const daysInYear = options.word("daycount") === "act/360" ? 360 : 365;

  function yearsTo(name: string, moment: number): number {
    if (!isDate(moment)) return moment;
    if (today !== undefined) return (moment - today) / daysInYear;
    throw new QmcError(
      `${name} holds the date ${isoDate(moment)} (${moment}), and dates need a valuation date. ` +
        'Add "valuation" and a date to the options.',
    );
  }
  return {
    hasValuation: today !== undefined,
    yearsTo,
    yearsAhead(name, moment) {
      if (today === undefined || !isDate(moment) || moment >= today) return yearsTo(name, moment);
      throw new QmcError(
        `${name} holds the date ${isoDate(moment)}, which is before valuation, ${isoDate(today)}.`,
      );
    },
  };
}

/** Refuses a list that mixes times with dates, or whose dates are out of order. */
export function checkMoments(name: string, moments: readonly number[]): void {
  moments.forEach((moment, index) => {
    if (index === 0) return;
    const before = moments[index - 1];
    if (isDate(moment) !== isDate(before))
      throw new QmcError(
        `${name} mixes dates with times in years, at entries ${index} and ${index + 1}. Use one or the other.`,
      );
    if (isDate(moment) && moment < before)
      throw new QmcError(
        `${name} is out of order: ${isoDate(moment)} comes after ${isoDate(before)}. Sort it by date.`,
      );
  });
}
