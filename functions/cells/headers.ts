/** Titles and headers above or beside a range, which people select along with its values. */
import { QmcError } from "../../src/api/errors";
import { isDate } from "./dates";
import { extentOf, type Grid, isVacant, sizeOf, transposed, type Value } from "./grid";
import { hasTopic, isFailure, isGeneralLabel, isLabel, MODEL_TEXT } from "./labels";
import { quoted } from "./text";

/** A label for each column or row of values, where it has one. */
export type Labels = readonly (string | undefined)[];

export interface Body {
  readonly grid: Grid;
  readonly top: Labels;
  readonly side: Labels;
  /** The corner's text and any above the header, nearest first. */
  readonly titles: readonly string[];
}

type Line = readonly Value[];

export const MOST_TITLE_ROWS = 20;
const AS_OF = /\b(as (of|at)|valuation|updated|(curve|trade|pricing|close) date)\b/i;

/** Above a header, text may also start with a number or a date: `2027 fixings`. */
export function isTitle(value: Value): boolean {
  if (isLabel(value)) return true;
  if (typeof value !== "string" || MODEL_TEXT.test(value) || isFailure(value)) return false;
  return hasTopic(value.replace(/\b(day|week|month|year|yr|bp)s?\b|%/gi, ""));
}

function isTitleRow(row: Line): boolean {
  const stamped = typeof row[0] === "string" && AS_OF.test(row[0]);
  const isStamp = (value: Value) => typeof value === "string" || isDate(Number(value));
  return row.every((value) => isVacant(value) || (stamped ? isStamp(value) : isTitle(value)));
}

/** Whether the row is the header of the columns below it. */
function headsColumns(grid: Grid, at: number): boolean {
  const row = grid[at];
  const last = row.findLastIndex(isLabel);
  if (last < 0 || !row.every((value) => isVacant(value) || isLabel(value))) return false;
  // A label beside blanks may also name an entry of 0.
  const below = grid[at + 1]?.[0] ?? null;
  if (last === 0 && row.length > 1 && (isVacant(below) || isLabel(below))) return false;

  // Unknown words that come where a value is due are more likely a value that failed.
  const above = grid.slice(0, at).map((cells) => cells[last]);
  const isDue = isGeneralLabel(above[at - 1] ?? null) || (last === 0 && above.every(isZero));
  return at === 0 || !isDue || hasTopic(row[last]) || !/\p{Ll}/u.test(String(row[last]));
}

const isZero = (value: Value) => value === 0;

/** Whether the row is the first of several values that are labelled at their left, under a title. */
function startsLabelledRows(grid: Grid, at: number): boolean {
  const [row, before] = [grid[at], grid[at - 1]];
  if (!row || !isLabel(row[0])) return false;
  const isSpread = row.length > 2 && !isVacant(row[2]);
  if (!isSpread && !isLabel(grid[at + 1]?.[0] ?? null)) return false;
  if (before.every(isVacant)) return true;
  // With no blank row between, the title could be the name of an entry of 0.
  if (!isGeneralLabel(row[0])) return isGeneralLabel(before[0]);
  return isSpread && (!isGeneralLabel(before[0]) || String(before[0]).includes(" "));
}

/** How many rows of titles and blanks stand above the header. */
function titleRows(grid: Grid): number {
  let lead = 0;
  while (lead < Math.min(grid.length, MOST_TITLE_ROWS) && isTitleRow(grid[lead])) lead++;
  for (let at = lead - 1; at >= 0; at--) if (headsColumns(grid, at)) return at;
  for (let at = 1; at <= lead && grid[0].length > 1; at++)
    if (startsLabelledRows(grid, at)) return at;
  return 0;
}

function survey(line: Line): { clear: boolean; named: boolean } {
  const clear = line.every((value) => isVacant(value) || isLabel(value));
  return { clear, named: clear && line.some((value, index) => index > 0 && !isVacant(value)) };
}

function labelsOf(line: Line): Labels {
  const filled = line.findLastIndex((value) => !isVacant(value)) + 1;
  return line.slice(0, filled).map((value) => (isVacant(value) ? undefined : String(value)));
}

/** The same cells with rows and columns exchanged. */
export function flipped({ grid, top, side, titles }: Body): Body {
  return { grid: transposed(grid), top: side, side: top, titles };
}

/** A header may repeat a field, such as `Close`, under a row with the names. That row then comes last. */
function withNamesLast(range: Grid, at: number): Grid {
  const [names, fields] = [range[at - 1], range[at]];
  const labels = fields.filter(isLabel);
  if (new Set(labels).size === labels.length || names.filter(isLabel).length < 2) return range;
  return range.with(at - 1, fields).with(
    at,
    names.map((name, column) => (isLabel(name) ? name : fields[column])),
  );
}

export function withoutHeaders(range: Grid): Body {
  if (range.length === 1 && range[0].length === 1)
    return { grid: range, top: [], side: [], titles: [] };
  if (range.length === 1) return flipped(withoutHeaders(transposed(range)));
  const skipped = titleRows(range);
  const whole = skipped ? withNamesLast(range, skipped) : range;
  const grid = skipped ? whole.slice(skipped) : whole;
  const [height, width] = [grid.length, grid[0].length];
  const side = grid.map((row) => row[0]);
  const top = survey(grid[0]);
  const left = survey(side);
  // A label alone in the corner heads the row, unless there are values beside it.
  const corner = isLabel(grid[0][0]);
  const dropColumn =
    width > 1 && left.clear && (left.named || (corner && (!top.clear || height === 1)));
  const dropRow = height > 1 && top.clear && (top.named || (corner && !dropColumn));

  const rows = dropRow ? grid.slice(1) : grid;
  const titles = [...whole.slice(0, skipped).flat(), dropRow && dropColumn ? grid[0][0] : null];
  return {
    grid: dropColumn ? rows.map((row) => row.slice(1)) : rows,
    top: dropRow ? labelsOf(grid[0].slice(Number(dropColumn))) : [],
    side: dropColumn ? labelsOf(side.slice(Number(dropRow))) : [],
    titles: titles.filter((value) => typeof value === "string").reverse(),
  };
}

/** A range of the wrong shape. Where a header failed to arrive, that is the cause to name. */
export function wrongShape(name: string, grid: Grid, takes: string): QmcError {
  const failure = grid.flat().find(isFailure);
  if (failure)
    return new QmcError(`${name} holds ${quoted(failure)} in place of a value or a label.`);
  const { rows, columns } = extentOf(grid);
  return new QmcError(`${name} is a range of ${sizeOf(rows, columns)} cells. It takes ${takes}.`);
}
