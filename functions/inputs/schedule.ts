/** Maturity, fixings and the values already fixed. */
import { counted } from "../../src/api/checks";
import { QmcError, shown } from "../../src/api/errors";
import { LIMITS } from "../../src/api/limits";
import type { Schedule } from "../../src/api/trade";
import { isDate, isoDate } from "../cells/dates";
import {
  cropped,
  extentOf,
  type Grid,
  isVacant,
  sizeOf,
  transposed,
  type Value,
} from "../cells/grid";
import { withoutHeaders } from "../cells/headers";
import {
  type Expected,
  filledLength,
  firstValues,
  type List,
  listOf,
  nonZeroValues,
  typedLength,
} from "../cells/lists";
import { countOf } from "../cells/numbers";
import { asMoment, asNumber, soleValue } from "../cells/values";
import { type Calendar, checkMoments } from "./calendar";

/** More is a count of days, or 2027-03-15 without quotes, which Excel works out to be 2009. */
const LONGEST_MATURITY = 100;

export type Timeline = Pick<Schedule, "maturity" | "fixings" | "dated">;

export function readMaturity(range: Grid, calendar: Calendar): number {
  const moment = asMoment("maturity", soleValue("maturity", range));
  if (isDate(moment) || moment <= LONGEST_MATURITY) return calendar.yearsAhead("maturity", moment);
  throw new QmcError(
    `maturity is ${moment} years, past the limit of ${LONGEST_MATURITY}. For days, divide by 365. ` +
      'A date in a formula needs quotes: "2027-03-15".',
  );
}

/** A 0 is today where the times reach it in order: first, or right after a past time. */
function momentsOf(list: List): number[] {
  const { cells } = list;
  const isPast = (value: Value) =>
    typeof value === "string" ? value[0] === "-" : Number(value) < 0;
  const isToday = (index: number) =>
    cells[index] === 0 && (index === 0 || isPast(cells[index - 1]));
  const filled = filledLength(list);
  const endsToday = filled > 0 && isToday(filled);
  if (endsToday && typedLength(list) > filled + 1)
    throw new QmcError(
      "fixings ends in zeros that may be today or blank cells. Shorten the range.",
    );
  const isGap = (value: Value, index: number) => isVacant(value) && !isToday(index);
  const moments = firstValues(list, filled + Number(endsToday), asMoment, isGap);
  // Before a date, a 0 is no time but a blank.
  return moments.some(isDate) ? nonZeroValues(list, asMoment) : moments;
}

function tooMany(count: number): QmcError {
  return new QmcError(`fixings has ${shown(count)} dates. The limit is ${shown(LIMITS.fixings)}.`);
}

/** One whole number that is too small to be a date. */
function countIn(list: List, calendar: Calendar): number | undefined {
  const [first] = list.cells;
  if (filledLength(list) > 1 || first === null) return undefined;
  if (first === 0)
    throw new QmcError("fixings is blank or 0. It takes a count from 1 up, or a list.");
  const count = countOf(String(first));
  if (count === undefined) return undefined;
  if (!isDate(count)) return count;
  if (calendar.hasValuation && calendar.yearsTo("fixings", count) > -10) return undefined;
  throw new QmcError(
    `fixings is ${count}. As a count it is past the limit of ${shown(LIMITS.fixings)}; ` +
      `as a date it ${calendar.hasValuation ? "is long before the" : "needs a"} valuation date.`,
  );
}

export function readTimeline(maturityRange: Grid, fixings: Grid, calendar: Calendar): Timeline {
  const maturity = readMaturity(maturityRange, calendar);
  const list = listOf("fixings", fixings);
  if (filledLength(list) > LIMITS.fixings) throw tooMany(filledLength(list));
  const count = countIn(list, calendar);
  if (count !== undefined) return { maturity, fixings: count };

  const moments = momentsOf(list);
  checkMoments("fixings", moments);
  const times = moments.map((moment) => calendar.yearsTo("fixings", moment));
  if (!isDate(moments[0])) return { maturity, fixings: times };
  const late = times.findIndex((time) => time > maturity);
  if (late >= 0)
    throw new QmcError(
      `fixings holds the date ${isoDate(moments[late])}, which is after maturity.`,
    );
  return { maturity, fixings: times, dated: true };
}

/** A list for one asset; otherwise a row for each fixing. */
export function readPast(range: Grid, assets: Expected): Schedule["past"] {
  const { grid } = withoutHeaders(range);
  const { rows, columns } = extentOf(grid);
  if (rows === 0) return undefined;
  if (assets.count === 1 && Math.min(rows, columns) === 1)
    return nonZeroValues(listOf("past", range), asNumber);
  if (columns !== assets.count && rows !== assets.count)
    throw new QmcError(
      `past is ${sizeOf(rows, columns)}, but ${assets.reason}. It takes a row for each fixing ` +
        "and a column for each asset, without dates.",
    );
  const table = cropped(grid, rows, columns);
  return (columns === assets.count ? table : transposed(table)).map((cells, index) =>
    firstValues({ name: `past fixing ${index + 1}`, cells }, assets.count, asNumber, isVacant),
  );
}

/** How many fixings the trade has in all, past ones included. */
export function fixingCount({ fixings, dated, past = [] }: Schedule): Expected {
  const whole = typeof fixings !== "number" && (dated || fixings[0] < 0);
  const count =
    (typeof fixings === "number" ? fixings : fixings.length) + (whole ? 0 : past.length);
  const included = past.length > 0 ? ", past ones included" : "";
  return { count, reason: `the trade has ${counted(count, "fixing")}${included}` };
}
