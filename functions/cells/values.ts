/** One cell's value as a number or a count. */
import { QmcError } from "../../src/api/errors";
import { extentOf, type Grid, type Value } from "./grid";
import { withoutHeaders, wrongShape } from "./headers";
import { type CountRange, parseCount, parseNumber } from "./numbers";
import { quoted } from "./text";
import { type Headed, inDecimals, type Quantity, type Warn } from "./units";

export type Reader<T> = (name: string, value: Value) => T;

/** The one value of a range, which may also hold a header and blanks. */
export function soleCell(name: string, range: Grid): Headed {
  const { grid, top, side, titles } = withoutHeaders(range);
  const { rows, columns } = extentOf(grid);
  if (rows * columns > 1) throw wrongShape(name, grid, "one value");
  const [header, ...others] = [top[0], side[0]].filter((label) => label !== undefined);
  return { name, cells: [grid[0][0]], header, titles: [...others, ...titles] };
}

export function soleValue(name: string, range: Grid): Value {
  return soleCell(name, range).cells[0];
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

export function readNumber(name: string, range: Grid): number {
  return asNumber(name, soleValue(name, range));
}

/** A rate or a vol, in the unit of its header. */
export function readDecimal(name: string, range: Grid, quantity: Quantity, warn: Warn): number {
  return asNumber(name, inDecimals(soleCell(name, range), quantity, warn).cells[0]);
}

export function readCount(name: string, range: Grid, limits?: CountRange): number {
  const value = soleValue(name, range);
  if (value === null) throw missing(name);
  return parseCount(name, String(value), limits);
}
