/** Dates as Excel's serial numbers, and as text. */
import { QmcError } from "../../src/api/errors";
import type { Value } from "./grid";
import { readingsOf } from "./numbers";
import { quoted } from "./text";

/** 3 October 1954. A smaller number is a time in years. */
export const FIRST_DATE = 20_000;
/** 31 December 9999, the last date in Excel. */
export const LAST_DATE = 2_958_465;

const LONGEST_DATE = 80;
const DAY = 86_400_000;
const EPOCH = Date.UTC(1899, 11, 30);
const MONTHS =
  "january february march april may june july august september october november december".split(
    " ",
  );

const WEEKDAYS = "sun mon tue wed thu fri sat".split(" ");

/** How a list writes dates such as 03/04/2027. */
export type DayOrder = "day first" | "month first";

const WEEKDAY = "(sun|mon|tue|wed|thu|fri|sat)(?:s|r|rs|day|sday|nesday|rsday|urday)?\\.?";
const WEEKDAY_FIRST = new RegExp(`^${WEEKDAY}(?:[-, ]+|(?=\\d))`, "i");
const WEEKDAY_LAST = new RegExp(`[, ]+\\(?${WEEKDAY}\\)?$`, "i");
const TIME_OF_DAY = /[T ](\d{1,2}):(\d\d)(?::(\d\d(?:\.\d+)?))? ?(?:([AP])M|(Z|[+-]\d\d:?\d\d))?$/i;
const YEAR_FIRST = /^(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})$/;
const YEAR_THEN_NAME = /^(\d{4})[-/. ]?([a-z]{3,9})[-/. ]{0,2}(\d{1,2})$/i;
const DAY_THEN_NAME =
  /^(\d{1,2})(?:st|nd|rd|th)?(?: of |[-/. ]{0,2})([a-z]{3,9})[-/., ]{0,2}(\d{4}|\d\d)$/i;
const NAME_THEN_DAY = /^([a-z]{3,9})[-/. ]{1,2}(\d{1,2})(?:st|nd|rd|th)?[-/, ]{1,2}(\d{4})$/i;
const YEAR_LAST = /^(\d{1,2})[-/.](\d{1,2})[-/.](\d{4}|\d\d)$/;

export function isDate(moment: number): boolean {
  return moment >= FIRST_DATE;
}

function dateAt(serial: number): Date {
  return new Date(EPOCH + serial * DAY);
}

export function isoDate(serial: number): string {
  return dateAt(serial).toISOString().slice(0, 10);
}

/** 1 to 12, or 0 for a word that is no month. */
function monthOf(word: string): number {
  return MONTHS.findIndex((month) => month.startsWith(word.toLowerCase())) + 1;
}

/** Such as `Mar-27`, `Fri 3 Apr` and `Okt 2, 2027`: meant as a date, whether or not it is a whole one. */
export function startsLikeDate(text: string): boolean {
  const rest = text.replace(WEEKDAY_FIRST, "");
  if (rest !== text && /^(\d|[a-z]{3,9}\.? \d{1,2}\b)/i.test(rest)) return true;
  if (NAME_THEN_DAY.test(rest)) return true;
  const word = /^([a-z]{3,9})[-/. ]{0,2}\d/i.exec(rest)?.[1];
  return word !== undefined && monthOf(word) > 0;
}

/** The date alone, without a weekday or a time of day. */
function bareDate(text: string): string {
  if (text.length > LONGEST_DATE) return "";
  return text.replace(WEEKDAY_FIRST, "").replace(WEEKDAY_LAST, "").replace(TIME_OF_DAY, "");
}

export function looksLikeDate(text: string): boolean {
  const date = bareDate(text);
  return [YEAR_FIRST, YEAR_THEN_NAME, DAY_THEN_NAME, NAME_THEN_DAY, YEAR_LAST].some((shape) =>
    shape.test(date),
  );
}

/** A time of day, and its zone's lead on UTC where it states one. Both are in days. */
export interface Clock {
  readonly time: number;
  readonly zone?: number;
}

/** What a cell that holds a date has beside it. */
export function clockOf(value: Value): Clock {
  const match = TIME_OF_DAY.exec(String(value).replace(WEEKDAY_LAST, ""));
  if (!match)
    return { time: (typeof value === "number" ? value : (readingsOf(String(value))[0] ?? 0)) % 1 };
  const [, hour, minutes, seconds = 0, half, zone] = match;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const time = (hours + Number(minutes) / 60 + Number(seconds) / 3600) / 24;
  if (!zone) return { time };
  const lead = /z/i.test(zone) ? 0 : Number(zone.slice(1, 3)) + Number(zone.slice(-2)) / 60;
  return { time, zone: (zone[0] === "-" ? -lead : lead) / 24 };
}

/** The order that a list's entries show, as 25/05/2027 does, unless they disagree. */
export function dayOrderOf(cells: readonly Value[]): DayOrder | undefined {
  const orders = new Set<DayOrder>();
  for (const cell of cells) {
    const match = typeof cell === "string" && YEAR_LAST.exec(bareDate(cell));
    if (match && Number(match[1]) > 12) orders.add("day first");
    if (match && Number(match[2]) > 12) orders.add("month first");
  }
  return orders.size === 1 ? [...orders][0] : undefined;
}

/**
 * Pasted into an Excel that expects the other order, 25/05 stays text while 03/04 becomes the wrong
 * date. The sign is that none of the list's true dates is past the 12th.
 */
export function mayBeSwapped(cells: readonly Value[]): boolean {
  const dates = cells.flatMap((cell) =>
    typeof cell === "number" && isDate(cell) ? dateAt(Math.floor(cell)) : [],
  );
  return (
    dates.every((date) => date.getUTCDate() <= 12) &&
    dates.some((date) => date.getUTCDate() !== date.getUTCMonth() + 1)
  );
}

function fieldsOf(
  name: string,
  text: string,
  order?: DayOrder,
): [string, number, string] | undefined {
  const date = bareDate(text);
  let match;
  if ((match = YEAR_FIRST.exec(date))) return [match[1], Number(match[2]), match[3]];
  if ((match = YEAR_THEN_NAME.exec(date))) return [match[1], monthOf(match[2]), match[3]];
  if ((match = DAY_THEN_NAME.exec(date))) return [match[3], monthOf(match[2]), match[1]];
  if ((match = NAME_THEN_DAY.exec(date))) return [match[3], monthOf(match[1]), match[2]];
  if (!(match = YEAR_LAST.exec(date))) return undefined;

  const [first, second] = [Number(match[1]), Number(match[2])];
  if (match[3].length === 2 || (!order && first !== second && first <= 12 && second <= 12))
    throw new QmcError(
      `${name} is ${quoted(text)}, which is ambiguous: its day, month and year can be read in ` +
        "more than one order. Write it like 2027-03-15 or 15-Mar-2027.",
    );
  const dayFirst = order ? order === "day first" : first > 12;
  return dayFirst ? [match[3], second, match[1]] : [match[3], first, match[2]];
}

function serialOf(year: number, month: number, day: number): number | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  const serial = (date.getTime() - EPOCH) / DAY;
  return year > 1900 && date.getUTCMonth() === month - 1 && isDate(serial) ? serial : undefined;
}

/** The serial number of a date typed as text, or undefined if the text is not shaped like one. */
export function parseDate(name: string, text: string, order?: DayOrder): number | undefined {
  const fields = fieldsOf(name, text, order);
  if (!fields) return undefined;
  const [year, month, day] = fields;
  const serial = serialOf(Number(year.padStart(4, "20")), month, Number(day));
  if (serial === undefined)
    throw new QmcError(`${name} is ${quoted(text)}, which is not a calendar date from 1955 on.`);
  const weekday = (WEEKDAY_FIRST.exec(text) ?? WEEKDAY_LAST.exec(text))?.[1].toLowerCase();
  if (!weekday || weekday === WEEKDAYS[dateAt(serial).getUTCDay()]) return serial;
  throw new QmcError(
    `${name} is ${quoted(text)}, but ${isoDate(serial)} is another day of the week. Correct one of them.`,
  );
}

/** The serial number of a date written as the number 20270315, if it is one. */
export function compactDate(number: number): number | undefined {
  if (!Number.isInteger(number) || number < 1e7 || number >= 3e7) return undefined;
  return serialOf(Math.floor(number / 1e4), Math.floor(number / 100) % 100, number % 100);
}

/** As Excel's EDATE: the same day of the month, or the last day of a shorter month. */
export function monthsLater(serial: number, months: number): number {
  const date = dateAt(serial);
  const [year, month] = [date.getUTCFullYear(), date.getUTCMonth() + months];
  const time = Math.min(Date.UTC(year, month, date.getUTCDate()), Date.UTC(year, month + 1, 0));
  return (time - EPOCH) / DAY;
}
