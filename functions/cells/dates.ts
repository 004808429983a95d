/** Dates as Excel's serial numbers, and as text. */
import { QmcError } from "../../src/api/errors";
import { quoted } from "./text";

/** 3 October 1954. A smaller number is a time in years. */
export const FIRST_DATE = 20_000;
/** 31 December 9999, the last date in Excel. */
export const LAST_DATE = 2_958_465;

const DAY = 86_400_000;
const EPOCH = Date.UTC(1899, 11, 30);
const MONTHS =
  "january february march april may june july august september october november december".split(
    " ",
  );

const TIME_OF_DAY = /[T ]\d{1,2}:\d\d(:\d\d(\.\d+)?)? ?(Z|[AP]M|[+-]\d\d:?\d\d)?$/i;
const YEAR_FIRST = /^(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})$/;
const DAY_THEN_NAME = /^(\d{1,2})(?:st|nd|rd|th)?[-/. ]?([a-z]{3,9})[-/., ]{0,2}(\d{4}|\d\d)$/i;
const NAME_THEN_DAY = /^([a-z]{3,9})[-/. ]{1,2}(\d{1,2})(?:st|nd|rd|th)?[-/, ]{1,2}(\d{4})$/i;
const YEAR_LAST = /^(\d{1,2})[-/.](\d{1,2})[-/.](\d{4}|\d\d)$/;

export function isDate(moment: number): boolean {
  return moment >= FIRST_DATE;
}

export function isoDate(serial: number): string {
  return new Date(EPOCH + serial * DAY).toISOString().slice(0, 10);
}

/** 1 to 12, or 0 for a word that is no month. */
function monthOf(word: string): number {
  return MONTHS.findIndex((month) => month.startsWith(word.toLowerCase())) + 1;
}

/** Such as `Mar-27`: meant as a date, whether or not it is a whole one. */
export function startsWithMonth(text: string): boolean {
  const word = /^([a-z]{3,9})[-/. ]{0,2}\d/i.exec(text)?.[1];
  return word !== undefined && monthOf(word) > 0;
}

function fieldsOf(name: string, text: string): [string, number, string] | undefined {
  const date = text.replace(TIME_OF_DAY, "");
  let match;
  if ((match = YEAR_FIRST.exec(date))) return [match[1], Number(match[2]), match[3]];
  if ((match = DAY_THEN_NAME.exec(date))) return [match[3], monthOf(match[2]), match[1]];
  if ((match = NAME_THEN_DAY.exec(date))) return [match[3], monthOf(match[1]), match[2]];
  if (!(match = YEAR_LAST.exec(date))) return undefined;

  const [first, second] = [Number(match[1]), Number(match[2])];
  if (match[3].length === 2 || (first !== second && first <= 12 && second <= 12))
    throw new QmcError(
      `${name} is ${quoted(text)}, which is ambiguous: its day, month and year can be read in ` +
        "more than one order. Write it like 2027-03-15 or 15-Mar-2027.",
    );
  return first > 12 ? [match[3], second, match[1]] : [match[3], first, match[2]];
}

/** The serial number of a date typed as text, or undefined if the text is not shaped like one. */
export function parseDate(name: string, text: string): number | undefined {
  const fields = fieldsOf(name, text);
  if (!fields) return undefined;
  const [year, month, day] = fields;
  const date = new Date(Date.UTC(Number(year.padStart(4, "20")), month - 1, Number(day)));
  const serial = (date.getTime() - EPOCH) / DAY;
  if (date.getUTCMonth() === month - 1 && isDate(serial) && !year.startsWith("00")) return serial;
  throw new QmcError(`${name} is ${quoted(text)}, which is not a calendar date from 1955 on.`);
}
