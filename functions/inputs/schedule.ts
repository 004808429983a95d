/** Maturity and fixings. */
import { counted } from "../../src/api/checks";
import { QmcError, shown } from "../../src/api/errors";
import { LIMITS } from "../../src/api/limits";
import type { Schedule } from "../../src/products/schedule";
import { SAME_TIME } from "../../src/products/schedule";
import { compactDate, isDate } from "../cells/dates";
import { type Grid, isVacant, type Value } from "../cells/grid";
import { isLabel } from "../cells/labels";
import {
  doubtHeader,
  type Expected,
  filledLength,
  firstValues,
  type List,
  nonZeroValues,
  typedLength,
} from "../cells/lists";
import {
  checkOneKind,
  checkOrder,
  formatMoment,
  isDated,
  isTenor,
  LONGEST_TIME,
  type Moment,
  momentList,
  momentReader,
} from "../cells/moments";
import { countOf } from "../cells/numbers";
import { parseTenor } from "../cells/tenors";
import { folded, quoted } from "../cells/text";
import { type Reader, soleCell } from "../cells/values";
import { findWord } from "../cells/words";
import type { Calendar } from "./calendar";
import type { Call } from "./call";
import { droppedTime, noteDates } from "./times-of-day";

export interface Timeline {
  /** As the trade takes it, oldest fixing first. */
  readonly schedule: Pick<Schedule, "maturity" | "fixings" | "dated">;
  /** The date of each fixing, where all have one. */
  readonly dates?: readonly number[];
  /** Whether the cells listed the fixings the other way round. */
  readonly newestFirst?: boolean;
}

const CONTINUOUS = [{ value: "continuous", aliases: ["continuously", "cont"] }];

/** Whether the last filled cell is this word, below any headers. */
export function isWord(range: Grid, words: Parameters<typeof findWord>[1]): boolean {
  const filled = range.flat().filter((value) => !isVacant(value));
  return filled.every(isLabel) && findWord(String(filled.at(-1)), words) !== undefined;
}

/** Fixings a year, for the message that refuses these words. */
const FREQUENCIES = new Map(
  Object.entries({
    ...{ daily: 252, weekly: 52, fortnightly: 26, monthly: 12, quarterly: 4 },
    ...{ semiannual: 2, semiannually: 2, halfyearly: 2, annual: 1, annually: 1, yearly: 1 },
  }),
);

/** A time that cannot be past, in years. */
export function readTime(name: string, range: Grid, call: Call): number {
  const { calendar, warn } = call;
  const cell = soleCell(name, range);
  const moment = momentReader(cell, warn)(name, cell.cells[0]);
  noteDates(name, [moment], cell.cells, call);
  const years = calendar.yearsAhead(name, moment);
  if (isDated(moment) && years > LONGEST_TIME)
    warn(
      `${name} is read as the date ${formatMoment(moment)}, ${Math.round(years)} years away. Write a date with its whole year and its day, as in 20270315.`,
    );
  if (isDated(moment) || years <= LONGEST_TIME) return years;
  throw new QmcError(
    `${name} is ${years} years, past the limit of ${LONGEST_TIME}. For days, write a tenor such as "90D". ` +
      'A date in a formula needs quotes: "2027-03-15".',
  );
}

/** For a check of another input. The doubts about it are voiced where the trade reads it. */
export function maturityOf(call: Call): number {
  return readTime("maturity", call.args.maturity, { ...call, warn: () => undefined });
}

/** A 0 is today where the times reach it in order: first, or next to a past time. */
function momentsOf(list: List, read: Reader<Moment>): Moment[] {
  const { cells } = list;
  const isPast = (value: Value) =>
    typeof value === "string" ? value[0] === "-" : Number(value) < 0;
  const isToday = (index: number) =>
    cells[index] === 0 && (index === 0 || isPast(cells[index - 1]) || isPast(cells[index + 1]));
  const filled = filledLength(list);
  const endsToday = filled > 0 && isToday(filled);
  if (endsToday && typedLength(list) > filled + 1) throw endsInZeros();
  const isGap = (value: Value, index: number) => isVacant(value) && !isToday(index);
  const moments = firstValues(list, filled + Number(endsToday), read, isGap);
  // Before a date, a 0 is no time but a blank.
  return moments.some(isDated) ? nonZeroValues(list, read) : moments;
}

function endsInZeros(): QmcError {
  return new QmcError("fixings ends in zeros that may be today or blank cells. Shorten the range.");
}

function tooMany(count: number): QmcError {
  return new QmcError(`fixings has ${shown(count)} dates. The limit is ${shown(LIMITS.fixings)}.`);
}

/** `monthly` is not read, as it leaves the dates open, and `3M` alone may mean `quarterly`. */
function refuseFrequency(text: string, maturity: number, calendar: Calendar): void {
  const tenor = parseTenor(text);
  const step = tenor
    ? calendar.yearsTo("fixings", tenor)
    : 1 / (FREQUENCIES.get(folded(text)) ?? NaN);
  if (!(step > 0) || (tenor && step >= maturity)) return;
  const count = `the count of equal steps to maturity, here ${shown(Math.max(1, Math.round(maturity / step)))}`;
  throw new QmcError(
    tenor
      ? `fixings is ${quoted(text)}, which may be one fixing or the gap between them. Give its time, ${shown(step)}, or ${count}.`
      : `fixings is ${quoted(text)}, but it takes no frequency. Give ${count}, or list the dates.`,
  );
}

/** One whole number that is too small to be a date. */
function countIn(list: List, maturity: number, calendar: Calendar): number | undefined {
  const [first] = list.cells;
  if (filledLength(list) > 1 || first === null) return undefined;
  if (first === 0)
    throw new QmcError("fixings is blank or 0. It takes a count from 1 up, or a list.");
  if (typeof first === "string") refuseFrequency(first, maturity, calendar);
  const count = countOf(String(first));
  if (count === undefined || compactDate(count) !== undefined) return undefined;
  if (!isDate(count)) return count;
  if (calendar.today && calendar.yearsTo("fixings", count) > -10) return undefined;
  throw new QmcError(
    `fixings is ${count}. As a count it is past the limit of ${shown(LIMITS.fixings)}; ` +
      `as a date it ${calendar.today ? "is long before the" : "needs a"} valuation date.`,
  );
}

export function readTimeline(call: Call): Timeline {
  const { args, calendar, warn } = call;
  const maturity = readTime("maturity", args.maturity, call);
  if (isWord(args.fixings, CONTINUOUS)) return { schedule: { maturity, fixings: "continuous" } };
  const list = momentList("fixings", args.fixings);
  if (filledLength(list) > LIMITS.fixings) throw tooMany(filledLength(list));
  const count = countIn(list, maturity, calendar);
  doubtHeader(list, warn, count === undefined);
  if (count !== undefined) return { schedule: { maturity, fixings: count } };

  const moments = momentsOf(list, momentReader(list, warn));
  checkOneKind("fixings", moments);
  noteDates("fixings", moments, list.cells, call);
  const fixings = moments.map((moment) => calendar.yearsTo("fixings", moment));
  const dated = moments.some(isDated);
  const last = fixings[fixings.length - 1];
  const newestFirst = last < fixings[0] && fixings.every((time, k) => !(time > fixings[k - 1]));
  if (newestFirst) {
    if (!dated && last > 0 && list.cells[fixings.length] === 0) throw endsInZeros();
    for (const each of [moments, fixings]) each.reverse();
  }
  checkOrder("fixings", moments);
  const late = moments.find(
    (moment, k) => fixings[k] > maturity + SAME_TIME && (isTenor(moment) || isDate(moment)),
  );
  if (late !== undefined)
    throw new QmcError(
      `fixings holds the ${isTenor(late) ? "tenor" : "date"} ${formatMoment(late)}, which is after maturity.${droppedTime("fixings", call)}`,
    );
  const dates = moments.map(calendar.dateOf).filter((date) => date !== undefined);
  return {
    schedule: { maturity, fixings, ...(dated ? { dated } : {}) },
    dates: dates.length === moments.length ? dates : undefined,
    newestFirst,
  };
}

/** Beside fixings that run newest first, a list without dates may run either way. */
export function checkOneReading(
  name: string,
  byFixing: readonly unknown[],
  timeline: Timeline,
): void {
  if (!timeline.newestFirst || String(byFixing) === String(byFixing.toReversed())) return;
  const dates = name === "weights" ? "" : `, or put each date beside its value in ${name}`;
  throw new QmcError(
    `fixings runs newest first, so ${name} could be in either order. Sort both oldest first${dates}.`,
  );
}

/** How many fixings the trade has in all, past ones included. */
export function fixingCount({ fixings, dated, past = [] }: Schedule): Expected {
  if (fixings === "continuous") return { count: 1, reason: "fixings is continuous" };
  const whole = typeof fixings !== "number" && (dated || fixings[0] < 0);
  const count =
    (typeof fixings === "number" ? fixings : fixings.length) + (whole ? 0 : past.length);
  const included = past.length > 0 ? ", past ones included" : "";
  return { count, reason: `the trade has ${counted(count, "fixing")}${included}` };
}
