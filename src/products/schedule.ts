/** A trade's fixings, checked and split into those already known and those to simulate. */
import { counted, each, finite, positive, spread, whole } from "../api/checks";
import { QmcError, shown } from "../api/errors";
import { LIMITS } from "../api/limits";
import { either, flag, number, numbers, optional, table, word } from "../api/fields";
import type { Fields, PerAsset, Table } from "../api/fields";
import { SAME_TIME } from "../api/time";

export { SAME_TIME };

export interface Schedule {
  readonly maturity: number;
  /**
   * A count of equal steps that end at maturity, or times in order. Negative times are past. An average,
   * a barrier and a lookback may also be continuous, from today to maturity.
   */
  readonly fixings: number | readonly number[] | "continuous";
  /** Values already fixed: a row per fixing and a column per asset, or a list for one asset. */
  readonly past?: readonly number[] | Table;
  /**
   * The list of fixings is the trade's whole calendar, as it is once it holds a negative time:
   * `past` must then match its past entries. Otherwise `past` holds further, earlier fixings.
   */
  readonly dated?: boolean;
}

export const SCHEDULE_FIELDS: Fields<Schedule> = {
  maturity: number,
  fixings: either(number, numbers, word("continuous")),
  past: optional(either(numbers, table)),
  dated: optional(flag),
};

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
  if (fixings === "continuous") {
    throw new QmcError(
      'fixings is "continuous", which is for ASIAN, BINARY, BARRIER and LOOKBACK. Give a count, or a list of dates.',
    );
  }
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

export type Running = Schedule & { readonly pastaverage?: PerAsset };

export function calendarOf(schedule: Running, spots: readonly number[]): Calendar {
  const all = fixingTimes(schedule);
  const before = all.filter((time) => time < 0).length;
  const today = all.filter((time) => time === 0).length;
  const past =
    schedule.pastaverage === undefined
      ? pastRows(schedule.past ?? [], spots.length)
      : averagedRows(schedule, before, spots.length);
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

/** Past fixings that all equal their average add to it just as the true ones do. */
function averagedRows({ past, pastaverage = [] }: Running, before: number, assets: number): Table {
  if (past?.length) throw new QmcError("past and pastaverage are both given. Give one of them.");
  if (!before) {
    throw new QmcError(
      "pastaverage is given, but no fixing is before the valuation date. List all the fixing dates, past ones too, so that their share is known.",
    );
  }
  const averages = spread("pastaverage", each("pastaverage", pastaverage, positive), assets);
  return Array<number[]>(before).fill(averages);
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
