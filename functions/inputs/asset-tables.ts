/** Forward prices and cash dividends: times, tenors or dates, and then a column for each asset. */
import { QmcError, shown } from "../../src/api/errors";
import type { Table } from "../../src/api/fields";
import { SAME_TIME } from "../../src/api/time";
import * as elementary from "../../src/math/elementary";
import { largest, smallest, sum } from "../../src/math/vectors";
import type { CashDividends, ForwardCurve, Vol } from "../../src/models/market";
import { type Grid, isVacant, type Value } from "../cells/grid";
import type { Labels } from "../cells/headers";
import { firstValues, type List } from "../cells/lists";
import { checkPillars, formatMoment, isDated, isYears } from "../cells/moments";
import { type Moment, momentReader, runsBackwards } from "../cells/moments";
import { quoted } from "../cells/text";
import { isInPercent, periodOf, type Warn } from "../cells/units";
import { asNumber, missing } from "../cells/values";
import { type Assets, matched } from "./assets";
import type { Call } from "./call";
import { ADD_POINTS, doubtPointsHeader, refusePointsHeader } from "./points-headers";
import { maturityOf } from "./schedule";
import { type Content, LATE_START, type Layout, layoutOf, shapeError } from "./table-layout";

/** The assets, a spot for each, and their vol. */
export interface Priced {
  readonly assets: Assets;
  readonly spots: readonly number[];
  readonly vol: Vol;
}

const PRICES: Content = {
  noun: "forward prices",
  isLikely: (price, spot) => price > spot / 3 && price < 3 * spot,
  isTelling: true,
  oddness: (prices, spot) => sum(prices.map((price) => Math.abs(elementary.log(price / spot)))),
};

const AMOUNTS: Content = {
  noun: "amounts",
  isLikely: (amount, spot) => amount >= 0 && amount < spot,
  isTelling: false,
  oddness: (amounts) => largest(amounts) - smallest(amounts),
};

/** Words beside an asset's name, as in `WTI futures`. */
const OWN_WORDS =
  /(?<![a-z])(forwards?|fwds?|futures?|outrights?|settle|cash|amounts?|dps)(?![a-z])/gi;
const OTHER_DATES = /(?<![a-z])(pay\w*|paid|record|declar\w*|announce\w*)/i;

/** In the order of the table's rows. A 0 is today only where the times reach it in order. */
function momentsOf(name: string, layout: Layout, warn: Warn): { list: List; moments: Moment[] } {
  const { header, titles, places } = layout;
  const cells = layout.times.map((cell) => (/^spot$/i.test(String(cell)) ? "0D" : cell));
  const list = { name: `${name}' time`, cells, header, titles, places };
  const read = momentReader(list, warn);
  const isPast = (index: number) => Number(cells[index]) < 0;
  const falls = cells.length > 2 && Number(cells[0]) > Number(cells[1]);
  const mayBeToday = (index: number) =>
    index === 0 || isPast(index - 1) || isPast(index + 1) || (falls && index === cells.length - 1);
  const isGap = (cell: Value, index: number) =>
    mayBeToday(index) ? cell === null : isVacant(cell);
  const moments = firstValues(list, cells.length, read, isGap);
  // Among dates, a 0 is no time but a blank.
  if (moments.some(isDated)) firstValues(list, cells.length, read, isVacant);
  return { list, moments };
}

function checkTimes(name: string, list: List, moments: readonly Moment[], warn: Warn): void {
  const doubts: string[] = [];
  checkPillars(name, list, moments, (doubt) => doubts.push(doubt));
  const [first] = moments;
  if (isYears(first) && Number(first) >= LATE_START && !periodOf(list))
    doubts.push(
      `${name} starts at ${shown(Number(first))} years. Its first column is read as times: for days or months, write tenors such as 90D.`,
    );
  if (doubts.length) warn(doubts[0]);
}

/** For each of the table's rows, a cell for each asset; and the text that stands over them. */
function assetCells(name: string, range: Grid, layout: Layout, assets: Assets, noun: string) {
  const { values, filled, labels, header, titles } = layout;
  const isMatched = assets.names && !matched(assets.names, labels).includes(-1);
  const bare: Labels = labels.map((label) => label?.replace(OWN_WORDS, "").trim() || undefined);
  const found = assets.placesIn({ name, labels: isMatched ? labels : bare, filled });
  if (!found && filled > assets.count) throw shapeError(name, range, assets.count, noun);
  const places = found ?? Array.from({ length: assets.count }, (_, asset) => asset);
  const rows = values.map((row) => places.map((place) => row[place] ?? null));
  // A lone header over the times is the title of the whole table.
  const over = labels.length === 0 && header !== undefined ? [header, ...titles] : titles;
  const columns = places.map((place, asset) => ({
    name,
    cells: rows.map((row) => row[asset]),
    header: labels[place],
    titles: over,
  }));
  return { rows, columns };
}

const momentName = (moment: Moment) =>
  isYears(moment) ? `time ${shown(Number(moment))}` : formatMoment(moment);

/** Such as `forwards at 6M for "WTI"`. */
function entryName(name: string, moment: Moment, asset: number, { count, names }: Assets): string {
  const label = names?.[asset];
  const whose = count > 1 ? ` for ${label ? quoted(label) : `asset ${asset + 1}`}` : "";
  return `${name} at ${momentName(moment)}${whose}`;
}

/** A blank row of the table has no time. */
function noteLayout(name: string, layout: Layout, years: readonly number[], { notes }: Call): void {
  const { places, isAcross } = layout;
  const times = Array<number>(places[places.length - 1] - places[0] + 1).fill(NaN);
  places.forEach((place, k) => (times[place - places[0]] = years[k]));
  notes.layouts.set(name, { isAcross, times });
}

const listOrTable = (rows: Table) => (rows[0].length === 1 ? rows.flat() : rows);

export function readForwards(
  range: Grid,
  { assets, spots, vol }: Priced,
  call: Call,
): ForwardCurve {
  const name = "forwards";
  const { calendar, warn } = call;
  const layout = layoutOf(name, range, spots, PRICES, call);
  if (!layout) throw missing(name);
  const { list, moments } = momentsOf(name, layout, warn);
  const { rows, columns } = assetCells(name, range, layout, assets, PRICES.noun);
  const isBackwards = runsBackwards(moments);
  if (isBackwards) for (const each of [moments, rows]) each.reverse();
  checkTimes(name, list, moments, warn);
  columns.forEach(refusePointsHeader);
  if (columns.some(isInPercent))
    warn(`${name} is given in %, but is read as prices. For shares of the spot, multiply by it.`);
  const prices = rows.map((row, k) =>
    row.map((cell, asset) => {
      const entry = entryName(name, moments[k], asset, assets);
      const price = asNumber(entry, cell);
      if (price > 0) return price;
      throw new QmcError(
        `${entry} is ${price ? shown(price) : "blank or 0"}. It takes a price above 0, and not forward points.${price ? ` ${ADD_POINTS}` : ""}`,
      );
    }),
  );
  const times = moments.map((moment) => calendar.yearsAhead(name, moment));
  const isAhead = (_: unknown, k: number) => times[k] > SAME_TIME;
  columns.forEach((column, asset) => {
    const own = prices.filter(isAhead).map((row) => row[asset]);
    const strip = { spot: spots[asset], times: times.filter(isAhead), prices: own };
    doubtPointsHeader(column, strip, Array.isArray(vol) ? vol[asset] : vol, warn);
  });
  noteLayout(name, layout, isBackwards ? times.toReversed() : times, call);
  return { times, prices: listOrTable(prices) };
}

/** In order of ex-date, past ones too. A blank beside another asset's amount is no dividend. */
export function readCashDividends(
  range: Grid,
  { assets, spots }: Priced,
  call: Call,
): CashDividends | undefined {
  const name = "cashdividends";
  const { calendar, warn } = call;
  const layout = layoutOf(name, range, spots, AMOUNTS, call);
  // Text alone, such as a vendor's message or `none`, is no empty table.
  if (!layout && range.flat().filter((cell) => !isVacant(cell)).length < 2)
    throw shapeError(name, range, assets.count, AMOUNTS.noun);
  if (!layout) return void warn(`${name} has headers and no rows, so there are no dividends.`);
  const { list, moments } = momentsOf(name, layout, warn);
  const { rows, columns } = assetCells(name, range, layout, assets, AMOUNTS.noun);
  const times = moments.map((moment) => calendar.yearsTo(name, moment));
  const order = [...times.keys()].sort((a, b) => times[a] - times[b]);
  const sorted = order.map((k) => moments[k]);
  checkTimes(name, list, sorted, warn);
  if (!layout.isStated && !moments.some(isDated)) checkAreTimes(name, times, call);
  if (OTHER_DATES.test(layout.header ?? "") && !/\bex/i.test(layout.header ?? ""))
    warn(`${name} has dates headed ${quoted(layout.header ?? "")}, but they are read as ex-dates.`);
  if (columns.some((column) => isInPercent(column) || /yield/i.test(column.header ?? "")))
    warn(`${name} is given as a yield or in %, but is read as cash. For a yield use dividend.`);
  const amounts = order.map((k) =>
    rows[k].map((cell, asset) => {
      const entry = entryName(name, moments[k], asset, assets);
      const amount = asNumber(entry, cell ?? 0);
      if (amount >= 0) return amount;
      throw new QmcError(`${entry} is ${shown(amount)}. It takes an amount of 0 or more.`);
    }),
  );
  const empty = order.find((k) => times[k] > 0 && layout.values[k].every(isVacant));
  if (empty !== undefined)
    warn(`${name} has no amount at ${momentName(moments[empty])}, so nothing is paid then.`);
  noteLayout(name, layout, times, call);
  return { times: order.map((k) => times[k]), amounts: listOrTable(amounts) };
}

/** Bare numbers may be the amounts instead, if they do not rise or if they all lie past maturity. */
function checkAreTimes(name: string, times: readonly number[], call: Call): void {
  const isLevel = times[0] === times[times.length - 1];
  const fault = times.findIndex((time, k) => k && (isLevel || time < times[k - 1]));
  const mend = 'Put the times first and in rising order, or head them "Years".';
  if (fault >= 0)
    throw new QmcError(
      `${name} has the time ${shown(times[fault])} after ${shown(times[fault - 1])}. ${mend}`,
    );
  if (times[0] < LATE_START && times[0] > maturityOf(call) + SAME_TIME)
    call.warn(
      `${name} starts at ${shown(times[0])} years, after maturity, so it changes nothing. ${mend}`,
    );
}
