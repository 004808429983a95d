/** An argument as Excel hands it over, made into a rectangle of plain values. */
import { QmcError, shown } from "../../src/api/errors";
import { LIMITS } from "../../src/api/limits";
import { tidy, tidyLines } from "./text";

/** Null is a blank cell. On the desktop a blank arrives as 0, which no code can tell from a real 0. */
export type Value = number | string | boolean | null;
export type Grid = readonly (readonly Value[])[];

/** Two whole columns. */
const MOST_CELLS = 2 ** 21;
/** The largest correlation matrix, with its headers. */
const MOST_FILLED_CELLS = (LIMITS.assets + 1) ** 2;
/** Blank rows past this cannot be the zeros of any list within the limits. */
const MOST_BLANK_ROWS = LIMITS.dimension + 2;
export const MOST_TABLE_CELLS = 20_000;
export const LONGEST_TEXT = 32_767;
const ERROR_TEXT = /^#[A-Z][A-Z/_0]*[!?]$|^#N\/A$|^#GETTING_DATA$/i;

/** Blank under either convention. */
export function isVacant(value: unknown): boolean {
  return value === null || value === undefined || value === 0 || value === "";
}

/** The size of the part that holds anything, counted from the top left. */
export function extentOf(
  grid: readonly (readonly unknown[])[],
  isEmpty: (value: unknown) => boolean = isVacant,
): { rows: number; columns: number } {
  let rows = 0;
  let columns = 0;
  grid.forEach((row, index) => {
    const length = row.findLastIndex((value) => !isEmpty(value)) + 1;
    if (length > 0) rows = index + 1;
    columns = Math.max(columns, length);
  });
  return { rows, columns };
}

/** The same, but zeros count as filled. */
export function typedExtentOf(grid: Grid): { rows: number; columns: number } {
  return extentOf(grid, (value) => value === null);
}

export function transposed<T>(grid: readonly (readonly T[])[]): T[][] {
  return grid[0].map((_, column) => grid.map((row) => row[column]));
}

export function cropped(grid: Grid, rows: number, columns: number): Grid {
  return grid.slice(0, rows).map((row) => row.slice(0, columns));
}

/** A table of keys or names, from its first column and to its last row. Empty if it is all blank. */
export function withoutMargins(name: string, range: Grid): Grid {
  const used = extentOf(range);
  if (used.rows * used.columns > MOST_TABLE_CELLS)
    throw new QmcError(
      `${name} is a table past the limit of ${shown(MOST_TABLE_CELLS)} cells. Give each long list a range of its own.`,
    );
  // One row more keeps a 0 that stands under a key.
  const grid = cropped(range, used.rows + 1, Math.min(range[0].length, MOST_TABLE_CELLS));
  const margin = transposed(grid).findIndex((column) => !column.every(isVacant));
  return margin < 0 ? [] : grid.map((row) => row.slice(margin));
}

export function sizeOf(rows: number, columns: number): string {
  return `${shown(rows)} × ${shown(columns)}`;
}

/** Formatted numbers, errors and Excel's other typed values carry their plain value with them. */
function unwrapped(cell: unknown): unknown {
  if (typeof cell !== "object" || cell === null) return cell;
  const { type, basicValue, code } = cell as Record<string, unknown>;
  if (type === "Empty") return null;
  if (type !== "Error" && code === undefined) return basicValue ?? cell;
  return (
    [basicValue, code].find((text) => typeof text === "string" && ERROR_TEXT.test(text)) ??
    "#VALUE!"
  );
}

function valueOf(cell: unknown, refuse: (what: string) => never, isCode: boolean): Value {
  const value = unwrapped(cell) ?? null;
  if (value === null || typeof value === "boolean") return value;
  if (typeof value === "number")
    return Number.isFinite(value) ? value + 0 : refuse("a number that is not finite");
  if (typeof value !== "string") return refuse("something that is neither a number nor text");
  if (value.length > LONGEST_TEXT) return refuse("more text than a cell can");
  const text = isCode ? tidyLines(value) : tidy(value);
  return ERROR_TEXT.test(text) ? refuse(`the error ${text.slice(0, 20)}`) : text || null;
}

function rowsOf(argument: unknown): readonly (readonly unknown[])[] {
  if (!Array.isArray(argument)) return [[argument]];
  return argument.length > 0 && argument.every(Array.isArray) ? argument : [argument];
}

/** At least 1 × 1. An omitted argument is one blank cell. Code keeps its blank lines. */
export function gridOf(name: string, argument: unknown, isCode = false): Grid {
  const rows = rowsOf(argument);
  const width = rows.reduce((widest, row) => Math.max(widest, row?.length ?? 0), 1);
  const tooLarge = (height: number, columns: number) =>
    new QmcError(
      `${name} is a range of ${sizeOf(height, columns)} cells, past the limit of ` +
        `${shown(MOST_FILLED_CELLS)}. Select only the cells that hold its values.`,
    );
  if (rows.length * width > MOST_CELLS) throw tooLarge(rows.length, width);
  const used = extentOf(rows);
  if (used.rows * used.columns > MOST_FILLED_CELLS) throw tooLarge(used.rows, used.columns);

  const height = Math.min(rows.length, Math.max(used.rows, MOST_BLANK_ROWS));
  const grid: Value[][] = [];
  let row = 0;
  let column = 0;
  const refuse = (what: string): never => {
    const place = height * width > 1 ? ` in row ${row + 1}, column ${column + 1}` : "";
    const mend = isCode ? " If Excel took a line for a formula, type ' before its =." : "";
    throw new QmcError(`${name} holds ${what}${place}.${mend}`);
  };
  for (; row < height; row++) {
    const values = new Array<Value>(width);
    for (column = 0; column < width; column++)
      values[column] = valueOf(rows[row]?.[column], refuse, isCode);
    grid.push(values);
  }
  return grid;
}
