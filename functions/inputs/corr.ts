/** Correlation: one number, a matrix, or either triangle of it. */
import { QmcError } from "../../src/api/errors";
import { LIMITS } from "../../src/api/limits";
import type { Table } from "../../src/api/fields";
import { extentOf, type Grid, isVacant, sizeOf, type Value } from "../cells/grid";
import { type Body, withoutHeaders } from "../cells/headers";
import { quoted } from "../cells/text";
import { FRACTION, scaleOf, type Warn } from "../cells/units";
import { asNumber } from "../cells/values";
import { type Assets, matched } from "./assets";

/** Two formulas for one correlation, such as CORREL both ways round, can differ by rounding. */
const ROUNDING = 1e-12;

export interface CorrInput {
  /** In the order of its own rows. */
  readonly given: number | Table;
  forAssets(assets: Assets): number | Table;
}

export function readCorr(range: Grid, warn: Warn): CorrInput {
  const body = withoutHeaders(range);
  const { top, side, titles } = body;
  const [header, ...others] = [
    ...(top.length + side.length > 2 ? [] : [...top, ...side]),
    ...titles,
  ];
  let grid = inRowOrder(body);
  if (header !== undefined) {
    const headed = { name: "corr", cells: grid.flat(), header, titles: others.map(String) };
    const scale = scaleOf(headed, FRACTION, warn);
    grid = grid.map((row) => row.map(scale));
  }
  const given = matrixOf(grid);
  const labels = side.length > 0 ? side : top;
  function forAssets(assets: Assets): number | Table {
    if (typeof given === "number") return given;
    const size = given.length;
    const places =
      size < assets.count
        ? undefined
        : assets.placesIn({ name: "corr", labels: labels.slice(0, size), filled: size });
    if (places) return places.map((i) => places.map((j) => given[i][j]));
    if (size === assets.count) return given;
    throw new QmcError(`corr is ${sizeOf(size, size)}, but ${assets.reason}.`);
  }
  return { given, forAssets };
}

/** The cells, with the columns in the order of the rows where the labels show another. */
function inRowOrder({ grid, top, side }: Body): Grid {
  const places = matched(side, top);
  const moved = places.findIndex((place, row) => place >= 0 && place !== row);
  if (moved < 0) return grid;
  if (!places.includes(-1)) return grid.map((row) => places.map((place) => row[place]));
  throw new QmcError(
    `corr has ${quoted(side[moved] ?? "")} as row ${moved + 1} but column ${places[moved] + 1}. Give its rows and columns the same labels.`,
  );
}

function matrixOf(grid: Grid): number | Table {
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
