/** The line under the sheet: what is loading or calculating, and why a cell shows an error. */
import type { CellPosition } from "./sheet/calculator";
import type { Spreadsheet } from "./sheet/spreadsheet";

export function element<Type extends HTMLElement>(id: string): Type {
  return document.getElementById(id) as Type;
}

/** Screen readers would repeat text that is set again unchanged. */
export function say(id: "progress" | "entry" | "cell-error" | "problem", text: string): void {
  if (element(id).textContent !== text) element(id).textContent = text;
}

/**
 * The selected cell's error, or else the nearest on the sheet: after Enter, the selection has
 * already left the cell that was typed in.
 */
export function showCellError({ book, grid, calculator }: Spreadsheet): void {
  const sheet = book.getActiveSheet();
  const selected = book.getActiveCell() ?? sheet.getRange("A1");
  const distance = ({ row, column }: CellPosition) =>
    Math.abs(row - selected.getRow()) + Math.abs(column - selected.getColumn());
  const [nearest] = calculator
    .cellsOn(grid.activeSheetId())
    .filter((cell) => calculator.errorOf(cell))
    .sort((a, b) => distance(a) - distance(b));
  const error = nearest && calculator.errorOf(nearest);
  if (!error) return say("cell-error", "");
  const address = sheet.getRange(nearest.row, nearest.column).getA1Notation();
  say("cell-error", `${address} ${error.code} ${error.message}`);
}

export function showProgress({ calculator }: Spreadsheet): void {
  const count = calculator.runningCount;
  say("progress", count ? `Calculating ${count} ${count === 1 ? "cell" : "cells"}…` : "Ready");
}
