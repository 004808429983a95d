/** Short names for times and assets, to stand beside a bar or over a column. */
import { isoDate } from "../../functions/cells/dates";
import type { Reading } from "../../functions/results/wording";
import { significant } from "../shared/text";

const isWhole = (value: number) => Math.abs(value - Math.round(value)) < 1e-6;

/** Calendar months, if the days end on the same day of a month. */
function monthsTo(today: number, days: number): number {
  const [from, to] = [today, today + days].map((date) => isoDate(date).split("-").map(Number));
  return from[2] === to[2] ? 12 * (to[0] - from[0]) + to[1] - from[1] : NaN;
}

/** `2Y`, `18M`, `30D` or `5W` where the time is a whole number of those, and otherwise `0.137Y`. */
export function tenorLabel(time: number, { today, daysInYear = 365 }: Reading): string {
  if (time === 0) return "today";
  const days = daysInYear * time;
  const months =
    today !== undefined && isWhole(days) ? monthsTo(today, Math.round(days)) : 12 * time;
  const units = Object.entries({ Y: months / 12, M: months, D: days, W: 52 * time });
  const [unit, size] = units.find(([, each]) => isWhole(each)) ?? ["Y", time];
  return significant(size, isWhole(size) ? 6 : 4) + unit;
}

/** Its date, where the formula has a valuation date and the time falls on a day. */
export function timeLabel(time: number, reading: Reading): string {
  const days = time * (reading.daysInYear ?? 365);
  return reading.today !== undefined && isWhole(days)
    ? isoDate(reading.today + Math.round(days))
    : tenorLabel(time, reading);
}

/** `asset` counts from 0. */
export function assetLabel(asset: number, { names }: Reading): string {
  return names?.[asset] ?? `Asset ${asset + 1}`;
}
