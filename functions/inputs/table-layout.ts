/** Which line of a table holds its times, where the others hold a value for each asset. */
import { counted } from "../../src/api/checks";
import { QmcError, shown } from "../../src/api/errors";
import { looksLikeDate } from "../cells/dates";
import { extentOf, type Grid, isVacant, type Value } from "../cells/grid";
import { type Body, flipped, type Labels, withoutHeaders, wrongShape } from "../cells/headers";
import { headsTimes, LONGEST_TIME, withTenorsInFigures } from "../cells/moments";
import { readingsOf } from "../cells/numbers";
import { parseTenor } from "../cells/tenors";
import type { Call } from "./call";
import { serialOf } from "./dated-table";

/** One way to take a table, without its blank rows. */
export interface Layout {
  readonly times: readonly Value[];
  /** A row for each time. It may end in columns that are blank. */
  readonly values: Grid;
  /** How many columns there are up to the last that holds anything. */
  readonly filled: number;
  /** Where each row stood in the table. */
  readonly places: readonly number[];
  readonly header?: string;
  readonly labels: Labels;
  readonly titles: readonly string[];
  /** Whether a header, or dates and tenors in text, show that these are the times. */
  readonly isStated: boolean;
  readonly timesFirst: boolean;
  /** Whether the times run along a row of the range. */
  readonly isAcross: boolean;
}

/** What tells values from times where both are bare numbers. */
export interface Content {
  /** Such as `forward prices`. */
  readonly noun: string;
  isLikely(value: number, spot: number): boolean;
  /** Whether values that are not likely show that the table lies the other way. */
  readonly isTelling: boolean;
  /** How unusual one asset's values are, to be set against those of another layout. */
  oddness(values: readonly number[], spot: number): number;
}

const DATES = /(?<![a-z])(ex[ -]?(div\w*)?$|(ex)?dates?(?![a-z])|delivery$)/i;
/** One layout is favoured if the other's values are this many times as odd. */
const ODDER = 3;
/** A first time this many years away is more likely a count of days or months, or a value. */
export const LATE_START = 10;
const MEND = 'Head the times "Years", "Days" or "Date", or write tenors such as 6M.';

function isMomentText(cell: Value): boolean {
  return typeof cell === "string" && (looksLikeDate(cell) || parseTenor(cell) !== undefined);
}

function numberIn(cell: Value): number {
  return typeof cell === "string" ? (readingsOf(cell)[0] ?? NaN) : Number(cell);
}

/** With the times in the first column, and in the last that holds anything. */
function layoutsOf({ grid, top, titles }: Body, isAcross: boolean): Layout[] {
  const places = [...grid.keys()].filter((place) => !grid[place].every(isVacant));
  const { columns } = extentOf(grid);
  if (grid[0].length < 2) return [];
  return (columns > 1 ? [0, columns - 1] : [0]).map((column) => {
    const times = places.map((place) => grid[place][column]);
    const values = places.map((place) => grid[place].toSpliced(column, 1));
    const header = top[column];
    const isSaid = headsTimes(header) || DATES.test(header ?? "") || times.some(isMomentText);
    return {
      times,
      values,
      filled: columns - 1,
      places,
      header,
      labels: top.toSpliced(column, 1),
      titles,
      isStated: isSaid && !values.some((row) => row.some(isMomentText)),
      timesFirst: column === 0,
      isAcross,
    };
  });
}

/** Market data may have columns for other assets too, if they are labelled. */
function fits({ values, filled, labels }: Layout, assets: number): boolean {
  return values[0].length >= assets && (filled <= assets || labels.length >= filled);
}

/** What the numbers say of a layout that nothing states. */
function evidenceFor(layout: Layout, spots: readonly number[], content: Content, today?: number) {
  const times = layout.times.map(numberIn);
  const dates = times.map((time) => serialOf(time) ?? NaN);
  const isDated = dates.every((date) => date > 0);
  const rises = times.every((time, k) => !k || time > times[k - 1]);
  const isOrdered = [1, -1].some((way) =>
    times.every((time, k) => !k || way * (time - times[k - 1]) >= 0),
  );
  const areTimes = isDated
    ? today === undefined || layout.timesFirst || dates.some((date) => date > today)
    : layout.timesFirst && isOrdered && times.every((time) => time <= LONGEST_TIME);
  const columns = spots.map((_, asset) => layout.values.map((row) => numberIn(row[asset])));
  const areValues = columns.every((column, asset) =>
    column.every((value) => content.isLikely(value, spots[asset])),
  );
  const oddness = columns.reduce(
    (total, column, k) => total + content.oddness(column, spots[k]),
    0,
  );
  return { layout, isDated, rises, areTimes, isSound: areTimes && areValues, oddness };
}

/** A square table of bare numbers fits either way. It has a row for each time, unless it cannot. */
function likeliest(
  name: string,
  layouts: readonly Layout[],
  spots: readonly number[],
  content: Content,
  { calendar, warn }: Call,
): Layout {
  const [usual, ...others] = layouts.map((layout) =>
    evidenceFor(layout, spots, content, calendar.today),
  );
  const sound = others.filter(({ isSound }) => isSound);
  if (!usual.isSound) {
    const mayTurn = content.isTelling || !usual.areTimes;
    return (sound.find(({ isDated }) => isDated || mayTurn) ?? usual).layout;
  }
  const rival = sound.find(({ layout, rises }) => layout.timesFirst && rises);
  if (!rival || ODDER * usual.oddness < rival.oddness) return usual.layout;
  const isFavoured = ODDER * rival.oddness < usual.oddness;
  if (usual.rises) {
    if (isFavoured)
      warn(
        `${name} is read with its times down the first column, not along the first row. ${MEND}`,
      );
    return usual.layout;
  }
  if (isFavoured) return rival.layout;
  throw new QmcError(
    `${name} may have its times down the first column or along the first row. ${MEND}`,
  );
}

export function shapeError(name: string, range: Grid, assets: number, noun: string): QmcError {
  const columns = assets > 1 ? `a column of ${noun} for each of ${counted(assets, "asset")}` : noun;
  const takes = `${assets > 1 ? "" : "two columns: "}times, tenors or dates, and then ${columns}`;
  return wrongShape(name, withoutHeaders(range).grid, takes);
}

/** Bare numbers in the place of the times that would make better values, as a list of prices does. */
function checkNotValues(name: string, layout: Layout, spots: readonly number[], content: Content) {
  const times = layout.times.map(numberIn);
  const isValue = (time: number) => !serialOf(time) && content.isLikely(time, spots[0]);
  if (!content.isTelling || !times.every(isValue)) return;
  const isRound = times.every((time) => Number.isInteger(4 * time));
  const isNearer = content.oddness(times, spots[0]) < evidenceFor(layout, spots, content).oddness;
  if (times[0] < LATE_START && (isRound || !isNearer)) return;
  throw new QmcError(
    `${name} starts with ${shown(times[0])}, which looks like a price, where a time is due. Put a time before each price. ${MEND}`,
  );
}

/**
 * With too few columns for its assets, a table may happen to fit on its side. So may a plain list.
 * `upright` is the same table with its times down the first column.
 */
function fitsByChance(
  layout: Layout,
  upright: Layout | undefined,
  spots: readonly number[],
  content: Content,
) {
  if (!layout.isAcross) return false;
  if (!upright || layout.times.length === 1) return true;
  if (fits(upright, spots.length)) return false;
  const [own, other] = [layout, upright].map((each) => evidenceFor(each, spots, content));
  if (own.isDated && own.isSound) return false;
  return other.rises && other.areTimes && !(content.isTelling && own.isSound);
}

/** There is none where the table has only its headers. `spots` has one for each asset. */
export function layoutOf(
  name: string,
  range: Grid,
  spots: readonly number[],
  content: Content,
  call: Call,
): Layout | undefined {
  const body = withoutHeaders(withTenorsInFigures(range));
  if (extentOf(body.grid).rows === 0) return undefined;
  const down = layoutsOf(body, false);
  const all = [...down, ...layoutsOf(flipped(body), true)];
  const stated = all.filter(({ isStated }) => isStated);
  // One line of values, in a range that is too wide, is no list of times.
  const isTable = (layout: Layout) =>
    layout.filled > 0 && !fitsByChance(layout, down[0], spots, content);
  const layouts = (stated.length ? stated : all.filter(isTable)).filter((layout) =>
    fits(layout, spots.length),
  );
  if (!layouts.length) throw shapeError(name, range, spots.length, content.noun);
  if (stated.length) return layouts[0];
  const layout = likeliest(name, layouts, spots, content, call);
  // Falling times along a row are less likely than prices that stand before their times.
  const { rises, isDated } = evidenceFor(layout, spots, content);
  checkNotValues(name, rises || isDated ? layout : layouts[0], spots, content);
  return layout;
}
