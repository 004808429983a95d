/** Weights by asset, by fixing, or by both. */
import { QmcError } from "../../src/api/errors";
import type { Averaging, PerAsset, Table } from "../../src/api/trade";
import { extentOf, type Grid, sizeOf, transposed, typedExtentOf } from "../cells/grid";
import { withoutHeaders } from "../cells/headers";
import {
  type Expected,
  expectedValues,
  firstValues,
  type List,
  listOf,
  oneOrEach,
} from "../cells/lists";
import { asNumber } from "../cells/values";

function bodyOf(name: string, range: Grid): Grid {
  const { grid } = withoutHeaders(range);
  if (extentOf(grid).rows === 0)
    throw new QmcError(`${name} is all blank or 0. Fill it in, or leave the option out.`);
  return grid;
}

function isTable(grid: Grid): boolean {
  const { rows, columns } = typedExtentOf(grid);
  return rows > 1 && columns > 1;
}

/** The weights as a list with an entry for each asset, so as to count the assets. */
export function weightsAcross(range: Grid): List {
  const grid = bodyOf("weights", range);
  const { rows, columns } = extentOf(grid);
  if (rows === 1 || columns === 1) return listOf("weights", range);
  return { name: "weights", cells: new Array<number>(columns).fill(1) };
}

export function readAssetWeights(range: Grid, assets: Expected): PerAsset {
  bodyOf("weights", range);
  return oneOrEach(listOf("weights", range), assets, asNumber);
}

function tableOf(grid: Grid, fixings: number, assets: number): Table | undefined {
  const [filled, typed] = [extentOf(grid), typedExtentOf(grid)];
  const fits = (side: "rows" | "columns", count: number) =>
    filled[side] <= count && count <= typed[side];
  if (!fits("rows", fixings) || !fits("columns", assets)) return undefined;
  return grid
    .slice(0, fixings)
    .map((cells, row) =>
      firstValues({ name: `weights, fixing ${row + 1}`, cells }, assets, asNumber),
    );
}

export function readWeights(
  range: Grid,
  assets: Expected,
  fixings: Expected,
): Averaging["weights"] {
  const grid = bodyOf("weights", range);
  const { rows, columns } = extentOf(grid);
  if (assets.count === 1 && rows * columns > 1 && Math.min(rows, columns) === 1) {
    const reason = `there is one asset and ${fixings.reason}. For several assets, give a spot for each`;
    const list = listOf("weights", range);
    return expectedValues(list, { ...fixings, reason }, asNumber).map((weight) => [weight]);
  }
  if (assets.count === 1 && rows * columns === 1 && fixings.count > 1 && grid.flat().includes(0))
    throw new QmcError(
      "weights is one value and then cells that may be blank or 0. Give one cell, or use fixingweights.",
    );
  if (!isTable(grid)) return readAssetWeights(range, assets);
  const table =
    tableOf(grid, fixings.count, assets.count) ??
    tableOf(transposed(grid), fixings.count, assets.count);
  const mayBeList = Math.min(rows, columns) === 1 && rows * columns <= assets.count;
  if (table && mayBeList && fixings.count > 1)
    throw new QmcError(
      "weights is one row or column and then cells that may be blank or 0. Shorten the range.",
    );
  if (table) return table;
  if (mayBeList) return readAssetWeights(range, assets);
  throw new QmcError(
    `weights is ${sizeOf(rows, columns)}. It takes one for each asset, or ` +
      `${sizeOf(fixings.count, assets.count)}: a row for each fixing and a column for each asset.`,
  );
}

export function readFixingWeights(range: Grid, fixings: Expected): number[] {
  bodyOf("fixingweights", range);
  return expectedValues(listOf("fixingweights", range), fixings, asNumber);
}
