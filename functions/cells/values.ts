/** One cell's value as a number, a count, or a time or date. */
import { QmcError } from "../../src/api/errors";
import { FIRST_DATE, isDate, LAST_DATE, parseDate } from "./dates";
import { extentOf, type Grid, sizeOf, type Value } from "./grid";
import { withoutHeaders } from "./headers";
import { type CountRange, parseCount, parseNumber, readingsOf } from "./numbers";
import { quoted } from "./text";

export type Reader<T> = (name: string, value: Value) => T;

/** The one value of a range, which may also hold a header and blanks. */
export function soleValue(name: string, range: Grid): Value {
  const { grid } = withoutHeaders(range);
  const { rows, columns } = extentOf(grid);
  if (rows * columns <= 1) return grid[0][0];
  throw new QmcError(`${name} is a range of ${sizeOf(rows, columns)} cells. It takes one value.`);
}

export function missing(name: string): QmcError {
  return new QmcError(`${name} is missing or blank.`);
}

export function asNumber(name: string, value: Value): number {
  if (typeof value === "number") return value;
  if (typeof value === "string") return parseNumber(name, value);
  if (value === null) throw missing(name);
  throw new QmcError(`${name} is ${quoted(value)}, which is not a number.`);
}

/** A time in years, or a date's serial number without its time of day. */
export function asMoment(name: string, value: Value): number {
  const date = typeof value === "string" ? parseDate(name, value) : undefined;
  if (date !== undefined) return date;
  if (typeof value === "string" && readingsOf(value).length === 0)
    throw new QmcError(
      `${name} is ${quoted(value)}. It takes years, such as 0.5, or a date, such as 2027-03-15.`,
    );
  const moment = asNumber(name, value);
  if (moment < LAST_DATE + 1) return isDate(moment) ? Math.floor(moment) : moment;
  throw new QmcError(
    `${name} is ${moment}, which is past the limit: Excel's dates run from ${FIRST_DATE} to ${LAST_DATE}.`,
  );
}

export function readNumber(name: string, range: Grid): number {
  return asNumber(name, soleValue(name, range));
}

export function readCount(name: string, range: Grid, limits?: CountRange): number {
  const value = soleValue(name, range);
  if (value === null) throw missing(name);
  return parseCount(name, String(value), limits);
}
