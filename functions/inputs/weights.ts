/** Weights by asset, by fixing, or by both. */
import { QmcError } from "../../src/api/errors";
import type { Averaging } from "../../src/products/average";
import type { PerAsset, Table } from "../../src/api/fields";
import { isoDate } from "../cells/dates";
import { extentOf, type Grid, sizeOf, typedExtentOf } from "../cells/grid";
import { type Body, flipped, withoutHeaders } from "../cells/headers";
import { type Expected, expectedValues, firstValues, type List, listOf } from "../cells/lists";
import { inDecimals, scaleOf, type Warn, WEIGHT } from "../cells/units";
import { asNumber } from "../cells/values";
import { type Assets, matched } from "./assets";
import { datedTable, noDatesFor, noValueFor } from "./dated-table";
import { checkOneReading, type Timeline } from "./schedule";

function bodyOf(name: string, range: Grid): Body {
  const body = withoutHeaders(range);
  if (extentOf(body.grid).rows === 0)
    throw new QmcError(`${name} is all blank or 0. Fill it in, or leave the option out.`);
  return body;
}

function isTable(grid: Grid): boolean {
  const { rows, columns } = typedExtentOf(grid);
  return rows > 1 && columns > 1;
}

/** The weights as a list with an entry for each asset, so as to count the assets. */
export function weightsAcross(range: Grid): List {
  const { grid } = bodyOf("weights", range);
  const { rows, columns } = extentOf(grid);
  if (rows === 1 || columns === 1) return listOf("weights", range);
  return { name: "weights", cells: new Array<number>(columns).fill(1) };
}

export function readAssetWeights(range: Grid, assets: Assets, warn: Warn): PerAsset {
  bodyOf("weights", range);
  return assets.each(inDecimals(listOf("weights", range), WEIGHT, warn), asNumber, true);
}

/** A row for each fixing, unless the shape or the assets' names say that it has a column for each. */
function tableOf(body: Body, fixings: number, assets: Assets, warn: Warn): Table | undefined {
  const ways = [body, flipped(body)].filter(({ grid }) => {
    const [filled, typed] = [extentOf(grid), typedExtentOf(grid)];
    const fits = (side: "rows" | "columns", count: number) =>
      filled[side] <= count && count <= typed[side];
    return fits("rows", fixings) && fits("columns", assets.count);
  });
  const { names, count } = assets;
  const way = ways.find(({ top }) => names && !matched(names, top).includes(-1)) ?? ways[0];
  if (!way) return undefined;
  const { grid, top, titles } = way;
  const places = assets.placesIn({ name: "weights", labels: top, filled: count, closed: true });
  const headed = { name: "weights", cells: grid.flat(), header: titles[0], titles };
  const scale = scaleOf(headed, WEIGHT, warn);
  return grid.slice(0, fixings).map((row, index) => {
    const cells = (places?.map((place) => row[place] ?? null) ?? row).map(scale);
    return firstValues({ name: `weights, fixing ${index + 1}`, cells, places }, count, asNumber);
  });
}

export function readWeights(
  range: Grid,
  assets: Assets,
  fixings: Expected,
  warn: Warn,
): Averaging["weights"] {
  const body = bodyOf("weights", range);
  const { grid } = body;
  const { rows, columns } = extentOf(grid);
  if (assets.count === 1 && rows * columns > 1 && Math.min(rows, columns) === 1) {
    const reason = `there is one asset and ${fixings.reason}. For several assets, give a spot for each`;
    const list = inDecimals(listOf("weights", range), WEIGHT, warn);
    return expectedValues(list, { ...fixings, reason }, asNumber).map((weight) => [weight]);
  }
  if (assets.count === 1 && rows * columns === 1 && fixings.count > 1 && grid.flat().includes(0))
    throw new QmcError(
      "weights is one value and then cells that may be blank or 0. Give one cell, or use fixingweights.",
    );
  if (!isTable(grid)) return readAssetWeights(range, assets, warn);
  const table = tableOf(body, fixings.count, assets, warn);
  const mayBeList = Math.min(rows, columns) === 1 && rows * columns <= assets.count;
  if (table && mayBeList && fixings.count > 1)
    throw new QmcError(
      "weights is one row or column and then cells that may be blank or 0. Shorten the range.",
    );
  if (table) return table;
  if (mayBeList) return readAssetWeights(range, assets, warn);
  throw new QmcError(
    `weights is ${sizeOf(rows, columns)}. It takes one for each asset, or ` +
      `${sizeOf(fixings.count, assets.count)}: a row for each fixing and a column for each asset.`,
  );
}

/** A plain list, or a table of dates and weights. */
export function readFixingWeights(
  range: Grid,
  fixings: Expected,
  timeline: Timeline,
  warn: Warn,
): number[] {
  const name = "fixingweights";
  const { dates } = timeline;
  const table = datedTable(name, bodyOf(name, range), { wanted: dates ?? [], width: 1 }, warn);
  if (!table) {
    const weights = expectedValues(listOf(name, range), fixings, asNumber);
    checkOneReading(name, weights, timeline);
    return weights;
  }
  if (dates?.length !== fixings.count) throw noDatesFor(name);
  if (table.width > 1)
    throw new QmcError(`${name} has dates and ${table.width} columns of values. It takes one.`);
  const missing = dates.filter((date) => !table.at(date));
  if (missing.length > 0) throw noValueFor(name, missing);
  return dates.map((date) => asNumber(`${name} on ${isoDate(date)}`, table.at(date)?.[0] ?? null));
}
