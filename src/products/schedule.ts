/** A trade's fixings, checked and split into those already known and those to simulate. */
import { counted, each, finite, positive, whole } from "../api/checks";
import { QmcError, shown } from "../api/errors";
import { LIMITS } from "../api/limits";
import type { Schedule, Table } from "../api/trade";

/** Times this close, a third of a second, are one time: they differ only by rounding. */
export const SAME_TIME = 1e-8;

export interface Calendar {
  /** The values of the fixings up to today's: a row each, a column per asset. */
  readonly known: Table;
  /** The distinct times of the others. */
  readonly times: readonly number[];
  /** For each of the others, its place in `times`. */
  readonly dates: readonly number[];
}

export function checkMaturity(maturity: unknown): number {
  const time = finite("maturity", maturity);
  if (time >= -SAME_TIME) return time > SAME_TIME ? time : 0;
  throw new QmcError(
    `maturity is ${shown(-time)} years before today, so the trade has expired. Enter today or later.`,
  );
}

/** Each fixing's time, in order. */
export function fixingTimes({ maturity, fixings }: Schedule): number[] {
  const end = checkMaturity(maturity);
  if (!Array.isArray(fixings)) {
    const count = whole("fixings", fixings, 1, LIMITS.fixings);
    return Array.from({ length: count }, (_, k) =>
      k + 1 === count ? end : (end * (k + 1)) / count,
    );
  }
  if (!fixings.length || fixings.length > LIMITS.fixings) {
    throw new QmcError(
      `fixings lists ${counted(fixings.length, "time")}. The limit is 1 to ${shown(LIMITS.fixings)}.`,
    );
  }
  return each("fixings entry", fixings, finite).map((time, k, times) => {
    if (time > end + SAME_TIME) {
      throw new QmcError(
        `fixings entry ${k + 1} is at ${shown(time)} years, after maturity at ${shown(end)}. Fixings must end by maturity.`,
      );
    }
    if (k && time < times[k - 1] - SAME_TIME) {
      throw new QmcError(
        `fixings entry ${k + 1} is earlier than the one before it. List the fixings in rising order.`,
      );
    }
    return Math.abs(time) <= SAME_TIME ? 0 : time > end - SAME_TIME ? end : time;
  });
}

export function calendarOf(schedule: Schedule, spots: readonly number[]): Calendar {
  const all = fixingTimes(schedule);
  const before = all.filter((time) => time < 0).length;
  const today = all.filter((time) => time === 0).length;
  const past = pastRows(schedule.past ?? [], spots.length);
  let fromSpot = today;
  if (before || (schedule.dated && Array.isArray(schedule.fixings))) {
    fromSpot = before + today - past.length;
    if (fromSpot < 0 || fromSpot > today) {
      const also = today ? `, and up to ${today} more for today` : "";
      throw new QmcError(
        `past has ${counted(past.length, "value")} for ${counted(before, "fixing")} before the valuation date. Give one for each${also}.`,
      );
    }
  }

  const times: number[] = [];
  const dates = all.slice(before + today).map((time) => {
    if (time > (times.at(-1) ?? -1) + SAME_TIME) times.push(time);
    return times.length - 1;
  });
  return { known: [...past, ...Array.from({ length: fromSpot }, () => spots)], times, dates };
}

function pastRows(past: NonNullable<Schedule["past"]>, assets: number): Table {
  if (past.length > LIMITS.fixings) {
    throw new QmcError(
      `past has ${counted(past.length, "fixing")}. The limit is ${shown(LIMITS.fixings)}.`,
    );
  }
  const entries: readonly (number | readonly number[])[] = past;
  const flat = entries.every((entry) => typeof entry === "number");
  const rows = flat && assets > 1 && entries.length ? [entries] : entries;
  return Array.from(rows, (row, k) => {
    const values = each(`past fixing ${k + 1}${assets > 1 ? ", asset" : ""}`, row, positive);
    if (values.length === assets) return values;
    throw new QmcError(
      `past has ${counted(values.length, "column")} for ${counted(assets, "asset")}. Give a row per fixing and a column per asset.`,
    );
  });
}

/** The times with maturity added, unless it is their last or is today. */
export function throughMaturity(times: readonly number[], maturity: number): readonly number[] {
  return maturity > (times.at(-1) ?? 0) + SAME_TIME ? [...times, maturity] : times;
}
