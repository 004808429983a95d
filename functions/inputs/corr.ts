/** Correlation: one number, a matrix, or either triangle of it. */
import { QmcError } from "../../src/api/errors";
import { LIMITS } from "../../src/api/limits";
import type { Table } from "../../src/api/trade";
import { extentOf, type Grid, isVacant, sizeOf, type Value } from "../cells/grid";
import { withoutHeaders } from "../cells/headers";
import { asNumber } from "../cells/values";

/** Two formulas for one correlation, such as CORREL both ways round, can differ by rounding. */
const ROUNDING = 1e-12;

export function readCorr(range: Grid): number | Table {
  const { grid } = withoutHeaders(range);
  const { rows, columns } = extentOf(grid);
  const isBlock = grid.length > 1 && grid[0].length > 1;
  if (rows * columns <= 1) {
    const value = asNumber("corr", grid[0][0]);
    return isBlock && value === 1 ? [[1]] : value;
  }

  const size = Math.max(rows, columns);
  if (size > grid.length || size > grid[0].length)
    throw new QmcError(`corr is ${sizeOf(rows, columns)}. It takes one number or a square matrix.`);
  if (size > LIMITS.assets)
    throw new QmcError(`corr is ${sizeOf(size, size)}. The limit is ${LIMITS.assets} assets.`);

  const indices = Array.from({ length: size }, (_, index) => index);
  const holds = (cell: (i: number, j: number) => Value) =>
    indices.some((i) => indices.some((j) => j < i && !isVacant(cell(i, j))));
  const lower = holds((i, j) => grid[i][j]);
  const upper = holds((i, j) => grid[j][i]);
  const diagonal = indices.some((i) => !isVacant(grid[i][i]));
  const at = (i: number, j: number) => {
    const value = grid[i][j];
    return typeof value === "number"
      ? value
      : asNumber(`corr (row ${i + 1}, column ${j + 1})`, value);
  };

  function entry(i: number, j: number): number {
    if (i === j) return diagonal ? at(i, i) : 1;
    if (!upper) return lower ? at(i, j) : 0;
    if (!lower) return at(j, i);
    if (Math.abs(at(i, j) - at(j, i)) <= ROUNDING) return at(i, j);
    throw new QmcError(
      `corr is not symmetric: row ${i + 1}, column ${j + 1} is ${at(i, j)}, but ` +
        `row ${j + 1}, column ${i + 1} is ${at(j, i)}.`,
    );
  }
  return indices.map((i) => indices.map((j) => entry(Math.max(i, j), Math.min(i, j))));
}
