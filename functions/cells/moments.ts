/** Times, dates and tenors, in one cell or in a list. */
import { QmcError, shown } from "../../src/api/errors";
import {
  compactDate,
  type DayOrder,
  dayOrderOf,
  FIRST_DATE,
  isDate,
  isoDate,
  LAST_DATE,
  mayBeSwapped,
  parseDate,
} from "./dates";
import { type Grid, isVacant, type Value } from "./grid";
import { hasTopic, particularPart } from "./labels";
import { type List, listOf } from "./lists";
import { readingsOf } from "./numbers";
import { formatTenor, namedTenor, nominalYears, parseTenor, type Tenor, tenorOf } from "./tenors";
import { quoted } from "./text";
import { type Headed, periodOf, type Warn } from "./units";
import { asNumber, type Reader } from "./values";

/** A time in years, a date's serial number without its time of day, or a period from today. */
export type Moment = number | Tenor;

/** More is a count of days, or 2027-03-15 without quotes, which Excel works out to be 2009. */
export const LONGEST_TIME = 100;
/** Insurers' curves run to 150 years. More, under the header `Year`, is a year of the calendar. */
const LONGEST_STATED_TIME = 200;

const TIMES =
  /^\W*(times?|dates?|tenors?|terms?|maturity|maturities|expiry|expiries|days|weeks|months|years|yrs)(?!.*(rate|yield))/i;

/** `Days to expiry` does, but `Term rate` and `Term deposit` do not. */
export function headsTimes(label = ""): boolean {
  return (
    /^(t|ttm|mat\.?|pillars?)$/i.test(label) || (TIMES.test(label) && particularPart(label) === "")
  );
}

export function isTenor(moment: Moment): moment is Tenor {
  return typeof moment === "object";
}

export function isDated(moment: Moment): boolean {
  return !isTenor(moment) && isDate(moment);
}

export function isYears(moment: Moment): boolean {
  return !isTenor(moment) && !isDate(moment);
}

export function formatMoment(moment: Moment): string {
  if (isTenor(moment)) return formatTenor(moment);
  return isDate(moment) ? isoDate(moment) : String(moment);
}

export function asMoment(name: string, value: Value, order?: DayOrder): Moment {
  if (typeof value === "string") {
    const moment = parseDate(name, value, order) ?? parseTenor(value);
    if (moment !== undefined) return moment;
    if (readingsOf(value).length === 0)
      throw new QmcError(
        `${name} is ${quoted(value)}. It takes years, such as 0.5, a tenor, such as 6M, or a date, such as 2027-03-15.`,
      );
  }
  const number = asNumber(name, value);
  if (number < LAST_DATE + 1) return isDate(number) ? Math.floor(number) : number;
  const date = compactDate(number);
  if (date !== undefined) return date;
  throw new QmcError(
    `${name} is ${number}, which is no date such as 20270315, and past the limit: Excel's dates run from ${FIRST_DATE} to ${LAST_DATE}.`,
  );
}

/** The number that a cell holds or spells, if any. */
function numberIn(value: Value): number | undefined {
  if (typeof value === "string") return readingsOf(value)[0];
  return typeof value === "number" ? value : undefined;
}

/** Reads a list's entries in the unit of its header, and in the order of day and month that it shows. */
export function momentReader(list: Headed, warn: Warn): Reader<Moment> {
  const order = dayOrderOf(list.cells);
  if (order && mayBeSwapped(list.cells))
    warn(
      `${list.name} mixes dates with text such as 25/05/2027. Excel may have swapped the day and month of the dates: check them.`,
    );
  const headed = list.header !== undefined || Boolean(list.titles?.length);
  const counts = (value: Value) => !isVacant(value) && (numberIn(value) ?? Infinity) < FIRST_DATE;
  // Dates stay dates under a header such as `Day`.
  const period = headed && list.cells.some(counts) ? periodOf(list) : undefined;
  if (period === undefined || period === "years")
    return (name, value) => asMoment(name, value, order);
  return (name, value) =>
    numberIn(value) === undefined
      ? asMoment(name, value, order)
      : tenorOf(asNumber(name, value), period);
}

/** The range with tenors such as `O/N` in figures, so that none is taken for a header. */
export function withTenorsInFigures(range: Grid): Grid {
  const spelt = (value: Value) => {
    const tenor = typeof value === "string" && namedTenor(value);
    return tenor ? formatTenor(tenor) : value;
  };
  const hasText = (row: readonly Value[]) => row.some((value) => typeof value === "string");
  return range.map((row) => (hasText(row) ? row.map(spelt) : row));
}

/** A row or a column of moments. A first cell such as `Arp 3, 2027` is its first entry. */
export function momentList(name: string, range: Grid): List {
  const list = listOf(name, withTenorsInFigures(range));
  const { header, labels = [] } = list;
  const inLine = header !== undefined && labels.length === 0;
  if (!inLine || !/\d/.test(header) || (hasTopic(header) && !/^\d/.test(header))) return list;
  return { ...list, header: undefined, cells: [header, ...list.cells] };
}

/** Refuses a list that mixes times with dates. Tenors go with either. */
export function checkOneKind(name: string, moments: readonly Moment[]): void {
  const date = moments.findIndex(isDated);
  const time = moments.findIndex(isYears);
  if (date < 0 || time < 0) return;
  throw new QmcError(
    `${name} mixes dates with times in years, at entries ${Math.min(date, time) + 1} and ${Math.max(date, time) + 1}. Use one or the other.`,
  );
}

/** By which times and tenors, or dates, are put in order. */
export const sizeOfMoment = (moment: Moment) => (isTenor(moment) ? nominalYears(moment) : moment);

/** Whether each is earlier than the one before. A date cannot be set against a tenor. */
export function runsBackwards(moments: readonly Moment[]): boolean {
  const isEarlier = (moment: Moment, k: number) =>
    isDated(moment) === isDated(moments[k]) && sizeOfMoment(moment) < sizeOfMoment(moments[k]);
  return moments.length > 1 && moments.slice(1).every(isEarlier);
}

/** Refuses dates or tenors that are out of order. The core checks times. */
export function checkOrder(name: string, moments: readonly Moment[]): void {
  moments.forEach((moment, index) => {
    const before = moments[index - 1] ?? moment;
    const alike = isTenor(moment) ? isTenor(before) : isDated(moment) && isDated(before);
    if (alike && sizeOfMoment(moment) < sizeOfMoment(before))
      throw new QmcError(
        `${name} is out of order: ${formatMoment(moment)} comes after ${formatMoment(before)}. Sort it by date.`,
      );
  });
}

/** Whole numbers such as 1, 3, 6, 12 or 30, 60, 90. A curve in years has 4, 5 or 10 among them. */
function lookLikeCounts(times: readonly number[]): boolean {
  const isUsualYear = (time: number) => [4, 5, 10].includes(time) || !Number.isInteger(time);
  return times.length > 1 && times[times.length - 1] >= 6 && !times.some(isUsualYear);
}

/** Checks a curve's pillars. Past 100 years they are days or months, unless the header says years. */
export function checkPillars(
  name: string,
  list: Headed,
  moments: readonly Moment[],
  warn: Warn,
): void {
  checkOneKind(name, moments);
  checkOrder(name, moments);
  const times = moments.filter(isYears).map(Number);
  const inYears = times.length > 0 && periodOf(list) === "years";
  const longest = inYears ? LONGEST_STATED_TIME : LONGEST_TIME;
  const mend =
    'If they are days or months, head them "Days" or "Months", or write tenors such as 90D.';
  if (times.some((time) => time > longest))
    throw new QmcError(
      `${name} has pillars out to ${shown(times[times.length - 1])} years. ${mend}`,
    );
  if (!inYears && lookLikeCounts(times))
    warn(
      `${name} has pillars from ${times[0]} to ${times[times.length - 1]}, which are read as years. ${mend}`,
    );
}
