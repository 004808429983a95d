/** Reads a script's cells from the workbook, and writes them back. */
import { isVacant } from "../../functions/cells/grid";
import { positionOf } from "../../functions/host/address";
import { QmcError } from "../../src/api/errors";
import { asText, readRanges, sheetNames, writeCells } from "../excel";
import { count } from "../shared/text";
import { addressOf, type Home, type HomeCell } from "./home";

const MOST_CELLS = 5000;
const REOPEN = "Open the cell again: these edits stay in the list of scripts, to copy from.";

function columnName(column: number): string {
  if (column === 0) return "";
  return columnName(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26));
}

/** A range's cells, row by row. */
export async function readCells(sheet: string, address: string): Promise<HomeCell[][]> {
  const [first, last = first] = address.split(":").map(positionOf);
  const [top, left] = [Math.min(first.row, last.row), Math.min(first.column, last.column)];
  const size = (Math.abs(last.row - first.row) + 1) * (Math.abs(last.column - first.column) + 1);
  // A whole row or column has no size.
  if (!(size <= MOST_CELLS))
    throw new QmcError(`${address} is past the ${count(MOST_CELLS)} cells that the editor reads.`);
  const range = [{ sheet, address }];
  const [[values], [formulas]] = await Promise.all([
    readRanges(range),
    readRanges(range, "formulas"),
  ]);
  return values.map((row, i) =>
    row.map((value, j) => {
      const formula = formulas[i][j] as HomeCell["entry"];
      const calculated = formula !== value;
      return {
        cell: columnName(left + j) + (top + i),
        entry: typeof formula === "string" && !calculated ? asText(formula) : formula,
        text: isVacant(value) ? "" : String(value),
        calculated,
      };
    }),
  );
}

/** The first cell of a home that the workbook holds differently. */
async function firstDifferent(home: Home): Promise<string | undefined> {
  const found = (await readCells(home.sheet, addressOf(home))).flat();
  return home.cells.find(({ entry }, index) => entry !== found[index].entry)?.cell;
}

/** Writes the cells that differ, unless the workbook has changed since it was read as `before`. */
export async function rewrite(before: Home, after: Home): Promise<void> {
  if (!(await sheetNames()).some((name) => name.toLowerCase() === before.sheet.toLowerCase()))
    throw new QmcError(`The sheet “${before.sheet}” has been renamed or deleted. ${REOPEN}`);
  const moved = await firstDifferent(before);
  if (moved)
    throw new QmcError(`${moved} has changed in the workbook since it was read. ${REOPEN}`);
  const changed = after.cells.filter(({ entry }, index) => entry !== before.cells[index].entry);
  await writeCells(after.sheet, changed);
}
