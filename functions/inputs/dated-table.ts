/** A table of dates and values, in any order, from which the values at given dates are taken. */
import { QmcError } from "../../src/api/errors";
import { compactDate, isDate, isoDate, LAST_DATE, looksLikeDate } from "../cells/dates";
import { cropped, extentOf, isVacant, type Value } from "../cells/grid";
import { type Body, flipped, type Labels } from "../cells/headers";
import { isFailure } from "../cells/labels";
import { isDated, momentReader } from "../cells/moments";
import { readingsOf } from "../cells/numbers";
import { quoted } from "../cells/text";
import type { Warn } from "../cells/units";

type Row = readonly Value[];

export interface DatedTable {
  /** The labels of the columns of values, and how many columns there are. */
  readonly labels: Labels;
  readonly width: number;
  /** The values at a date, or undefined where it has no row. */
  at(date: number): Row | undefined;
}

/** What tells a column of dates from one of large values, since an Excel date is only a number. */
export interface Clues {
  /** The dates that the table would be asked for. */
  readonly wanted: readonly number[];
  /** How many values each of them needs. */
  readonly width: number;
  /** Whether a number that could be a date could not be a value. */
  isNoValue?(value: number): boolean;
}

export const DATE_HEADER =
  /^\W*((fixing|obs\w*\.?|trade|value)[ _]?)?(dates?|days?|datum|as of)\W*$/i;

/** The serial number that a number would be as a date. */
export function serialOf(number: number): number | undefined {
  return number < LAST_DATE + 1
    ? isDate(number)
      ? Math.floor(number)
      : undefined
    : compactDate(number);
}

/** A way to take the table: its dates in the first or the last column. */
function candidate({ grid, top }: Body, column: number, clues: Clues) {
  const numbers: number[] = [];
  let [texts, others] = [0, 0];
  for (const row of grid) {
    const cell = row[column];
    if (isVacant(cell)) continue;
    const number = typeof cell === "string" ? readingsOf(cell)[0] : Number(cell);
    if (number === undefined && looksLikeDate(String(cell))) texts++;
    else if (number === undefined) others++;
    else if (serialOf(number) === undefined) return undefined;
    else numbers.push(number);
  }
  if (texts + numbers.length < Math.max(others, 1)) return undefined;
  const serials = new Set(numbers.map(serialOf));
  const hits = clues.wanted.filter((date) => serials.has(date)).length;
  const [rows, columns] = [grid.length, grid[0].length];
  const fitsUndated = rows === clues.width || columns === clues.width;
  const fitsDated = columns - 1 === clues.width || top.length > 1;
  const isSure =
    texts > 0 ||
    DATE_HEADER.test(top[column] ?? "") ||
    (numbers.length > 0 && numbers.every((number) => clues.isNoValue?.(number))) ||
    (fitsDated && hits >= (fitsUndated && clues.wanted.length > 1 ? 2 : 1));
  return isSure ? { grid, top, column, score: hits + texts + Number(fitsDated) / 2 } : undefined;
}

/** The table that a range is, either way round, or undefined if it has no dates beside its values. */
export function datedTable(
  name: string,
  body: Body,
  clues: Clues,
  warn: Warn,
): DatedTable | undefined {
  const { rows, columns } = extentOf(body.grid);
  if (rows * columns <= 1) return undefined;
  const upright = { ...body, grid: cropped(body.grid, rows, columns) };
  const isOnlyDate = (cell: Value) =>
    clues.wanted.includes(Number(cell)) || clues.isNoValue?.(Number(cell));
  if (Math.min(rows, columns) === 1 && upright.grid.flat().every(isOnlyDate)) return undefined;
  const [best] = [upright, flipped(upright)]
    .filter(({ grid }) => grid[0].length > 1)
    .flatMap((way) => [0, way.grid[0].length - 1].flatMap((at) => candidate(way, at, clues) ?? []))
    .sort((a, b) => b.score - a.score);
  if (!best) return undefined;

  const { grid, top, column } = best;
  const read = momentReader({ name, cells: grid.map((row) => row[column]) }, warn);
  const byDate = new Map<number, Row[]>();
  grid.forEach((row, index) => {
    // A vendor fills the rows past its last date with errors.
    if (row.every((cell) => isVacant(cell) || isFailure(cell))) return;
    const place = `${name}'s date (entry ${index + 1})`;
    const date = read(place, row[column] === 0 ? null : row[column]);
    if (!isDated(date)) throw new QmcError(`${place} is ${quoted(row[column])}, which is no date.`);
    byDate.set(Number(date), [...(byDate.get(Number(date)) ?? []), row]);
  });
  return {
    labels: top.toSpliced(column, 1),
    width: grid[0].length - 1,
    at(date) {
      const [first, ...others] = (byDate.get(date) ?? []).map((row) => row.toSpliced(column, 1));
      if (others.every((row) => row.every((cell, k) => cell === first[k]))) return first;
      throw new QmcError(`${name} has different values for ${isoDate(date)}. Keep one row.`);
    },
  };
}

export function noValueFor(name: string, missing: readonly number[]): QmcError {
  const more = missing.length > 1 ? `, nor for ${missing.length - 1} more` : "";
  return new QmcError(
    `${name} has no value for the fixing on ${isoDate(missing[0])}${more}. Add it, or take the date out of fixings.`,
  );
}

export function noDatesFor(name: string): QmcError {
  return new QmcError(
    `${name} is a table of dates and values, but fixings has no dates to match them to. ` +
      "List the fixing dates, or give the values alone.",
  );
}
