/** An argument as Excel hands it over, made into a rectangle of plain values. */
import { QmcError, shown } from "../../src/api/errors";
import { LIMITS } from "../../src/api/limits";
import { tidy } from "./text";

/** Null is a blank cell. On the desktop a blank arrives as 0, which no code can tell from a real 0. */
export type Value = number | string | boolean | null;
export type Grid = readonly (readonly Value[])[];

/** Two whole columns. */
const MOST_CELLS = 2 ** 21;
/** The largest correlation matrix, with its headers. */
const MOST_FILLED_CELLS = (LIMITS.assets + 1) ** 2;
/** Blank rows past this cannot be the zeros of any list within the limits. */
const MOST_BLANK_ROWS = LIMITS.dimension + 2;
const LONGEST_TEXT = 32_767;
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

function valueOf(cell: unknown, refuse: (what: string) => never): Value {
  const value = unwrapped(cell) ?? null;
  if (value === null || typeof value === "boolean") return value;
  if (typeof value === "number")
    return Number.isFinite(value) ? value + 0 : refuse("a number that is not finite");
  if (typeof value !== "string") return refuse("something that is neither a number nor text");
  if (value.length > LONGEST_TEXT) return refuse("more text than a cell can");
  const text = tidy(value);
  return ERROR_TEXT.test(text) ? refuse(`the error ${text.slice(0, 20)}`) : text || null;
}

function rowsOf(argument: unknown): readonly (readonly unknown[])[] {
  if (!Array.isArray(argument)) return [[argument]];
  return argument.length > 0 && argument.every(Array.isArray) ? argument : [argument];
}

/** At least 1 × 1. An omitted argument is one blank cell. */
export function gridOf(name: string, argument: unknown): Grid {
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
    throw new QmcError(`${name} holds ${what}${place}.`);
  };
  for (; row < height; row++) {
    const values = new Array<Value>(width);
    for (column = 0; column < width; column++)
      values[column] = valueOf(rows[row]?.[column], refuse);
    grid.push(values);
  }
  return grid;
}
