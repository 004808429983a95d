/** The number or the list that each `let` name stands for. */
import { counted } from "../../src/api/checks";
import { QmcError, shown } from "../../src/api/errors";
import type { Scripted } from "../../src/products";
import { compactDate, isDate, LAST_DATE, looksLikeDate } from "../cells/dates";
import { isVacant, type Value } from "../cells/grid";
import { isLabel } from "../cells/labels";
import { doubtHeader, filledLength, firstValues, type List, typedLength } from "../cells/lists";
import { isTenor, momentReader } from "../cells/moments";
import { readingsOf } from "../cells/numbers";
import { parseTenor } from "../cells/tenors";
import { folded, quoted } from "../cells/text";
import { inDecimals, periodOf, type Quantity } from "../cells/units";
import { asNumber, type Reader } from "../cells/values";
import { nearWord } from "../cells/words";
import { splitList } from "../options/list-text";
import type { Entry } from "../options/option";
import { type Assets, matched } from "./assets";
import { type Let, letsOf } from "./let-names";
import type { Call } from "./call";
import type { Timeline } from "./schedule";
import { noteLetDates } from "./times-of-day";
import type { Usage } from "./usage";

interface Setting extends Usage {
  readonly assets: Assets;
  readonly fixings: number;
  readonly timeline: Timeline;
}

/** Under a `%` header, 0.7 may be a barrier of 70% or a coupon of 0.7%. */
const ANY: Quantity = { decimal: 1.5, doubtful: [0, 2] };
const TRUTHS = new Map(Object.entries({ true: 1, yes: 1, false: 0, no: 0 }));
const AMOUNT = /notional|nominal|principal|amount|size|quantity|[ _](nom|ntl|notl|face|amt|qty)$/i;
const PERIOD = /tau|tenor|term|time|period|lag|delay|accru|frac|dcf|lock|^d?t\d*$/i;
const MOST_DOUBTS = 50;

const isTenorText = (value: Value) =>
  typeof value === "string" && /\d/.test(value) && parseTenor(value) !== undefined;
const isDateText = (value: Value) => typeof value === "string" && looksLikeDate(value);
const isMoment = (value: Value) => isTenorText(value) || isDateText(value);
const isCalendarDay = (value: number) =>
  isDate(value) && (compactDate(value) ?? value) <= LAST_DATE;

/** One cell's text may list several values. */
function spread(list: List): List {
  const [first] = list.cells;
  if (typeof first !== "string" || filledLength(list) > 1 || isMoment(first) || isLabel(first))
    return list;
  const rows = splitList(list.name, first, () => "number");
  if (rows.length > 1 && rows[0].length > 1)
    throw new QmcError(`${list.name} is ${quoted(first)}, a table. It takes a number or a list.`);
  const cells = rows.flat().map((item) => item || null);
  return cells.length > 1 ? { ...list, cells } : { ...list, cells: list.cells.with(0, cells[0]) };
}

/** Dates become serial numbers, as they are in a cell, and tenors become years. */
function readerOf(list: List, { calendar, warn }: Call): Reader<number> {
  const readMoment = momentReader(list, warn);
  const period = periodOf(list) ?? "years";
  const counts = period !== "years" && !list.cells.some((value) => isDate(Number(value)));
  if (counts) warn(`${list.name} is headed as ${period}, so the script gets it in years.`);
  return (name, value) => {
    const truth = TRUTHS.get(String(value).toLowerCase());
    if (truth !== undefined) return truth;
    if (!counts && !isMoment(value)) {
      if (typeof value !== "string" || readingsOf(value).length > 0) return asNumber(name, value);
      throw new QmcError(
        `${name} is ${quoted(value)}. It takes a number, a date, a tenor such as 6M, or a list of them.`,
      );
    }
    const moment = readMoment(name, value);
    if (isTenor(moment) && AMOUNT.test(list.name))
      throw new QmcError(
        `${name} is ${quoted(value)}, which is a tenor. Write the amount in full.`,
      );
    return isTenor(moment) ? calendar.yearsTo(name, moment) : moment;
  };
}

/** Where its labels are those of assets, each asset's place in the list. */
function placesOf(list: List, assets: Assets): number[] | undefined {
  const { name, labels = [] } = list;
  const filled = filledLength(list);
  const isNamed = assets.names && matched(assets.names, labels).some((place) => place >= 0);
  const mayBeAssets = isNamed || assets.count === 1 || labels.length === assets.count;
  return mayBeAssets && labels.length > 1 ? assets.placesIn({ name, labels, filled }) : undefined;
}

/** How many of its cells are values, since zeros at its end may be blank cells. */
function lengthOf({ name, list, padded }: Let, setting: Setting, { warn }: Call): number {
  const [filled, typed] = [Math.max(filledLength(list), 1), typedLength(list)];
  if (typed <= filled) return typed;
  const fits = (length: number) =>
    length > 1 && (length === setting.assets.count || length === setting.fixings);
  const doubt = `${list.name} ends in zeros that may be blank cells, and is read as`;
  if (padded) {
    // A lone 1 and then zeros may be weights that pick the first asset.
    if (fits(typed) && (filled > 1 || list.cells[0] === 1))
      warn(`${doubt} ${counted(filled, "value")}. To keep the zeros, give it a range of its own.`);
    return filled;
  }
  // One value and then zeros is more often a number in a range that is too long.
  const isIndexed = setting.indexed.has(name.toLowerCase());
  if (fits(typed) && (filled > 1 || list.cells[0] === 1 || isIndexed)) return typed;
  if (!fits(typed) && fits(filled)) return filled;
  warn(`${doubt} ${counted(typed, "value")}. If they are blank, shorten the range.`);
  return typed;
}

/** The values as the script will use them. Refuses or doubts those that do not suit that use. */
function suited(each: Let, values: number[], setting: Setting, { warn }: Call): number[] {
  const { name, cells, places } = each.list;
  const key = each.name.toLowerCase();
  const isOrdered = setting.indexed.has(key) && String(values) !== String(values.toReversed());
  const mayBeAssets =
    places !== undefined ||
    (values.length === setting.assets.count && values.length !== setting.fixings);
  if (setting.timeline.newestFirst && isOrdered && !mayBeAssets)
    throw new QmcError(
      `fixings runs newest first, so ${name} could be in either order. Sort both oldest first.`,
    );
  if (setting.dates.has(key)) return values.map((value) => compactDate(value) ?? value);
  if (setting.times.has(key)) return values;
  const [first] = cells;
  if (values.length === 1 && /^[\d.,]+ ?m$/i.test(String(first)) && !PERIOD.test(key))
    warn(
      `${name} is ${quoted(first)}, which is read as months: ${shown(values[0])} years. Write an amount in full.`,
    );
  return values;
}

function valueOf(each: Let, setting: Setting, call: Call) {
  const { name, list: given, padded } = each;
  // A header that repeats the name, as `days` does, states no unit.
  const headed =
    folded(given.header ?? "") === folded(name) ? { ...given, header: undefined } : given;
  const count = filledLength(headed) + 1;
  const mayBeShort = count === setting.assets.count || (count > 2 && count === setting.fixings);
  doubtHeader(headed, call.warn, mayBeShort && !each.shared);
  const list = inDecimals(spread(headed), ANY, call.warn);
  const read = readerOf(list, call);
  const isLone = padded && filledLength(list) <= 1;
  const places = isLone || typedLength(list) < 2 ? undefined : placesOf(list, setting.assets);
  const cells = places?.map((place) => list.cells[place] ?? null) ?? list.cells;
  const isDated = cells.some(isMoment) || areDates(cells, call);
  const length =
    places?.length ?? (isDated ? filledLength(list) : lengthOf({ ...each, list }, setting, call));
  const kept = { name: list.name, cells: cells.slice(0, length), places };
  const typed = firstValues(kept, length, read, isDated ? isVacant : undefined);
  const values = suited({ ...each, list: kept }, typed, setting, call);
  // A number keeps its time of day, until ON or AT reads it.
  const dropsTime = (cell: Value) => isDateText(cell) || setting.dates.has(name.toLowerCase());
  if (kept.cells.some(dropsTime)) noteLetDates(list.name, values, kept.cells, call);
  const inYears = periodOf(list) !== undefined || kept.cells.some(isTenorText);
  // What is set against a time is no amount.
  const holdsDates = setting.times.has(name.toLowerCase())
    ? values.some(isCalendarDay)
    : kept.cells.some(isDateText) && kept.cells.every(isMoment);
  return { name, value: values.length === 1 ? values[0] : values, inYears, holdsDates };
}

/** Whether numbers are rising dates within a lifetime of today, and so no amounts. */
function areDates(cells: readonly Value[], { calendar: { today } }: Call): boolean {
  const dates = cells.filter((value) => !isVacant(value)).map(Number);
  const isNext = (date: number, k: number) =>
    Math.abs(date - (today ?? NaN)) < 30 * 365 && !(date <= dates[k - 1]);
  return dates.length > 0 && dates.every(isNext);
}

/**
 * Warns of names that the script does not use, since a misspelt one would leave the script's own
 * variable to start at 0. Leaves out a table's other terms, which need not be numbers.
 */
function wantedOf(lets: readonly Let[], { words }: Setting, { warn }: Call): readonly Let[] {
  const isUsed = ({ name }: Let) => words.has(name.toLowerCase());
  if (lets.every(isUsed)) return lets;
  const given = new Set(lets.map(({ name }) => name.toLowerCase()));
  const others = [...words].filter((word) => !given.has(word)).map((value) => ({ value }));
  let unused = 0;
  return lets.filter((each) => {
    if (isUsed(each)) return true;
    const near = ++unused <= MOST_DOUBTS && nearWord(each.name, others);
    if (!near && each.shared) return false;
    warn(`let ${each.name} is not used by the script${near ? `, which has ${near}` : ""}.`);
    return true;
  });
}

export function readLets(
  entries: readonly Entry[],
  setting: Setting,
  call: Call,
): Pick<Scripted, "let" | "tenors" | "dates"> {
  const lets = wantedOf(letsOf(entries, setting.words), setting, call);
  if (lets.length === 0) return {};
  const read = lets.map((each) => valueOf(each, setting, call));
  const namesOf = (some: typeof read) =>
    some.length > 0 ? some.map(({ name }) => name).sort() : undefined;
  return {
    let: Object.fromEntries(read.map(({ name, value }) => [name, value])),
    tenors: namesOf(read.filter(({ inYears }) => inYears)),
    dates: namesOf(read.filter(({ holdsDates }) => holdsDates)),
  };
}
