/** The values already fixed: a plain list or table, or a table with dates. */
import { counted } from "../../src/api/checks";
import { QmcError } from "../../src/api/errors";
import type { Schedule } from "../../src/products/schedule";
import type { Table } from "../../src/api/fields";
import { isoDate } from "../cells/dates";
import { cropped, extentOf, type Grid, isVacant, sizeOf } from "../cells/grid";
import { type Body, flipped, withoutHeaders } from "../cells/headers";
import { doubtHeader, firstValues, listOf, nonZeroValues } from "../cells/lists";
import type { Warn } from "../cells/units";
import { asNumber } from "../cells/values";
import { type Assets, matched } from "./assets";
import {
  DATE_HEADER,
  type DatedTable,
  datedTable,
  noDatesFor,
  noValueFor,
  serialOf,
} from "./dated-table";
import type { Call } from "./call";
import { checkOneReading, type Timeline } from "./schedule";

/** 1990 and 2050: where there is no valuation date, a fixing's date lies between them. */
const [EARLIEST, LATEST] = [32_874, 54_789];
/** A number that could be a date is not a price if it is this many times from the spot. */
const FAR_UNDATED = 3;
/** Beside its own date it takes more, and if it is the date of a fixing, less. */
const FAR_DATED = 20;
const FAR_FIXING = 1.25;

interface Trade {
  readonly assets: Assets;
  readonly spots: readonly number[];
  readonly timeline: Timeline;
}

/** Whether a number is more likely a date than the price of an asset with this spot. */
function dateTest({ dates = [] }: Timeline, today: number | undefined) {
  const fixings = new Set(dates);
  const earliest = Math.min(EARLIEST, dates[0] ?? Infinity, today ?? Infinity);
  const latest = today === undefined ? LATEST : Math.max(dates.at(-1) ?? 0, today + 3660);
  return (value: number, spot: number, far: number) => {
    const date = serialOf(value) ?? 0;
    const ratio = Math.max(value / spot, spot / value);
    return date >= earliest && date <= latest && ratio > (fixings.has(date) ? FAR_FIXING : far);
  };
}

function dateAsPrice(value: number): QmcError {
  return new QmcError(
    `past holds ${value}, which looks like the date ${isoDate(serialOf(value) ?? 0)} and not a price. ` +
      'Give the prices alone, or a column headed "Date" and then a column for each asset.',
  );
}

function fromDates(table: DatedTable, { assets, timeline }: Trade, today?: number): Table {
  const { dates } = timeline;
  if (!dates || today === undefined) throw noDatesFor("past");
  const places = assets.placesIn({ name: "past", labels: table.labels, filled: table.width });
  if (!places && table.width !== assets.count)
    throw new QmcError(
      `past has dates and ${counted(table.width, "column")} of values, but ${assets.reason}. It takes a column for each asset.`,
    );
  const rowAt = (date: number) => {
    const row = table.at(date);
    const cells = row && places ? places.map((place) => row[place] ?? null) : row;
    return cells?.every(isVacant) ? undefined : cells;
  };
  const missing = dates.filter((date) => date < today && !rowAt(date));
  if (missing.length > 0) throw noValueFor("past", missing);
  // Where today's fixing has no value yet, the spot stands in for it.
  return dates.flatMap((date) => {
    const cells = date <= today && rowAt(date);
    if (!cells) return [];
    const list = { name: `past on ${isoDate(date)}`, cells, places };
    return [firstValues(list, assets.count, asNumber, isVacant)];
  });
}

/** A row for each fixing, unless the shape or the assets' names say that it has a column for each. */
function fromPlaces(body: Body, range: Grid, { assets }: Trade, warn: Warn): Table {
  const { rows, columns } = extentOf(body.grid);
  if (assets.count === 1 && Math.min(rows, columns) === 1) {
    const list = listOf("past", range);
    doubtHeader(list, warn);
    return nonZeroValues(list, asNumber).map((value) => [value]);
  }
  const upright = { ...body, grid: cropped(body.grid, rows, columns) };
  const ways = [upright, flipped(upright)];
  const { names } = assets;
  const way =
    ways.find(({ top }) => names && !matched(names, top).includes(-1)) ??
    ways.find(({ grid }) => grid[0].length === assets.count);
  if (!way)
    throw new QmcError(
      `past is ${sizeOf(rows, columns)}, but ${assets.reason}. It takes a row for each fixing ` +
        "and a column for each asset, after a column of dates if there is one.",
    );
  const places = assets.placesIn({ name: "past", labels: way.top, filled: way.grid[0].length });
  return way.grid.map((row, index) => {
    const cells = places?.map((place) => row[place] ?? null) ?? row;
    const list = { name: `past fixing ${index + 1}`, cells, places };
    return firstValues(list, assets.count, asNumber, isVacant);
  });
}

/** Oldest first: a list for one asset, and otherwise a row for each fixing. */
export function readPast(range: Grid, trade: Trade, { calendar, warn }: Call): Schedule["past"] {
  const { assets, spots, timeline } = trade;
  const body = withoutHeaders(range);
  if (extentOf(body.grid).rows === 0) return undefined;
  const { today } = calendar;
  const isDateFor = dateTest(timeline, today);
  const wanted = timeline.dates?.filter((date) => date < (today ?? 0)) ?? [];
  const isNoValue = (value: number) => spots.every((spot) => isDateFor(value, spot, FAR_UNDATED));
  const table = datedTable("past", body, { wanted, width: assets.count, isNoValue }, warn);
  const rows = table ? fromDates(table, trade, today) : fromPlaces(body, range, trade, warn);

  const far = table ? FAR_DATED : FAR_UNDATED;
  spots.forEach((spot, asset) => {
    const values = rows.map((row) => row[asset]);
    const date = values.find((value) => isDateFor(value, spot, far));
    if (date !== undefined) throw dateAsPrice(date);
    // Where prices are as large as dates, only the header or the dates themselves can tell.
    const headed = !table && DATE_HEADER.test(body.top[asset] ?? "");
    const areDates = values.every((value) =>
      headed ? serialOf(value) : values.length > 1 && wanted.includes(value),
    );
    if (areDates && values.length > 0) throw dateAsPrice(values[0]);
  });
  if (!table) checkOneReading("past", rows, timeline);
  if (rows.length === 0) return undefined;
  return assets.count === 1 ? rows.flat() : rows;
}
