/** A range of times beside values, either way round, or one value for all times. */
import { QmcError } from "../../src/api/errors";
import { extentOf, type Grid, isVacant, transposed, type Value } from "../cells/grid";
import { type Body, flipped, withoutHeaders, wrongShape } from "../cells/headers";
import { firstValues, type List } from "../cells/lists";
import {
  checkPillars,
  headsTimes,
  isDated,
  isTenor,
  type Moment,
  momentReader,
  runsBackwards,
  withTenorsInFigures,
} from "../cells/moments";
import { readingsOf } from "../cells/numbers";
import { RATE } from "../cells/units";
import { soleCell } from "../cells/values";
import type { Call } from "./call";
import { checkNotRates, secondRate } from "./rate-pairs";

/** Text that is no number, such as a tenor or a date, counts as later than any number. */
function rank(value: Value): number {
  return typeof value === "string" ? (readingsOf(value)[0] ?? Infinity) : Number(value);
}

/**
 * Two pillars fit either way round. Where no header settles it, they lie in rows only if that alone
 * puts the times in order.
 */
function liesInRows({ grid, top, side }: Body, rows: number, columns: number): boolean {
  if (top.some(headsTimes) && !side.some(headsTimes)) return false;
  if (rows > 2 || columns > 2) return columns > 2;
  if (top.some(headsTimes)) return false;
  if (side.some(headsTimes) && grid.length > 1) return true;
  if (rows !== 2 || columns !== 2) return false;
  const [first, beside, below] = [grid[0][0], grid[0][1], grid[1][0]].map(rank);
  if (beside === Infinity || below === Infinity) return beside > below;
  return below <= first && beside > first && below !== 0;
}

/**
 * Falling numbers could also be rates or discount factors before their times, or two pillars the
 * other way round. They are times if a header says so, or if only the others could be rates.
 */
function areTimes(
  moments: readonly Moment[],
  header: string | undefined,
  values: readonly Value[],
) {
  if (headsTimes(header) || moments.some((moment) => isTenor(moment) || isDated(moment)))
    return true;
  const isRate = (value: Value) => Math.abs(rank(value)) < RATE.decimal;
  return values.every(isRate) && !isRate(Number(moments[moments.length === 2 ? 1 : 0]));
}

/** The times in years, and the cells of the values. One value has no times. */
export function readCurve(
  name: string,
  range: Grid,
  call: Call,
  valuesAre: string,
): { times?: number[]; values: List } {
  const { calendar, warn, notes } = call;
  // Beside one value, `O/N` is its label.
  const isOneValue = range.flat().filter((value) => !isVacant(value)).length <= 2;
  const body = withoutHeaders(isOneValue ? range : withTenorsInFigures(range));
  const { rows, columns } = extentOf(body.grid);
  const mayBePillar = rows === 1 && body.grid[0].length === 2 && body.grid[0][1] === 0;
  if (rows * columns <= 1 && !mayBePillar) return { values: soleCell(name, range) };

  const inRows = liesInRows(body, rows, columns);
  const { grid, top, titles } = inRows ? flipped(body) : body;
  const lines = transposed(grid);
  if (lines.length < 2 || (inRows ? rows : columns) > 2)
    throw wrongShape(
      name,
      body.grid,
      `one number, or two columns: time or date, and ${valuesAre}. ${secondRate(name)}`,
    );
  if (rows * columns === 1 && rank(lines[0][0]) < 1)
    throw new QmcError(
      `${name} is a number beside a blank or 0, so it may be one value or a curve. Give one cell.`,
    );

  const [first, second] = headsTimes(top[1]) && !headsTimes(top[0]) ? [1, 0] : [0, 1];
  const times = { name: `${name}'s time`, cells: lines[first], header: top[first], titles };
  const cells = lines[second].slice(0, inRows ? columns : rows);
  // A 0 is today where it comes first, or last beside a discount factor of 1.
  const mayBeToday = (index: number) =>
    index === 0 || (index === cells.length - 1 && cells[index] === 1);
  const isGap = (time: unknown, index: number) =>
    mayBeToday(index) ? time === null : isVacant(time);
  const moments = firstValues(times, cells.length, momentReader(times, warn), isGap);
  checkNotRates(times, { name, cells, header: top[second] }, moments, call);
  const places = [...cells.keys()];
  if (runsBackwards(moments) && areTimes(moments, times.header, cells))
    for (const each of [moments, cells, places]) each.reverse();
  checkPillars(name, times, moments, warn);
  // A lone header over the times is the title of both columns.
  const over = top[second] === undefined && top[first] !== undefined ? [top[first]] : [];
  const years = moments.map((moment) => calendar.yearsAhead(name, moment));
  notes.layouts.set(name, { isAcross: inRows, times: places.map((place) => years[place]) });
  return {
    times: years,
    values: {
      name,
      cells: [...cells, ...lines[second].slice(cells.length)],
      places,
      header: top[second],
      titles: [...over, ...titles],
    },
  };
}
