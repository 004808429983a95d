/** The last check before a result reaches the sheet, where NaN or null would show as 0. */
import { QmcError, shown } from "../../src/api/errors";
import { LIMITS } from "../../src/api/limits";

export type Cell = number | string | boolean;
/** Null, undefined and the end of a short row are shown as empty cells. */
export type Rows = readonly (readonly (Cell | null | undefined)[])[];

const LONGEST_TEXT = 32_767;

export function checkSpill(cause: string, cells: number): void {
  if (cells > LIMITS.cells)
    throw new QmcError(
      `${cause} would spill ${shown(cells)} cells. The limit is ${shown(LIMITS.cells)}.`,
    );
}

function checked(cell: Cell): Cell {
  if (typeof cell === "number" && !Number.isFinite(cell))
    throw new QmcError(
      "The result is not a finite number. The inputs are too large or too extreme.",
    );
  if (typeof cell === "string" && cell.length > LONGEST_TEXT)
    throw new QmcError(
      `The result is longer than a cell's limit of ${shown(LONGEST_TEXT)} characters.`,
    );
  return cell === 0 ? 0 : cell;
}

/** A rectangle of plain arrays, at least 1 × 1. */
export function spill(rows: Rows): Cell[][] {
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  if (width === 0) return [[""]];
  checkSpill("The result", rows.length * width);
  return rows.map((row) => {
    const cells = new Array<Cell>(width);
    for (let column = 0; column < width; column++) cells[column] = checked(row[column] ?? "");
    return cells;
  });
}
